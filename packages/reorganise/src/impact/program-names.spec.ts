// The names that a program chooses, and the names that a scene stores in two parts.
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { classic, findingsOf, frames, put, under } from '@omoospace/core/testing';
import {
  blendOf,
  image,
  LAYOUTS,
  library,
  property,
  renders,
  REWRITTEN,
} from '@omoospace/formats/testing';
import { linksIn, told } from '@omoospace/graph/testing';
import { collect, fix, movedIn, relink, rename, tagged } from '../../testing';

const baking = (folder) =>
  blendOf([
    ['OB', 'Mesh', {}],
    ['DATA', 'NodesModifierData', { simulation_bake_directory: 5 }],
    ['DATA', undefined, `${folder}\0`, 5],
  ]);
const rawsIn = async (root) =>
  (await linksIn(root)).scenes.flatMap(({ links }) => links.map(({ raw }) => raw));
const textAt = (root, path) => readFileSync(join(root, path), 'utf8');

describe('a folder that a scene loads', () => {
  const FILES = ['Crab_a b.dat', 'Crab_Leg/data.dat'];
  const film = (name) =>
    classic(
      { 'SourceFiles/Crab.blend': baking(`//../Contents/Dynamics/${name}`) },
      tagged(under(`Contents/Dynamics/${name}`, FILES)),
    );
  const movedTo = (from, to) =>
    Object.fromEntries(FILES.map((file) => [`${from}/${file}`, `${to}/${file}`]));

  it('is renamed with its route, and the names in it stay', async () => {
    const root = film('Crab_Swarm');
    await rename(root, 'Crab', 'Eel', { contents: true });
    expect(movedIn(root, 'Contents/Dynamics/')).toEqual(movedTo('Crab_Swarm', 'Eel_Swarm'));
    expect(await told(root)).toEqual(['found Contents/Dynamics/Eel_Swarm']);
  });

  it('is fixed, and the names in it stay', async () => {
    const root = film('Crab_swarm sim');
    expect(await fix(root, { contents: true, relink: true })).toContain(
      'its program chooses the name',
    );
    expect(movedIn(root, 'Contents/Dynamics/')).toEqual(movedTo('Crab_swarm sim', 'Crab_SwarmSim'));
  });

  it.each([
    [['7/meta/00001_00000.json', '7/blobs/00001_00000.blob']],
    [['my cloth_000001_00.bphys']],
    [['disp_0001.exr', 'foam_0001.exr']],
  ])("gets no naming finding with one of Blender's bakes: %j", async (files) => {
    const root = classic('SourceFiles/Crab.kra', under('Contents/Dynamics/Crab_Sim', files));
    expect(await findingsOf(root, 'name-case')).toEqual([]);
  });
});

describe.each([
  ['Plate_%V.####.exr', (view) => `Plate_${view}.#.exr`],
  ['Plate.%v.####.exr', (view) => `Plate.${view[0]}.#.exr`],
  ['Plate/%V/Plate.####.exr', (view) => `Plate/${view}/Plate.#.exr`],
])('the views of %s', (path, nameOf) => {
  const film = (views) =>
    classic(
      { 'SourceFiles/Comp.nk': REWRITTEN.nk([`../Contents/Images/${path}`]) },
      tagged(views.flatMap((view) => frames(`Contents/Images/${nameOf(view)}`, 1, 2))),
    );

  it('get no naming finding', async () => {
    expect(await findingsOf(film(['left', 'right']), 'name-case')).toEqual([]);
  });

  it('keep their names, whatever they are called', async () => {
    const root = film(['hero']);
    await fix(root, { contents: true, relink: true });
    expect(movedIn(root)).toEqual({});
  });
});

describe('a name in two parts follows a rename:', () => {
  it("a Maya cache's", async () => {
    const scene = (name) =>
      `//Maya ASCII\ncreateNode cacheFile -n "a";\n\tsetAttr ".cn" -type "string" "${name}_Cape";\n\tsetAttr ".cp" -type "string" "../Contents/Dynamics";\n`;
    const root = classic(
      { 'SourceFiles/Crab.ma': scene('Crab') },
      under('Contents/Dynamics', ['Crab_Cape.xml', 'Crab_CapeFrame1.mcx', 'Crab_CapeFrame2.mcx']),
    );
    await rename(root, 'Crab', 'Eel', { contents: true });
    expect(textAt(root, 'SourceFiles/Eel.ma')).toBe(scene('Eel'));
  });

  it("a File Output node's", async () => {
    const node = [
      'DATA',
      'NodeImageMultiFile',
      { base_path: '//../Contents/Renders/Crab/', file_name: 3 },
    ];
    const scene = blendOf(
      [['NT', 'Mesh', {}], node, ['DATA', undefined, 'Crab.####\0', 3]],
      LAYOUTS['5.x'],
    );
    const root = classic(
      { 'SourceFiles/Crab.blend': scene },
      frames('Contents/Renders/Crab/Crab.#.exr', 1, 2),
    );
    await rename(root, 'Crab', 'Lobster', { contents: true });
    expect(await rawsIn(root)).toEqual(['//../Contents/Renders/Lobster/Lobster.####']);
  });

  it.each([
    ['Crab_Mix', 'Eel_Mix'],
    ['$project_Mix', '$project_Mix'],
  ])("REAPER's render, %s", async (before, after) => {
    const project = (name) =>
      `<REAPER_PROJECT\n  RENDER_FILE "../Contents/Audios"\n  RENDER_PATTERN ${name}\n>\n`;
    const root = classic(
      { 'SourceFiles/Crab.rpp': project(before) },
      'Contents/Audios/Crab_Mix.wav',
    );
    await rename(root, 'Crab', 'Eel', { contents: true });
    expect(textAt(root, 'SourceFiles/Eel.rpp')).toBe(project(after));
  });
});

describe('a scene of Blender 5 that moves', () => {
  const collected = async (blocks, ...files) => {
    const root = classic(
      { 'SourceFiles/Crab_Light.blend': blendOf(blocks, LAYOUTS['5.x']) },
      files,
    );
    await collect(root, 'Crab');
    return root;
  };

  it.each([
    ['{blend_dir}/../Contents/Renders/A_', '{blend_dir}/../../Contents/Renders/A_'],
    ['//../Contents/Renders/{{A}}_####', '//../../Contents/Renders/{{A}}_####'],
  ])('still renders to %s', async (before, after) => {
    expect(await rawsIn(await collected([renders(before)]))).toEqual([after]);
  });

  it('still exports a collection to its file', async () => {
    const blocks = [
      ['GR', 'Collection', {}],
      ['DATA', 'CollectionExport', {}],
      ...property('filepath', '//../Contents/A.abc'),
    ];
    expect(await rawsIn(await collected(blocks))).toEqual(['//../../Contents/A.abc']);
  });

  it.each(['//Rock.blend', '//Sets/Rock.blend'])(
    'still has the texture of data that is packed from %s',
    async (name) => {
      const up = name.includes('Sets') ? '../../' : '../';
      const blocks = [
        ['LI', 'Library', { name, flag: 1 }, 2],
        image(`//${up}Contents/Rock.png`, { id: { lib: 2 } }),
        ...library('//Gone.blend').slice(0, 1),
      ];
      const root = await collected(blocks, 'Contents/Rock.png', 'SourceFiles/Sets/Subspace.yml');
      expect(await told(root)).toEqual(['found Contents/Rock.png']);
    },
  );
});

it("an OCIO config's search path follows the config", async () => {
  const config = (path) =>
    `ocio_profile_version: 1\nsearch_path: "${path}/A:${path}/B"\nlook: !<FileTransform> {src: Show.cube}\n`;
  const root = classic(
    { 'SourceFiles/Crab_Look.ocio': config('../Contents') },
    'Contents/A/',
    'Contents/B/Show.cube',
  );
  await collect(root, 'Crab');
  const [{ path }] = (await linksIn(root)).scenes;
  expect(textAt(root, path)).toBe(config('../../Contents'));
});

describe('a path that its program does not start from the scene is missing, until relink mends it:', () => {
  const cut = (root) =>
    `<mlt${root}><producer><property name="resource">../Contents/A.mov</property></producer></mlt>`;

  it.each([
    ['blend', blendOf([image('../Contents/A.mov')]), blendOf([image('//../Contents/A.mov')])],
    ['mlt', cut(' root=""'), cut('')],
    ['mlt', cut(' root="/gone/Cuts"'), cut('')],
  ])('a .%s (%#)', async (kind, before, after) => {
    const root = classic({ [`SourceFiles/A.${kind}`]: before }, 'Contents/A.mov');
    expect(await told(root)).toEqual(['missing Contents/A.mov', 'link-missing']);
    await relink(root);
    expect(readFileSync(join(root, `SourceFiles/A.${kind}`))).toEqual(Buffer.from(after));
  });
});

it('a Maya cache in one file is renamed with its description', async () => {
  const root = classic(
    'SourceFiles/Crab.kra',
    tagged('Contents/Dynamics/Crab.xml', 'Contents/Dynamics/Crab.mcx'),
  );
  await rename(root, 'Crab', 'Eel', { contents: true });
  expect(movedIn(root, 'Contents/Dynamics/')).toEqual({
    'Crab.xml': 'Eel.xml',
    'Crab.mcx': 'Eel.mcx',
  });
});

it.each([
  ['xml', (url) => `<xmeml><pathurl>${url}</pathurl></xmeml>`],
  ['fcpxml', (url) => `<fcpxml><asset src="${url}"/></fcpxml>`],
])('a range of frames in a .%s follows a rename, and needs each frame', async (kind, write) => {
  const cut = (name) => write(`file://${root}/Contents/Renders/${name}.[0001-0003].png`);
  const root = classic('SourceFiles/Crab.kra', frames('Contents/Renders/Crab.#.png', 1, 3));
  put(root, { [`SourceFiles/Cut.${kind}`]: cut('Crab') });
  await rename(root, 'Crab', 'Eel', { contents: true });
  expect(readFileSync(`${root}/SourceFiles/Cut.${kind}`, 'utf8')).toBe(cut('Eel'));
  expect(await told(root)).toContain('found Contents/Renders/Eel.[0001-0003].png');
  rmSync(`${root}/Contents/Renders/Eel.0002.png`);
  expect(await told(root)).toContain('link-missing');
});
