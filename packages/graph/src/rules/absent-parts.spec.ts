import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { classic, folderWith, put, under } from '@omoospace/core/testing';
import { blendOf, LAYOUTS, library, zipOf } from '@omoospace/formats/testing';
import { blender, describeWith } from '@omoospace/formats/testing/blender';
import { openUsd } from '@omoospace/formats/testing/open-usd';
import { linksIn } from '../../testing';

const messagesIn = async (root) => (await linksIn(root)).findings.map(({ message }) => message);
const collection = (name) => ['GR', 'Collection', { id: { name } }];

afterEach(() => jest.restoreAllMocks());

it.each(Object.keys(LAYOUTS))(
  'a library of %s must have what is linked, and not as a link of its own',
  async (name) => {
    const linked = [
      ['ID', 'ID', { name: 'GRCrab' }],
      ['ID', 'ID', { name: 'GREel' }],
      ['ID', 'ID', { name: 'OBWeak', flag: 2048 }],
    ];
    const root = folderWith({
      'Shot.blend': blendOf([...library('//Set.blend'), ...linked], LAYOUTS[name]),
      'Set.blend': blendOf(
        [collection('GRCrab'), ...library('//Eel.blend', { name: 'GREel' })],
        LAYOUTS[name],
      ),
      'Eel.blend': blendOf([collection('GREel')], LAYOUTS[name]),
    });
    expect(await messagesIn(root)).toEqual([
      expect.stringContaining('Set.blend has no collection "Eel"'),
    ]);
  },
);

it('opens a library again only once it has changed', async () => {
  const root = classic(
    under('SourceFiles', {
      'Shot.blend': blendOf(library('//Set.blend', { name: 'GRCrab' })),
      'Set.blend': blendOf([collection('GRCrab')]),
    }),
  );
  // The index takes no file that was saved in the last two seconds.
  await new Promise((done) => setTimeout(done, 2200));
  expect(await messagesIn(root)).toEqual([]);
  const opened = jest.spyOn(fs, 'openSync');
  expect(await messagesIn(root)).toEqual([]);
  expect(opened.mock.calls.filter(([path]) => String(path).endsWith('.blend'))).toEqual([]);
  put(root, { 'SourceFiles/Set.blend': blendOf([collection('GREel')]) });
  expect(await messagesIn(root)).toHaveLength(1);
});

describeWith('blender')('in scenes that Blender saved', () => {
  it('a datablock is absent exactly when Blender misses it', async () => {
    const root = folderWith();
    const missed = blender(
      `
kinds = {'collections': (), 'materials': (), 'objects': (None,), 'worlds': (), 'node_groups': ('ShaderNodeTree',), 'actions': ()}
fresh(args + '/Set.blend')
for kind, more in kinds.items():
    for name in ['Kept', '天 空']: getattr(bpy.data, kind).new(name, *more).use_fake_user = True
bpy.ops.wm.save_mainfile()
fresh(args + '/Shot.blend')
with bpy.data.libraries.load(args + '/Set.blend', link=True, relative=True) as (_, wanted):
    for kind in kinds: setattr(wanted, kind, ['Kept', '天 空'])
for kind in kinds:
    for block in getattr(wanted, kind): bpy.context.scene[kind + block.name] = block
bpy.ops.wm.save_mainfile()
bpy.ops.wm.open_mainfile(filepath=args + '/Set.blend')
for kind in kinds: getattr(bpy.data, kind)['天 空'].name = 'Renamed'
bpy.ops.wm.save_mainfile()
bpy.ops.wm.open_mainfile(filepath=args + '/Shot.blend')
answer([block.name for kind in kinds for block in getattr(bpy.data, kind) if getattr(block, 'is_missing', block.name != 'Kept')])`,
      root,
    );
    expect(missed).toHaveLength(6);
    expect((await messagesIn(root)).map((message) => /has no .* "(.*)"/.exec(message)[1])).toEqual(
      missed,
    );
  });
});

describeWith('usdcat')('a USD layer', () => {
  const LAYERS = {
    Base: 'def "FromBase" { def "Leg" {} }',
    Lib: `(\n defaultPrim = "A"\n subLayers = [@./Base.EXT@]\n)
def Xform "A" (customData = { string note = "def \\"No\\" {" }) {
  def "B" { float a.timeSamples = { 1: 2 } }
  def "V" (variants = { string v = "x" }\n prepend variantSets = "v") { variantSet "v" = { "x" { def "In" {} } } }
}
def "R" (prepend references = @./Base.EXT@</FromBase>) {}
class "C" {}`,
    Bare: 'def "A" {}',
    Stale: '(\n defaultPrim = "Gone"\n)\ndef "A" {}',
  };
  const ARCS = [
    ...['', '</A>', '</A/B>', '</A/V/In>', '</R/Leg>', '</C>', '</FromBase/Leg>'].map(
      (prim) => `@./Lib.EXT@${prim}`,
    ),
    ...['</Gone>', '</A/Gone>', '</B>', '</No>', '</FromBase/Gone>'].map(
      (prim) => `@./Lib.EXT@${prim}`,
    ),
    ...['@./Bare.EXT@', '@./Stale.EXT@', '@./Bare.EXT@</A>'],
  ];

  it.each(['usda', 'usdc'])(
    'lacks a prim exactly when OpenUSD misses it: .%s',
    async (extension) => {
      const shots = ARCS.map((arc, index) => [
        `Shot${String.fromCharCode(65 + index)}`,
        `def "S" (prepend ${index % 2 ? `payload = ${arc}` : `references = [${arc}]`}) {}`,
      ]);
      const root = folderWith();
      for (const [name, text] of [...Object.entries(LAYERS), ...shots]) {
        const source = join(
          folderWith({
            'A.usda': `#usda 1.0\n${text.replaceAll('EXT', extension).replace(/(?<=\}) (?=\})/g, '\n')}\n`,
          }),
          'A.usda',
        );
        execFileSync('usdcat', [source, '-o', join(root, `${name}.${extension}`)]);
      }
      const failing = openUsd(
        'answer([name for name in args if Usd.Stage.Open(name).GetCompositionErrors()])',
        shots.map(([name]) => `${name}.${extension}`),
        root,
      );
      expect(failing).toHaveLength(7);
      expect((await linksIn(root)).findings.map(({ path }) => path)).toEqual(failing);
    },
  );
});

it('a path into a package needs its member', async () => {
  const paths = ['Maps/Sky.png', './Maps/Sky.png', 'Maps/<UDIM>.png', 'Gone.png'];
  const root = folderWith({
    'Set.usdz': zipOf({ 'Set.usda': '#usda 1.0\n', 'Maps/Sky.png': '' }, 0),
    'Shot.usda': `#usda 1.0\ndef "A" {\n asset[] a = [${paths.map((path) => `@./Set.usdz[${path}]@`)}]\n}\n`,
  });
  expect(await messagesIn(root)).toEqual([
    expect.stringContaining('Set.usdz has no file Gone.png'),
  ]);
});
