import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith, LFS_POINTER, put, under } from '@omoospace/core/testing';
import { blendWith } from '@omoospace/formats/testing';
import { omoospace } from '../../testing';

const SKIN = 'Library/Contents/Images/Кожа.png';
const CRAB = 'Library/SourceFiles/Crab_v2.blend';
const SHOT = 'Film/SourceFiles/SQ010/SH010_v2.blend';

const git = (cwd, ...words) =>
  execFileSync('git', ['-c', 'user.name=a', '-c', 'user.email=a@example.com', ...words], { cwd });
const commit = (top) => [git(top, 'add', '-A'), git(top, 'commit', '-qm', 'Save')];

function studio(...more) {
  const top = folderWith(
    ['Library', 'Film'].map((name) => under(name, ['Omoospace.yml', 'Contents/.gitkeep'])),
    'Film/SourceFiles/SQ010/Subspace.yml',
    {
      [SKIN]: 'red',
      [CRAB]: blendWith('//../Contents/Images/Кожа.png'),
      'Library/SourceFiles/Eel.blend': blendWith(),
      [SHOT]: blendWith(`//../../../${CRAB}`),
      'Film/SourceFiles/SQ010/SH020_v1.blend': blendWith(`//../../../${CRAB}`),
      'Film/SourceFiles/SQ010/SH020_v2.blend': blendWith(),
    },
    more,
  );
  git(top, 'init', '-qb', 'main');
  commit(top);
  git(top, 'switch', '-qc', 'work');
  return top;
}

const affected = async (cwd, ...flags) =>
  JSON.parse((await omoospace(['affected', '--json', ...flags], { cwd })).stdout).affected;
const routesIn = async (...args) => (await affected(...args)).map(({ route }) => route);

it.each([
  ['saved', (top) => put(top, { [SKIN]: 'green' })],
  ['committed', (top) => commit(put(top, { [SKIN]: 'green' }))],
  ['deleted', (top) => rmSync(join(top, SKIN))],
])('follows a %s texture to the latest shots of another omoospace', async (_, change) => {
  const top = studio();
  change(top);
  expect(await affected(join(top, 'Film'))).toEqual([
    { omoospace: 'Film', route: 'SQ010_SH010', path: SHOT, cause: SKIN, through: CRAB },
    { omoospace: 'Library', route: 'Crab', path: CRAB, cause: SKIN },
  ]);
});

it('counts a new scene, and not what the base has gained since', async () => {
  const top = studio();
  git(top, 'switch', '-q', 'main');
  commit(put(top, { [SKIN]: 'green' }));
  git(top, 'switch', '-q', 'work');
  expect(await routesIn(top)).toEqual([]);
  put(top, { 'Library/SourceFiles/Ray.blend': blendWith() }, 'Film/References/Sea.jpg');
  expect(await routesIn(top)).toEqual(['Ray']);
});

it('follows a file outside every omoospace, and a name in a scene that is not read', async () => {
  const top = studio('shared/Sky.hdr', {
    'Film/SourceFiles/Sky.blend': blendWith('//../../shared/Sky.hdr'),
    'Film/SourceFiles/Title.c4d': '\0Sky.blend\0',
  });
  put(top, { 'shared/Sky.hdr': 'dusk' });
  expect(await routesIn(top, '--base=HEAD')).toEqual(['Sky', 'Title']);
});

it('writes Markdown in which a name stays text', async () => {
  const top = studio();
  put(top, { [SKIN]: 'green', 'Library/SourceFiles/@a`<b>.blend': blendWith() });
  const { stdout } = await omoospace(['affected', '--format=markdown'], { cwd: top });
  expect(stdout).toContain('The changes since `main` touch 3 shots or assets.');
  expect(stdout).toContain(`- \`SQ010_SH010\`: loads \`${SKIN}\`, through \`${CRAB}\``);
  expect(stdout).toContain('`` Library/SourceFiles/@a`<b>.blend `` has changed');
});

it('fails where a scene that may be touched cannot be read', async () => {
  const top = put(studio({ [SHOT]: LFS_POINTER }), { [SKIN]: 'green' });
  const { status, stderr } = await omoospace(['affected'], { cwd: top });
  expect(status).toBe(2);
  expect(stderr).toContain(`${SHOT} cannot be read, and may be touched too.`);
  expect(stderr).toContain('git lfs pull');
});

it.each([
  [studio, '--base=mian', 'Git knows no branch or commit "mian"'],
  [studio, '--base=--output=x', 'Git knows no branch'],
  [() => folderWith('Omoospace.yml'), '--base=main', 'no folder of a git repository'],
])('says what is wrong: case %#', async (make, flag, message) => {
  expect(await omoospace(['affected', flag], { cwd: make() })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});

it('follows a link through a library that this clone has not linked', async () => {
  const top = studio({ [SHOT]: blendWith('//../../ExternalData/Kit/SourceFiles/Crab_v2.blend') });
  put(top, { [SKIN]: 'green' });
  expect(await routesIn(top)).toEqual(['SQ010_SH010', 'Crab']);
});

it.each([
  ['links: { variables: { LIB: ../Other } }', ['Set']],
  ['{ name: Film, links: { variables: { LIB: ../Library } } }', []],
])('after the profile has become %s, it lists %j', async (profile, routes) => {
  const top = studio({
    'Film/Omoospace.yml': 'links: { variables: { LIB: ../Library } }',
    'Film/SourceFiles/Set.usda':
      '#usda 1.0\ndef "A" { asset a = @${LIB}/SourceFiles/Eel.blend@ }\n',
  });
  expect(await routesIn(put(top, { 'Film/Omoospace.yml': profile }))).toEqual(routes);
});

it('lists only the shots of --project, wherever the change is', async () => {
  const top = put(studio(), { [SKIN]: 'blue' });
  const { stdout } = await omoospace(['affected', '--project=Film', '--json'], { cwd: top });
  expect(JSON.parse(stdout).affected).toMatchObject([{ omoospace: 'Film', cause: SKIN }]);
});
