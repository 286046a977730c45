// The programs themselves say what a scene loads, and what is missing.
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { classic, folderWith, put, SEEDED } from '@omoospace/core/testing';
import { trialOf } from '@omoospace/formats';
import { blender, describeWith } from '@omoospace/formats/testing/blender';
import { linksIn } from '../../testing';
import { readScene, withOpenScene } from '../scene/read-scene';

async function statesIn(path, role = 'input') {
  const [{ links, unreadable }] = (await linksIn(path)).scenes;
  expect(unreadable).toBeUndefined();
  return Object.fromEntries(
    links.flatMap((link) => (link.role === role ? [[link.raw, link.state]] : [])),
  );
}

describeWith('blender')('a scene that Blender saved', () => {
  let root;
  let exists;
  beforeAll(() => {
    root = classic();
    exists = blender(readFileSync(join(__dirname, '../../testing/every-link.py'), 'utf8'), root);
    put(root, {
      'SourceFiles/Old.blend': gzipSync(readFileSync(join(root, 'SourceFiles/Shot.blend'))),
    });
  });

  it.each([
    ['Shot', 'BLEN'],
    ['Small', '(\xb5/\xfd'],
    ['Old', '\x1f\x8b\b\0'],
  ])('has the links that Blender lists, and lacks the same files: %s', async (name, magic) => {
    const path = join(root, `SourceFiles/${name}.blend`);
    expect([readFileSync(path).toString('latin1', 0, 4), Object.keys(exists).length]).toEqual([
      magic,
      15,
    ]);
    expect(await statesIn(path)).toEqual(
      Object.fromEntries(
        Object.entries(exists).map(([raw, is]) => [raw, is ? 'found' : 'missing']),
      ),
    );
    expect(Object.keys(await statesIn(path, 'output'))).toEqual([
      '//../Contents/Renders/Shot_####',
      '//../Contents/Passes/Image',
    ]);
  });

  it.each(['Shot', 'Small', 'Old'])('gets the same edits from its excerpt: %s', async (name) => {
    const path = join(root, `SourceFiles/${name}.blend`);
    const changes = (await readScene(path)).links
      .filter((link) => !link.isReadOnly)
      .map(({ role, path: from }) => ({ role, from, to: from.replace('./', './../') }));
    const [onExcerpt, onAll] = await withOpenScene({ path }, async ({ format, bytes }) => [
      await trialOf({ format, bytes }, changes),
      await trialOf({ format: { ...format, hasExcerpts: undefined }, bytes }, changes),
    ]);
    expect(onAll.edits.length).toBeGreaterThan(10);
    expect(onExcerpt).toEqual(onAll);
  });
});

describeWith('blender')('scenes with random kinds of path', () => {
  it('have the links that Blender lists', async () => {
    const root = folderWith();
    const script = readFileSync(join(__dirname, '../../testing/random-links.py'), 'utf8');
    const listed = blender(script, [root, SEEDED.seed, 8]);
    const { scenes } = await linksIn(root);
    const inputsOf = ({ links }) => links.flatMap(({ role, raw }) => (role === 'input' ? raw : []));
    expect(listed['SceneA.blend'].length).toBeGreaterThanOrEqual(20);
    for (const scene of scenes)
      expect(new Set(inputsOf(scene))).toEqual(new Set(listed[scene.path]));
    expect(scenes).toHaveLength(8);
  });
});

describeWith('assimp')('a model that Assimp wrote', () => {
  const MODEL = 'mtllib A.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nusemtl Skin\nf 1/1 2/1 3/1\n';
  it.each([
    ['obj', 'obj'],
    ['collada', 'dae'],
    ['gltf2', 'gltf'],
    ['glb2', 'glb'],
    ['fbxa', 'fbx'],
  ])('names the texture that Assimp finds in it: %s', async (format, extension) => {
    const cwd = folderWith({ 'A.obj': MODEL, 'A.mtl': 'newmtl Skin\nmap_Kd Maps/Skin.png\n' });
    const assimp = (...args) => execFileSync('assimp', args, { cwd, encoding: 'utf8' });
    assimp('export', 'A.obj', `B.${extension}`, `-f${format}`);
    const [, listed] = /Texture Refs:\s+'(.*)'/.exec(assimp('info', `B.${extension}`));
    const { findings } = await linksIn(join(cwd, `B.${extension}`));
    expect(findings).toMatchObject([{ rule: 'link-missing', link: listed }]);
  });
});

describeWith('melt')('a timeline that MLT wrote', () => {
  it('lacks a clip exactly when MLT cannot load it', async () => {
    const cwd = folderWith({ 'Stills/A b.ppm': 'P6 1 1 255 abc' });
    const melt = (...args) =>
      spawnSync('melt', args, {
        cwd,
        encoding: 'utf8',
        env: { ...process.env, QT_QPA_PLATFORM: 'offscreen' },
      });
    melt('avformat:Stills/A b.ppm', 'color:red', 'out=1', '-consumer', 'xml:Cut.mlt');
    const verdicts = async () => [
      await statesIn(join(cwd, 'Cut.mlt')),
      /failed to load/.test(melt('Cut.mlt', '-consumer', 'xml').stderr),
    ];
    expect(await verdicts()).toEqual([{ 'Stills/A b.ppm': 'found' }, false]);
    rmSync(join(cwd, 'Stills/A b.ppm'));
    expect(await verdicts()).toEqual([{ 'Stills/A b.ppm': 'missing' }, true]);
  });
});
