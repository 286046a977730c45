import { crateOf, readingOf, storedIn } from '../../../testing';

it('USD: asset paths, and no comment or string', async () => {
  const layer = `#usda 1.0
(
    "It's from @no.usda@ {"
    doc = """ @no.usda@ " """
    subLayers = [@./A.usda@, @@@./B@2x.usda@@@]
)
# @no.usda@
def "A" (
    assetInfo = { asset identifier = @./Self.usda@ }
    delete references = @./Gone.usda@</A>
    prepend payload = [@./C.usdz[inner.usda]@</C>]
    clips = { string templateAssetPath = "./Clip.###.usda" }
) {
    string empty = ""
    asset none = @@
    asset shader = @OmniPBR.mdl@
    asset chosen = @\`"./\${SHOT}.usda"\`@
}
`;
  expect(await storedIn('usd', layer)).toEqual([
    './A.usda',
    './B@2x.usda',
    '?./Self.usda',
    '?./Gone.usda',
    './C.usdz[inner.usda] = ./C.usdz',
    './Clip.###.usda',
    '?OmniPBR.mdl',
    '`"./${SHOT}.usda"` = ./${SHOT}.usda',
  ]);
});

it.each([
  ['asset a = "./A.png" (doc = "./No.png")', ['./A.png']],
  ['asset[] a = ["./A.png", @./B.png@] (doc = "./No.png")', ['./A.png', './B.png']],
  ['asset a.timeSamples = { 1: None, 2: \'./A.png\' }\nstring b = "./No.png"', ['./A.png']],
  ['asset[] a = edit [append "./A.png"]', ['./A.png']],
  ['asset a = None (doc = "./No.png")\nstring asset = "./No.png"', []],
  ['asset assetInfo = @./A.png@\nasset inputs:delete = @./B.png@', ['./A.png', './B.png']],
  ['asset a = @./A.usdz[B.usda]:SDF_FORMAT_ARGS:a=b@', [expect.stringMatching(/ = \.\/A\.usdz$/)]],
  ['string "templateAssetPath" = """./A.#.usda"""', ['./A.#.usda']],
  [String.raw`string templateAssetPath = "./It\'s\xe5\244\xa9.#.usda"`, ["./It's天.#.usda"]],
  ['string templateAssetPath = "./No.usda"', []],
])('USD: %s', async (text, links) => {
  expect(await storedIn('usda', `#usda 1.0\ndef "A" {\n${text}\n}\n`)).toEqual(links);
});

it('USD: a crate with samples that start with None, and with the edit of an array', async () => {
  const crate = crateOf({ samples: [undefined, './A.png'], appended: ['./B.png'] }, 14);
  expect(await storedIn('usdc', crate)).toEqual(['./A.png', './B.png']);
});

it('USD: a crate, by the types of its values', async () => {
  const crate = crateOf({
    sublayers: ['./A.usd'],
    references: ['./B.usd', './C.usd'],
    assets: ['./天.png'],
    texts: ['./No.png'],
  });
  expect([await storedIn('usd', crate), (await readingOf('usd', crate)).format]).toEqual([
    ['./A.usd', './B.usd', './C.usd', './天.png'],
    'usdc',
  ]);
});
