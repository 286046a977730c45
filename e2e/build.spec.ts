// A library, two films, an edit and an app, built by real Blender and melt through real Nx.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { cleanRenderOf, edit, inBlender, pixelsIn } from '../packages/build/testing/blender';
import { averagesOf, projectOf } from '../packages/build/testing/media';
import { describeWith } from '../packages/formats/testing/blender';
import { useRemoteCache } from './remote-cache';
import { FROM_CACHE, Studio } from './studio';

const SHELL = 'Library/Contents/Images/Crab_Shell.png';
const NO_BLENDER = { OMOOSPACE_BLENDER: '/nowhere/blender' };
const BUILD_ALL = 'nx run-many -t build -p FilmA FilmB --outputStyle=static';
const TARGET_DEFAULTS = {
  build: { cache: true, dependsOn: ['^build'], inputs: ['production', '^production'] },
};
const APP = {
  name: 'app',
  implicitDependencies: ['Library'],
  targets: {
    build: {
      command: 'mkdir -p dist/app && cp dist/Library/Crab.glb dist/app/',
      outputs: ['{workspaceRoot}/dist/app'],
    },
  },
};

const MAKE = `
picture('${SHELL}')
new('Library/SourceFiles/Crab.blend'); box('Crab', texture='${SHELL}').scale = (5, 2, 1); save()
for film, name, has_crab in [('FilmA', 'SH010', True), ('FilmA', 'SH020', False), ('FilmB', 'SH010', True)]:
    scene, cube = shot('%s/SourceFiles/%s.blend' % (film, name), 2)
    if has_crab: link('Library/SourceFiles/Crab.blend', 'Crab')
    save()`;

describeWith('blender')('a studio', () => {
  const [studio, clone] = ['build', 'build-clone'].map((name) => new Studio(name));
  const served = useRemoteCache(studio, clone);
  const at = (path) => join(studio.root, path);
  const builtBy = (command) =>
    [...studio.run(command).matchAll(/^BUILD (.*?)[,:]/gm)].map(([, job]) => job).sort();
  const addDefaults = () => {
    const namedInputs = { default: ['{projectRoot}/**/*'], production: ['default'] };
    studio.write(
      'nx.json',
      JSON.stringify({
        ...JSON.parse(studio.read('nx.json')),
        namedInputs,
        targetDefaults: TARGET_DEFAULTS,
      }),
    );
  };

  beforeAll(() => {
    studio.withPlugin();
    addDefaults();
    for (const name of ['Library', 'FilmA', 'FilmB']) studio.run(`omoospace workspace ${name}`);
    inBlender(studio.root, MAKE);
    studio.write(
      'FilmA/SourceFiles/Cut.mlt',
      projectOf([['../Contents/Renders/SH010/SH010.%04d.png', 2]]),
    );
    studio.write('app/project.json', JSON.stringify(APP));
    studio.write('.gitignore', `${studio.read('.gitignore')}\n/dist\n`);
    studio.run(
      "nx g omoospace:build-step models --project=Library --subspaces=Crab --recipe=glb --to='{dist}/{route}.glb'",
    );
    for (const film of ['FilmA', 'FilmB'])
      studio.run(
        `omoospace build-step frames --project=${film} --scenes=SourceFiles --recipe=render`,
      );
    studio.run('nx sync');
  });

  it('has the targets of its steps, and none without steps', () => {
    studio.run('omoospace workspace Plain');
    const { targets, metadata } = studio.json('nx show project FilmA --json');
    expect(metadata.targetGroups.Build).toEqual(['build', 'build-frames', 'build-check']);
    expect([targets.build.cache, targets.build.dependsOn]).toEqual([false, ['^build']]);
    expect(Object.keys(studio.json('nx show project Plain --json').targets)).not.toContain('build');
  });

  it('renders what a changed texture reaches, as Blender alone would, and nothing else', () => {
    expect(builtBy(BUILD_ALL)).toEqual([
      'frames Cut',
      'frames SH010',
      'frames SH010',
      'frames SH020',
      'models Crab',
    ]);
    expect(averagesOf(at('FilmA/Contents/Videos/Cut.mp4'))).toEqual(['red', 'red']);
    inBlender(studio.root, `picture('${SHELL}', (0, 0, 1, 1))`);
    fs.utimesSync(at(SHELL), 1e9, 1e9);
    expect(studio.attempt('nx run FilmB:build-check')).toMatchObject({ status: 1 });
    expect(builtBy(BUILD_ALL)).toEqual([
      'frames Cut',
      'frames SH010',
      'frames SH010',
      'models Crab',
    ]);
    for (const film of ['FilmA', 'FilmB'])
      expect(pixelsIn(at(film), 'Contents/Renders/SH010')).toEqual(cleanRenderOf(at(film)));
    expect(averagesOf(at('FilmA/Contents/Videos/Cut.mp4'))).toEqual(['blue', 'blue']);
  });

  it('renders nothing after a touch or a rename', () => {
    for (const path of [SHELL, 'FilmA/SourceFiles/SH010.blend']) fs.utimesSync(at(path), 2e9, 2e9);
    studio.run('nx g omoospace:rename SH010 SH015 --project=FilmA --contents');
    expect(studio.has('FilmA/Contents/Renders/SH015/SH015.0001.png')).toBe(true);
    expect(studio.run('omoospace build', { env: NO_BLENDER })).toBe('5 jobs are current.\n');
  });

  it('renders nothing after a library is saved, or after version-up', () => {
    edit(at('Library'), "box('Idea', (9, 9, 9))", 'SourceFiles/Crab.blend');
    studio.run('omoospace version-up FilmA/SourceFiles/SH020.blend');
    expect(builtBy('omoospace build')).toEqual(['models Crab in Library']);
  });

  it('a cache hit leaves the receipts as they were for those models', () => {
    const shell = fs.readFileSync(at(SHELL));
    studio.run('nx run Library:build-models');
    inBlender(studio.root, `picture('${SHELL}', (1, 1, 0, 1))`);
    studio.run('nx run Library:build-models');
    studio.write(SHELL, shell);
    expect(studio.run('nx run Library:build-models', { env: NO_BLENDER })).toContain(FROM_CACHE);
    studio.run('omoospace build Library --check');
  });

  it.each([
    ['that our generator has kept apart', () => undefined, 2],
    ['that were added later', addDefaults, 3],
  ])('gives an app its changed model, under targetDefaults %s', (_, prepare, size) => {
    prepare();
    const model = () => fs.readFileSync(at('dist/app/Crab.glb'));
    studio.run('nx build app');
    const before = model();
    edit(at('Library'), `bpy.data.objects['Crab'].scale.z = ${size}`, 'SourceFiles/Crab.blend');
    studio.run('nx build app');
    expect(model()).not.toEqual(before);
    expect(model()).toEqual(fs.readFileSync(at('dist/Library/Crab.glb')));
    // Where the build itself is cached, its key is known only once it is current.
    studio.run('nx build app', { env: NO_BLENDER });
    expect(studio.run('nx build app', { env: NO_BLENDER })).toContain(FROM_CACHE);
  });

  it('a clone with no Blender renders nothing, and gets the models from the remote cache', async () => {
    studio.run('omoospace build');
    studio.commit();
    clone.run(`git clone --quiet "${studio.root}" .`);
    Object.assign(clone.copyModules().env, NO_BLENDER, { NX_CACHE_DIRECTORY: '.nx/cache' });
    const before = await served();
    clone.run('nx build app');
    expect(await served()).toBeGreaterThan(before);
    expect(fs.readFileSync(join(clone.root, 'dist/Library/Crab.glb'))).toEqual(
      fs.readFileSync(at('dist/Library/Crab.glb')),
    );
    expect(clone.run('omoospace build')).toBe('5 jobs are current.\n');
  });

  it('a clone of LFS pointers says which file made which job stale', () => {
    const pointers = new Studio('build-pointers');
    studio.run(
      'git lfs install --local && git lfs track "*.blend" "*.png" "*.mp4" && git add --renormalize .',
    );
    studio.commit();
    const env = { ...NO_BLENDER, GIT_LFS_SKIP_SMUDGE: '1', CI: 'true' };
    pointers.run(`git clone --quiet "${studio.root}" .`, { env });
    expect(pointers.copyModules().read('FilmB/SourceFiles/SH010.blend')).toContain('oid sha256:');
    pointers.run('nx run-many -t build-check', { env });

    inBlender(studio.root, `picture('${SHELL}', (0, 1, 0, 1))`);
    studio.commit();
    pointers.run('git pull --quiet', { env });
    const { status, output } = pointers.attempt('omoospace build --check', { env });
    expect(status).toBe(1);
    expect(output).toContain(
      `STALE frames SH010 in FilmB, 2 frames: ../${SHELL} changed, through Crab.blend`,
    );
    expect(output).toContain('4 jobs are out of date, 1 job is current.');
  });

  it.each(['SIGINT', 'SIGKILL'])(
    'after %s, the finished frames stay and the rest follow',
    async (signal) => {
      const film = at('FilmB');
      edit(
        film,
        `scene.frame_end, scene.cycles.samples, cube.location.y = 12, 400, ${signal.length / 10}; scene.cycles.use_adaptive_sampling = False; scene.render.resolution_percentage = 200`,
      );
      const count = () =>
        fs
          .readdirSync(join(film, 'Contents/Renders/SH010'))
          .filter(
            (name) =>
              name.endsWith('.png') &&
              fs.statSync(join(film, 'Contents/Renders/SH010', name)).mtimeMs > start,
          ).length;
      const start = Date.now();
      const child = spawn('omoospace', ['build'], { cwd: film, env: studio.env, stdio: 'ignore' });
      const ended = once(child, 'exit');
      while (count() < 3 && child.exitCode === null) await setTimeout(10);
      child.kill(signal);
      expect((await ended)[0]).not.toBe(0);
      expect(studio.attempt('omoospace build FilmB --check').status).toBe(1);
      const { frames } = studio.json('omoospace build FilmB --json').jobs.at(-1);
      expect([frames[0] > 1, frames.at(-1)]).toEqual([true, 12]);
      expect(pixelsIn(film, 'Contents/Renders/SH010')).toEqual(cleanRenderOf(film));
    },
  );
});
