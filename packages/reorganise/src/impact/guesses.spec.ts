// A string that names a file of the workspace is a link, whatever holds it.
import { readFileSync, renameSync, rmSync } from 'node:fs';
import { join, relative } from 'node:path';
import { classic, folderWith, frames, put } from '@omoospace/core/testing';
import {
  blendOf,
  c4dFile,
  c4dOf,
  crateOf,
  fbxOf,
  hipOf,
  mbOf,
  mbString,
  property,
} from '@omoospace/formats/testing';
import { told } from '@omoospace/graph/testing';
import { aged, clean, collect, fix, movedIn, relink, rename, tagged } from '../../testing';

const LOOK = 'Contents/Data/Crab_Look_v001.ttf';
const NUKE = 'Root {\n project_directory "\\[python \\{nuke.script_directory()\\}]"\n}\n';

const REWRITTEN = {
  blend: (path) => blendOf([['ME', 'Mesh', {}], ...property('lut', `//${path}`)]),
  ma: (path) =>
    `//Maya ASCII\ncreateNode Studio -n "a";\n\tsetAttr ".looks" -type "stringArray" 2 "a" "${path}";\n`,
  nk: (path) => `${NUKE}Studio {\n look ${path}\n}\n`,
  comp: (path) => `Composition { A = Fuse.Studio { Look = Input { Value = "Comp:/${path}" } } }`,
  usda: (path) => `#usda 1.0\ndef "A" {\n string look = "${path}"\n}\n`,
  usdc: (path) => crateOf({ texts: [path] }),
  gltf: (path) => JSON.stringify({ extras: { looks: [path] } }),
  otio: (path) => JSON.stringify({ metadata: { look: path } }),
  mtl: (path) => `newmtl A\nlook ${path}\n`,
  mtlx: (path) => `<materialx><input name="look" type="string" value="${path}"/></materialx>`,
  dae: (path) => `<COLLADA><extra><look>${path}</look></extra></COLLADA>`,
  fbx: (path) => `Objects: {\nModel: 1 {\nP: "look", "KString", "", "U", "${path}"\n}\n}`,
  'binary.fbx': (path) =>
    fbxOf([
      [
        'Objects',
        undefined,
        ['Model', 'a', ['Properties70', undefined, ['P', ['look', 'KString', '', 'U', path]]]],
      ],
    ]),
  fcpxml: (path) => `<fcpxml><md key="look" value="${path}"/></fcpxml>`,
  xml: (path) => `<xmeml><value>${path}</value></xmeml>`,
  mlt: (path) => `<mlt><filter><property name="look">${path}</property></filter></mlt>`,
  rpp: (path) => `<REAPER_PROJECT\nRESOURCEFN 1 ${path}\n>\n`,
  sbs: (path) => `<package><value v="${path}"/></package>`,
};
const READ_ONLY = {
  c4d: (path) => c4dOf(c4dFile([1036219, 132], 7, path)),
  mb: (path) => mbOf([['\0\x11\\\x04', mbString('look', path)]]),
  prproj: (path) => `<PremiereData><Look>${path}</Look></PremiereData>`,
};

describe.each(Object.entries({ ...REWRITTEN, ...READ_ONLY }))('in a .%s', (kind, write) => {
  const scene = `SourceFiles/Shot.${kind}`;
  const film = () => classic({ [scene]: write(`../${LOOK}`) }, 'SourceFiles/Crab.kra');

  it('it is a link while its file is there, and nothing once that is gone', async () => {
    const root = film();
    expect(await told(root)).toEqual([]);
    expect(await told(put(root, LOOK))).toEqual([`found ${LOOK}`]);
  });

  it('clean keeps its file', async () => {
    const root = put(film(), tagged(LOOK, LOOK.replace('v001', 'v002')));
    const said = await clean(aged(root, 99, LOOK), { kinds: 'versions', keep: 1, force: true });
    expect([movedIn(root), said]).toEqual([{}, expect.stringContaining(`${scene} loads it`)]);
  });

  it(kind in REWRITTEN ? 'it follows a move' : 'it stops a move', async () => {
    const root = put(film(), LOOK);
    const renaming = rename(root, 'Crab', 'Lobster', { contents: true });
    if (kind in READ_ONLY) return expect(renaming).rejects.toThrow(`${scene} names ${LOOK}`);
    await renaming;
    const expected = Buffer.from(write(`../${LOOK.replace('Crab', 'Lobster')}`));
    expect(readFileSync(join(root, scene), 'latin1')).toBe(expected.toString('latin1'));
  });
});

it('Houdini lists what has a place of its own, so only a plain path is a guess there', async () => {
  const scene = hipOf([['obj/a', 'studio', { a: 'Looks/A.cube', b: 'Looks/Gone.cube' }]]);
  expect(await told(classic({ 'Contents/A.hip': scene }, 'Contents/Looks/A.cube'))).toEqual([
    'found Contents/Looks/A.cube',
  ]);
});

it('a sequence counts, and a folder, a label and a file outside do not', async () => {
  const knobs =
    'a ../Contents/Fog.####.exr\n b ../Contents/Set.v1\n label Sky.png\n c /etc/host.conf';
  const root = classic(
    { 'SourceFiles/A.nk': `${NUKE}Studio {\n ${knobs}\n}\n` },
    frames('Contents/Fog.#.exr', 1, 2),
    'Contents/Set.v1/',
    'SourceFiles/Sky.png',
  );
  expect(await told(root)).toEqual(['found Contents/Fog.####.exr']);
});

it('one that names no file stays as it is when its scene moves', async () => {
  const script = REWRITTEN.nk('../Contents/Gone.cube');
  const root = classic({ 'SourceFiles/Crab.nk': script }, 'SourceFiles/Sea/Subspace.yml');
  await rename(root, 'Crab', 'Sea_Crab');
  expect(readFileSync(join(root, 'SourceFiles/Sea/Crab.nk'), 'utf8')).toBe(script);
});

it('relink mends one after a move that touched no scene, and never guesses for one', async () => {
  const root = classic(
    { 'SourceFiles/Shot.nk': REWRITTEN.nk(`../${LOOK}`) },
    'SourceFiles/Crab.kra',
    LOOK,
  );
  const moved = LOOK.replace('Crab', 'Eel');
  await rename(root, 'Crab', 'Eel', { contents: true, relink: false });
  await relink(root);
  expect(await told(root)).toEqual([`found ${moved}`]);
  renameSync(join(root, moved), join(root, moved.replace('Data/', '')));
  expect(await relink(root)).not.toContain('RELINK');
});

it('a second copy of a path goes with it, also that of an output', async () => {
  const script = (name) =>
    `${NUKE}Write {\n file ../Contents/Videos/${name}.mov\n note ../Contents/Videos/${name}.mov\n}\n`;
  const root = classic({ 'SourceFiles/Crab.nk': script('Crab') }, 'Contents/Videos/Crab.mov');
  expect(await told(root)).toHaveLength(1);
  await rename(root, 'Crab', 'Eel', { contents: true });
  expect(readFileSync(join(root, 'SourceFiles/Eel.nk'), 'utf8')).toBe(script('Eel'));
});

it('and so does one in a USD text', async () => {
  const layer = (name) =>
    `#usda 1.0\ndef "A" {\n asset a = @../Contents/${name}.png@\n string s = "../Contents/${name}.png"\n}\n`;
  const root = classic(
    { 'SourceFiles/Shot.usda': layer('Images/Crab') },
    'SourceFiles/Crab.kra',
    'Contents/Images/Crab.png',
  );
  await rename(root, 'Crab', 'Eel', { contents: true });
  expect(readFileSync(join(root, 'SourceFiles/Shot.usda'), 'utf8')).toBe(layer('Images/Eel'));
});

it('a gizmo that a script uses is a link, and keeps its name', async () => {
  const gizmo = 'SourceFiles/Gizmos/show_grain.gizmo';
  const root = classic(
    { 'SourceFiles/Film/Comp.nk': `${NUKE}show_grain {\n}\nBlur {\n}\n` },
    'SourceFiles/Film/Subspace.yml',
    tagged(gizmo),
  );
  expect(await told(root)).toEqual([`found ${gizmo}`]);
  await fix(root, { relink: true });
  expect(movedIn(root)).toEqual({});
});

it('one that leads out of the workspace holds its scene only while its file is there', async () => {
  const outside = folderWith('Shader.glslfx');
  const root = classic();
  const path = relative(join(root, 'SourceFiles'), join(outside, 'Shader.glslfx'));
  put(root, { 'SourceFiles/Crab.sbs': REWRITTEN.sbs(path) });
  await expect(collect(root, 'Crab')).rejects.toThrow('Crab.sbs');
  rmSync(join(outside, 'Shader.glslfx'));
  expect(await collect(root, 'Crab')).toContain('SourceFiles/Crab/Crab.sbs');
});
