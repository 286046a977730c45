import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { folderWith } from '@omoospace/core/testing';
import {
  blendOf,
  glbOf,
  hipOf,
  image,
  LAYOUTS,
  PACKINGS,
  readingOf,
  renders,
  REWRITTEN,
  SCENES,
  strip,
  text,
} from '@omoospace/formats/testing';
import { decompress } from 'fzstd';
import { equalsOriginalWithChanges, writeChanged } from './rewrite-scene';

const { raw } = String;

/** The bytes after each link has become what `to` makes of its path. */
async function rewritten(kind, content, to) {
  const root = folderWith({ [`A.${kind}`]: content });
  const scene = { path: join(root, `A.${kind}`) };
  const copy = { path: join(root, `B.${kind}`) };
  const changes = (await readingOf(kind, content)).links.map(({ role, path }) => ({
    role,
    from: path,
    to: typeof to === 'string' ? to : to(path),
  }));
  expect([
    await writeChanged(scene, changes, copy.path),
    await equalsOriginalWithChanges(copy, scene, changes),
  ]).toEqual([true, true]);
  return readFileSync(copy.path);
}

it.each(Object.keys(REWRITTEN))(
  'a .%s becomes the scene that has the new paths from the start',
  async (kind) => {
    const after = ['../Much longer/天 空.png', '../B.png'];
    const bytes = await rewritten(
      kind,
      REWRITTEN[kind](['../Maps/A.png', '../Maps/Shorter.png']),
      (path) => after[Number(path.includes('Short'))],
    );
    expect(bytes.toString('latin1')).toBe(Buffer.from(REWRITTEN[kind](after)).toString('latin1'));
  },
);

const FRAMES = {
  ma: (text) => `//Maya ASCII\r\nfile -r ${text};\r\n`,
  nk: (text) => `Read {\n file ${text}\n}\n`,
  usda: (text) => `#usda 1.0\n(subLayers = [${text}])`,
  gltf: (text) => `{"images":[{"uri":"${text}"}]}`,
  mtl: (text) => `bump -bm 1 ${text} # Why\r\n`,
  mtlx: (text) => `<materialx><a type="filename" ${text}/></materialx>`,
  dae: (text) => `<COLLADA><image><init_from>${text}</init_from></image></COLLADA>`,
  fcpxml: (text) => `<fcpxml><asset src="${text}"/></fcpxml>`,
  otio: (text) => `{${text}}`,
  mlt: (text) => `<mlt><producer><property name="resource">${text}</property></producer></mlt>`,
  comp: (text) =>
    `Composition { Tools = { A = Loader { Clips = { Clip { Filename = "${text}" } } } }, Prefs = { Comp = { Paths = { Map = { ["Maps:"] = "Comp:/../Maps" } } } } }`,
  ocio: (text) =>
    `# 天\nocio_profile_version: 1\nlook: !<FileTransform> {src: ${text}, cccid: a}\n`,
  xml: (text) => `<xmeml><pathurl>${text}</pathurl></xmeml>`,
  hip: (text) => hipOf([['obj/sim', 'file', { file: text }]]).toString(),
  rpp: (text) => `<REAPER_PROJECT\n<SOURCE WAVE\nFILE ${text} 1\n>\n>`,
};
const sequence = (base, name) =>
  `"target_url_base":"${base}","name_prefix":"${name}.","frame_zero_padding":2,"name_suffix":".exr"`;

it.each([
  ['ma', raw`"..\\a\\A.ma{2}"`, '../b/B.ma', raw`"..\\b\\B.ma{2}"`],
  ['ma', '"D:/Film//scenes/A.ma"', 'scenes/b/A.ma', '"D:/Film//scenes/b/A.ma"'],
  ['ma', '"D:/Film//scenes/A.ma"', '../A.ma', '"../A.ma"'],
  ['ma', '(\n"a/"\n + "A.ma")', 'B.ma', '"B.ma"'],
  ['nk', 'a.####.exr', 'b c.####.exr', '"b c.####.exr"'],
  ['nk', '{a.%04d.exr 1-9}', '../a.%04d.exr', '{../a.%04d.exr 1-9}'],
  [
    'nk',
    raw`"\[python \{nuke.script_directory()\}]/a.exr"`,
    '../a.exr',
    raw`"\[python \{nuke.script_directory()\}]/../a.exr"`,
  ],
  ['nk', 'D:/a.exr', 'a.exr', raw`"\[file dirname \[value root.name]]/a.exr"`],
  ['usda', `{ asset a = './A.png' }`, "It's.png", String.raw`{ asset a = './It\'s.png' }`],
  ['usda', '@./A.usda@', 'A@2x.usda', '@@@./A@2x.usda@@@'],
  ['comp', raw`Comp:\\a\\A.png`, '../b/B.png', raw`Comp:\\..\\b\\B.png`],
  ['comp', 'D:/a/A.png', 'a/A.png', 'Comp:/a/A.png'],
  ['comp', 'Maps:/A.png', '../Maps/b/A.png', 'Maps:/b/A.png'],
  ['comp', 'Maps:/A.png', '../A.png', 'Comp:/../A.png'],
  ['ocio', 'a.cube', 'b c/a.cube', 'b c/a.cube'],
  ['ocio', 'a.cube', 'a, b.cube', '"a, b.cube"'],
  ['ocio', "'a.cube'", "It's.cube", "'It''s.cube'"],
  ['xml', 'file://localhost/D%3a/a/A.mov', 'D:/b c/A.mov', 'file://localhost/D%3a/b%20c/A.mov'],
  ['hip', '$HIP/$OS/a.$F4.vdb', '../b c/sim/a.$F4.vdb', '$HIP/../b c/$OS/a.$F4.vdb'],
  ['hip', 'D:/a/A.obj', 'A.obj', '$HIP/A.obj'],
  ['hip', '$JOB/a b/A.obj', '$JOB/A.obj', '$JOB/A.obj'],
  ['hip', '$HIP/$HIPNAME.obj', '$HIPNAME/A.obj', '$HIP/$HIPNAME/A.obj'],
  ['usda', '@../A.usdz[in.usda]@', 'B.usdz', '@./B.usdz[in.usda]@'],
  ['usda', '@`"${JOB}/A.usda"`@', '${JOB}/B.usda', '@`"${JOB}/B.usda"`@'],
  ['gltf', raw`a\/\u5929 b.png`, 'b/空 b.png', raw`b\/\u7a7a b.png`],
  ['gltf', 'a%5fb/A.png', 'a_b/é 1.png', 'a%5fb/%C3%A9%201.png'],
  ['mtl', raw`.\a\A.png`, 'b/B.png', raw`.\b\B.png`],
  ['mtlx', 'value="A.<UDIM>.png"', 'R&D.<UDIM>.png', 'value="R&amp;D.<UDIM>.png"'],
  ['mtlx', 'value="A.&lt;UDIM&gt;.png"', 'B.<UDIM>.png', 'value="B.&lt;UDIM&gt;.png"'],
  ['mtlx', 'fileprefix="a/Oak_" value="A.png"', 'a/Oak_B.png', 'fileprefix="a/Oak_" value="B.png"'],
  ['dae', raw`file://..\a\A.png`, 'b/B.png', raw`file://.\b\B.png`],
  ['dae', ' <![CDATA[A.png]]> ', 'R&D.png', ' <![CDATA[R&D.png]]> '],
  ['fcpxml', 'file://localhost/a/A.mov', '/b c/A.mov', 'file://localhost/b%20c/A.mov'],
  ['fcpxml', 'file:///D:/a/A.mov', '../A.mov', '../A.mov'],
  ['otio', sequence('file:///a/', 'A'), '/b/B.##.exr', sequence('file:///b/', 'B')],
  ['otio', sequence('./a', 'A'), 'B.##.exr', sequence('.', 'B')],
  ['mlt', '0.5:A.%04d.png?begin=7', 'b/B.%04d.png', '0.5:b/B.%04d.png?begin=7'],
  ['rpp', 'A.wav', '12" mix.wav', `'12" mix.wav'`],
])('a .%s keeps its style: %s to %s', async (kind, before, to, after) => {
  expect((await rewritten(kind, FRAMES[kind](before), to)).toString()).toBe(FRAMES[kind](after));
});

it('keeps UTF-16', async () => {
  const encode = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');
  expect(await rewritten('mtl', encode('bump 天.png\n'), 'a/空.png')).toEqual(
    encode('bump a/空.png\n'),
  );
});

it('pads a .glb anew, and keeps its data', async () => {
  const model = (uri) => glbOf(`{"images":[{"uri":"${uri}"}]}`, 'data');
  for (const name of ['B.png', 'BB.png', 'BBB.png', 'BBBB.png'])
    expect(await rewritten('glb', model('AA.png'), name)).toEqual(model(name));
});

describe.each(Object.keys(LAYOUTS))('a .blend of %s', (layout) => {
  const scene = (up) =>
    blendOf(
      [
        renders(`//${up}Out/`),
        ...strip(`//${up}a/`, ['1.png', '2.png']),
        ...text(`//${up}Rig.py`),
        image(`//${up.replaceAll('/', '\\')}a\\A.png`),
      ],
      LAYOUTS[layout],
    );
  const unpack = {
    plain: (bytes) => bytes,
    gzip: gunzipSync,
    zstd: decompress,
    'zstd in one frame': decompress,
  };

  it.each(Object.keys(PACKINGS))('changes in its paths alone, %s', async (packing) => {
    const before = PACKINGS[packing](scene(''));
    const bytes = await rewritten('blend', before, (path) => `../../../${path.slice(2)}`);
    expect([bytes.subarray(0, 2), Buffer.from(unpack[packing](bytes))]).toEqual([
      before.subarray(0, 2),
      scene('../../../'),
    ]);
  });
});

it.each([
  ['blend', blendOf([image('//A.png')]), `${'天'.repeat(340)}.png`, '1023 bytes'],
  [
    'blend',
    blendOf([renders(''), ...strip('//', ['1.png', '2.png'])]),
    (path) => `${path[2]}/A.png`,
    'different places',
  ],
  ['ma', '//Maya ASCII\n//Codeset: 1252\nfile -r "A.ma";', '天.ma', '1252'],
  ['mtlx', FRAMES.mtlx('fileprefix="Maps/" value="A.png"'), '/lib/A.png', 'fileprefix'],
  ['hiplc', SCENES.hiplc(['A.obj']), 'B.obj', 'only reads'],
  ['mtlx', FRAMES.mtlx('fileprefix="Oak_" value="A.png"'), 'Elm_A.png', 'fileprefix'],
])('a .%s refuses what it cannot hold (%#)', async (kind, content, to, message) => {
  await expect(rewritten(kind, content, to)).rejects.toThrow(message);
});
