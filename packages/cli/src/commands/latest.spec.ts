import { readFileSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import {
  classic,
  folderWith,
  frames,
  inContents,
  inSources,
  snapshot,
} from '@omoospace/core/testing';
import { LIBRARIES } from '@omoospace/core/testing/libraries';
import { buildSync } from 'esbuild';
import { blender, describeWith } from '@omoospace/formats/testing/blender';
import { ownTools } from '../mcp/tools';
import { run } from '../run';

async function omoospace(...args) {
  const printed = { stdout: '', stderr: '' };
  const [stdout, stderr] = Object.keys(printed).map((name) => ({
    write: (text) => (printed[name] += text),
  }));
  return { status: await run(args, { stdout, stderr, env: {} }), ...printed };
}

const film = (...more) =>
  classic(
    inSources(
      'Film/Subspace.yml',
      'Film/SH010_v9.blend',
      'Film/SH010_v010.blend',
      'Film/SH010_v011.blend1',
    ),
    inSources('Film/SH010_v012 (1).blend', 'Film/SH010_Comp_v002.nk', 'Film/SH020_v001.blend'),
    inContents(
      'Videos/Film_SH010_v001.mov',
      'Videos/Film_SH010_v002.mov',
      'Images/Film_SH010_Sky.png',
    ),
    inContents(
      ['v001', 'v002'].flatMap((v) => frames(`Renders/Film_SH010/${v}/Beauty.#.exr`, 1, 3)),
    ),
    inContents(['v001', 'v003'].flatMap((v) => frames(`Caches/Film_SH010_${v}.#.vdb`, 1, 3))),
    'Contents/Renders/Film_SH010/v003/',
    more,
  );

describe('latest', () => {
  it('prints the newest of each source and content, and no copy or empty folder', async () => {
    expect(await omoospace('latest', 'Film_SH010', film())).toEqual({
      status: 0,
      stderr: '',
      stdout: `SourceFiles/Film/SH010_Comp_v002.nk
SourceFiles/Film/SH010_v010.blend
Contents/Caches/Film_SH010_v003.####.vdb
Contents/Images/Film_SH010_Sky.png
Contents/Renders/Film_SH010/v002
Contents/Videos/Film_SH010_v002.mov
`,
    });
  });

  it('gives JSON, as the MCP tool does', async () => {
    const root = film();
    const latest = JSON.parse((await omoospace('latest', 'Film/SH020', root, '--json')).stdout);
    const source = {
      path: 'SourceFiles/Film/SH020_v001.blend',
      route: 'Film_SH020',
      version: '001',
      modified: expect.any(String),
    };
    expect(latest).toEqual({
      route: 'Film_SH020',
      root,
      sources: [source],
      contents: [],
      unreadable: [],
    });
    const tool = ownTools(root).find(({ name }) => name === 'latest');
    expect(await tool.run({ route: 'Film_SH020' })).toEqual(latest);
  });

  it('counts a file with no number only if it was saved after the numbered ones', async () => {
    const root = classic(inSources('Crab.hip', 'Crab_v001.hip'));
    const savedAt = async (time) => {
      utimesSync(join(root, 'SourceFiles/Crab.hip'), time, time);
      return (await omoospace('latest', 'Crab', root)).stdout;
    };
    expect(await savedAt(new Date(2001, 0))).toBe('SourceFiles/Crab_v001.hip\n');
    expect(await savedAt(new Date(2101, 0))).toBe(
      'SourceFiles/Crab.hip\nSourceFiles/Crab_v001.hip\n',
    );
  });

  it('names a newer version that is only in the cloud', async () => {
    const root = film('SourceFiles/Film/.SH020_v002.blend.icloud');
    expect(await omoospace('latest', 'Film_SH020', root)).toMatchObject({
      stdout: 'SourceFiles/Film/SH020_v002.blend\n',
      stderr: expect.stringContaining('only in the cloud'),
    });
  });

  it('takes a content with no source, and mends a slip', async () => {
    const root = film(inContents('Models/Rock_v1.fbx', 'Models/Rock_v2.fbx'));
    expect((await omoospace('latest', 'Rock', root)).stdout).toBe('Contents/Models/Rock_v2.fbx\n');
    expect(await omoospace('latest', 'SH020', root)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('Did you mean Film_SH020?'),
    });
  });
});

describe('route --next', () => {
  it('prints the next free path with and without the parser, and writes nothing', async () => {
    const root = film();
    const before = snapshot(root);
    const file = join(root, 'SourceFiles/Film/SH010_v9.blend');
    const next = join(root, 'SourceFiles/Film/SH010_v13.blend');
    expect(await omoospace('route', '--next', file)).toEqual({
      status: 0,
      stdout: `${next}\n`,
      stderr: '',
    });
    expect(JSON.parse((await omoospace('route', file, '--next', '--json')).stdout)).toMatchObject([
      { route: 'Film_SH010', next },
    ]);
    expect(snapshot(root)).toEqual(before);
  });

  it.each([
    ['SourceFiles/Film/SH010_v011.blend1', [], 'is an autosave'],
    ['SourceFiles/Film/Subspace.yml', [], 'has no versions'],
    ['ExternalData/Rock.blend', [], 'neither a source nor a content'],
    ['SourceFiles/Crab.blend', ['--suffix=High'], 'takes no suffix'],
  ])('refuses %s %j', async (path, more, message) => {
    expect(await omoospace('route', join(film(), path), '--next', ...more)).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(message),
    });
  });
});

describeWith('blender')('in Blender', () => {
  it('the recipe of the docs saves the next version, whose image is still found', () => {
    const repository = join(__dirname, '../../../..');
    const outfile = join(
      folderWith({ node_modules: { link: join(repository, 'node_modules') } }),
      'main.js',
    );
    buildSync({
      entryPoints: [join(__dirname, '../main.ts')],
      outfile,
      external: LIBRARIES,
      bundle: true,
      platform: 'node',
    });
    const [, recipe] = /### Save as the next version[^]*?```python\n([^]*?)```/.exec(
      readFileSync(join(repository, 'docs/cli.md'), 'utf8'),
    );
    const root = classic('SourceFiles/头骨 v007.blend');
    const script = `
os.chdir(args['root'])
paint(os.path.abspath('Contents/Images/Bone.png'))
fresh(os.path.abspath('SourceFiles/头骨 v003.blend'))
bpy.data.images.load('//../Contents/Images/Bone.png').use_fake_user = True
bpy.context.scene.render.filepath = '//v0030/v003/Bone_v003.####'
exec(args['recipe'])
bpy.ops.wm.revert_mainfile()
answer([bpy.data.filepath, list(bpy.data.images['Bone.png'].size), bpy.context.scene.render.filepath])`;
    expect(
      blender(script, {
        root,
        recipe: recipe.replace(/\/path\/to\/[^"]+/, outfile.replaceAll('\\', '/')),
      }),
    ).toEqual([join(root, 'SourceFiles/头骨 v008.blend'), [4, 4], '//v0030/v008/Bone_v008.####']);
  });
});
