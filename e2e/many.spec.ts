import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { writeXlsx } from 'hucre';
import { expectAffectedBy } from './cache-proofs';
import { useRemoteCache } from './remote-cache';
import { FROM_CACHE, Studio } from './studio';

const first = new Studio('many');
const second = new Studio('elsewhere/a clone');
const FILMS = ['A', 'B', 'C', 'D', 'E', 'F'].map((letter) => `Film${letter}`);
const RUN_ALL = 'nx run-many -t check --outputStyle=static';

beforeAll(() => {
  first.withPlugin();
  first.write('films.csv', ['name', ...FILMS].join('\n'));
  first.run('nx g omoospace:template film --csv=films.csv --directory=projects');
  for (const film of FILMS) first.write(`projects/${film}/SourceFiles/Heart.blend`, film);
  first.commit();
});
const served = useRemoteCache(first, second);

it('a second clone takes every check from the remote cache, and a bad name there still fails', async () => {
  expect(first.run(RUN_ALL).match(/No findings/g)).toHaveLength(FILMS.length);
  second.run(`git clone --quiet "${first.root}" .`);
  // Clones on one machine share their local cache otherwise.
  second.copyModules().env.NX_CACHE_DIRECTORY = '.nx/cache';
  // As a clone without its LFS files has other bytes.
  second.write('projects/FilmA/SourceFiles/Heart.blend', 'a pointer');
  expect(await served()).toBe(0);
  expect(second.run(RUN_ALL)).toContain(
    `${FROM_CACHE} instead of running the command for 6 out of 6`,
  );
  expect(await served()).toBe(FILMS.length);
  second.write('projects/FilmB/Contents/bad name.png');
  expect(second.attempt(RUN_ALL)).toMatchObject({
    status: 1,
    output: expect.stringMatching(/name-case[^]*- FilmB:check/),
  });
});

describe('nx affected checks', () => {
  it('only the omoospace in which a scene has changed', () =>
    expectAffectedBy(first, 'projects/FilmC/SourceFiles/Liver.blend', 'FilmC'));

  it('those that extend a file of settings', () => {
    for (const film of ['FilmB', 'FilmE'])
      first.write(`projects/${film}/Omoospace.yml`, 'check: { extends: "../../rules (a).yml" }');
    first.write('rules (a).yml');
    expectAffectedBy(first, 'rules (a).yml', ['FilmB', 'FilmE'], 'ignore: [Old]');
  });

  it('all, when a linked plugin changes', () => {
    first.write('tools/omoospace/plugins.yml', 'plugins: { mine: { link: mine, enabled: false } }');
    expectAffectedBy(first, 'mine/index.ts', FILMS);
  });
});

it.each([
  ['nx g omoospace:subspace', 'Crab'],
  ['omoospace subspace', 'Fish'],
])('%s offers a list of the projects, and takes Down and Enter', async (command, name) => {
  const asked = await first.converse(`${command} ${name}`, { FilmF: '\x1b[B\r' });
  expect(asked).toMatchObject({ status: 0, output: expect.stringContaining('Which omoospace?') });
  expect(first.has(`projects/FilmB/SourceFiles/${name}/Subspace.yml`)).toBe(true);
});

it("takes a producer's workbook, and its check then knows a short render", async () => {
  const rows = [
    ['Seq', 'Shot', 'Frames'],
    [10, 10, 48],
    [20, 10, 24],
  ];
  first.write('shots.xlsx', Buffer.from(await writeXlsx({ sheets: [{ name: 'Shots', rows }] })));
  const said = first.run(
    'nx g omoospace:shots shots.xlsx --project=FilmC --template=shot --rate=25',
  );
  expect(said).toContain('CUT SQ010_SH0020');
  expect(
    first.read('projects/FilmC/SourceFiles/002-Production/SQ020/SH0010/Subspace.yml'),
  ).toContain('frames: 24');
  for (const frame of [1001, 1002, 1003])
    first.write(`projects/FilmC/Contents/Renders/SQ010_SH0010.${frame}.exr`);
  expect(first.run('nx run FilmC:check')).toContain('covers 3 of the 48 frames');
});

it('saves the next version, and cleans only on a yes at the terminal', async () => {
  const scene = (version) => `projects/FilmD/SourceFiles/Crab_v00${version}.nk`;
  first.write(scene(1), 'Root {\n}\n');
  expect(first.run(`nx g omoospace:version-up ${scene(1)}`)).toContain(scene(2));
  const clean = 'nx g omoospace:clean --kind=versions --keep=1 --project=FilmD';
  expect(first.run(clean)).toContain('--yes');
  expect(first.has(scene(1))).toBe(true);
  expect(await first.converse(clean, { '[y/N]': 'y\r' })).toMatchObject({ status: 0 });
  expect([1, 2].map((version) => first.has(scene(version)))).toEqual([false, true]);
});

it('an omoospace on a NAS is told a command that works, by Nx and by its check', () => {
  const nas = new Studio('nas');
  for (const path of ['Far/Omoospace.yml', 'Far/Contents/.gitkeep', 'Far/SourceFiles/a b.ma'])
    nas.write(path);
  symlinkSync(join(nas.root, 'Far'), join(first.root, 'projects/Far'));
  const advice = 'omoospace fix --project=projects/Far';
  expect(first.attempt('nx g omoospace:fix Far').output).toContain(`"npx ${advice}"`);
  expect(first.attempt('omoospace check projects/Far').output).toContain(`"${advice}"`);
  first.run(advice);
  expect(nas.has('Far/SourceFiles/AB.ma')).toBe(true);
});
