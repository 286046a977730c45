import { classic, folderWith, frames, under } from '@omoospace/core/testing';
import { storedIn } from '@omoospace/formats/testing';
import { linksIn, told } from '../../testing';

const { raw } = String;

describe('Fusion', () => {
  const loader = (file, clip = 'StartFrame = -1', more = '') =>
    `A = Loader { ${more} Clips = { Clip { Filename = "${file}", ${clip} } } },\n`;
  const composition = (tools, rest = '') =>
    `Composition {\nTools = ordered() {\n${tools}},\n${rest}}\n\0`;

  it('has Loaders, Savers and its OCIO config, and no preference or comment', async () => {
    const tools = [
      loader(raw`Comp:\\..\\A.png`),
      loader('Maps:/B.png'),
      loader('Users:/C.png'),
      loader('/Off.png', undefined, 'PassThrough = true,'),
      '-- Filename = "No.png" {\n',
      'N = Note { Text = [[ } Filename = "No.png" ]] },\n',
      'O = OCIOColorSpace { Inputs = { OCIOConfig = Input { Value = "/a/config.ocio" } } },\n',
      'S = Saver { Inputs = { Clip = Input { Value = Clip { Filename = "/Out.0001.exr" } } } },\n',
    ];
    const prefs =
      'Prefs = { Comp = { LastFile = "/No.exr", Paths = { Map = { ["Maps:"] = "Comp:/Maps/" } } } }';
    expect(await storedIn('comp', composition(tools.join(''), prefs))).toEqual([
      raw`Comp:\..\A.png = ./../A.png`,
      'Maps:/B.png = ./Maps/B.png',
      'Users:/C.png',
      '?/Off.png',
      '/a/config.ocio',
      '>/Out.0001.exr',
    ]);
  });

  it.each([
    ['', ['missing A.0001.exr', 'link-missing']],
    ['Inputs = { MissingFrames = Input { Value = 1 } },', ['found A.0001.exr']],
  ])('needs each frame of a clip, unless told otherwise: %s', async (more, expected) => {
    const tools = loader('Comp:/A.0001.exr', 'StartFrame = 1, TrimIn = 0, TrimOut = 3', more);
    expect(
      await told(folderWith({ 'A.comp': composition(tools) }, frames('A.#.exr', 1, 3))),
    ).toEqual(expected);
  });
});

it('Substance: dependencies and resources, less the built-in and the embedded', async () => {
  const dependencies = ['sbs://blur.sbs', '?himself', '../Base.sbs'].map(
    (path) => `<dependency><filename v="${path}"/></dependency>`,
  );
  const document = `<package><dependencies>${dependencies.join('')}</dependencies><content>
    <resource><filepath v="../Temp/A.png"/><source><externalcopy><filename v="A.resources/A.png"/></externalcopy></source></resource>
    <resource><filepath v="../B.svg"/><source><binembedded/></source></resource>
    <resourceScene><filepath v="R&amp;D.fbx"/></resourceScene></content></package>`;
  expect(await storedIn('sbs', document)).toEqual(['../Base.sbs', 'A.resources/A.png', 'R&D.fbx']);
});

it('Final Cut 7 XML: each file once, with its drive, and no generator', async () => {
  const document = `<xmeml><file id="1"><name>A b.mov</name><pathurl>file://localhost/D%3a/A%20b.mov</pathurl></file><file id="1"/><file id="2"><name>Bars</name></file></xmeml>`;
  expect(await storedIn('xml', document)).toEqual(['file://localhost/D%3a/A%20b.mov = D:/A b.mov']);
});

describe('OpenColorIO', () => {
  const config = (head, ...sources) =>
    `ocio_profile_version: 2\n${head}\nlooks:\n  - !<ColorSpaceTransform> {src: lin.srgb, dst: raw}\n${sources.map((src) => `  - !<FileTransform> {src: ${src}}\n`).join('')}`;

  it.each(['search_path: "a:b"', 'search_path:\n  - a\n  - b'])(
    'tries each folder of %j, and no other',
    async (head) => {
      const root = folderWith(
        { 'A.ocio': config(head, 'A.cube', 'B.cube', 'C.cube') },
        'a/A.cube',
        'b/A.cube',
        'b/B.cube',
        'C.cube',
      );
      expect(await told(root)).toEqual([
        'found a/A.cube',
        'found b/B.cube',
        'missing a/C.cube',
        'link-missing',
      ]);
    },
  );

  it('fills a variable with its default, and cannot miss a file by it', async () => {
    const text = config(
      'environment: {SHOT: sh1}',
      '$SHOT/A.cube',
      '"${SHOT}/B.cube"',
      '$OTHER/C.cube',
    );
    expect(await told(folderWith({ 'A.ocio': text }, 'sh1/A.cube'))).toEqual([
      'found sh1/A.cube',
      'unknown sh1/B.cube',
      'unknown',
      'found */A.cube',
    ]);
  });

  it.each([
    [
      'nk',
      'Root {\n project_directory "\\[python \\{nuke.script_directory()\\}]"\n OCIO_config custom\n customOCIOConfigPath ../Contents/A.ocio\n}\n',
    ],
    [
      'ma',
      '//Maya ASCII\nselect -ne :defaultColorMgtGlobals;\n\tsetAttr ".cfe" yes;\n\tsetAttr ".cfp" -type "string" "../Contents/A.ocio";\n',
    ],
  ])('is a link of a .%s, and so are its LUTs', async (kind, scene) => {
    const root = classic({ [`SourceFiles/A.${kind}`]: scene });
    expect(await told(root)).toEqual(['missing Contents/A.ocio', 'link-missing']);
    const whole = classic(
      { [`SourceFiles/A.${kind}`]: scene },
      under('Contents', { 'A.ocio': config('', 'Gone.cube') }),
    );
    expect((await linksIn(`${whole}/SourceFiles/A.${kind}`)).findings).toMatchObject([
      { link: 'Gone.cube' },
    ]);
  });
});

it.each([
  ['b', ['?A.mov', 'B.mov']],
  ['DEFAULT_MEDIA', ['A.mov', '?B.mov']],
])('OTIO: a clip needs the media that plays, which is %s', async (key, expected) => {
  const references = { DEFAULT_MEDIA: { target_url: 'A.mov' }, b: { target_url: 'B.mov' } };
  const clip = { media_references: references, source_range: {}, active_media_reference_key: key };
  expect(await storedIn('otio', JSON.stringify({ children: [clip] }))).toEqual(expected);
});

it("Nuke: a user's file knob and a plug-in's are listed, and may be absent", async () => {
  const script =
    'Inference {\n modelFile a/A.cat\n}\nGroup {\n addUserKnob {2 look l Look}\n look a/B\n other a/C.cube\n}\n';
  expect(await storedIn('nk', script)).toEqual(['?a/A.cat', '?a/B']);
});

it("Maya: the tiles of ZBrush and Mudbox, and a cache's data", async () => {
  const scene = `//Maya ASCII
createNode file -n "a";
\tsetAttr ".ftn" -type "string" "A_u1_v1.png";
\tsetAttr ".uvt" 2;
createNode cacheFile -n "b";
\tsetAttr ".cn" -type "string" "Cape1";
\tsetAttr ".cp" -type "string" "Cache";
`;
  const used = ['A_u1_v1.png', 'A_u2_v3.png', 'Cache/Cape1.xml', 'Cache/Cape1Frame2Tick250.mcx'];
  const root = classic(
    { 'Contents/A.ma': scene },
    under('Contents', [...used, 'Cache/Cape12.xml']),
  );
  const { unused } = await linksIn(root, { unused: true });
  expect(unused.filter((path) => /png$/.test(path))).toEqual([]);
  expect(await told(root)).toEqual([
    'found Contents/A_u1_v1.png',
    'found Contents/Cache/Cape1.xml',
  ]);
});

it('Maya: no string of a node is dropped, and a node past the limit is refused', async () => {
  const sceneWith = (strings) =>
    `//Maya ASCII\ncreateNode file -n "a";\n${'\tsetAttr ".nts" -type "string" "1.5";\n'.repeat(strings)}\tsetAttr ".ftn" -type "string" "A.png";\n`;
  expect(await storedIn('ma', sceneWith(2000))).toEqual(['A.png']);
  await expect(storedIn('ma', sceneWith(100_000))).rejects.toThrow('over 100,000 strings');
});
