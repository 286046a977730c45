import { fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { expectAffectedBy } from './cache-proofs';
import { FROM_CACHE, Studio } from './studio';

const [first, second] = [new Studio('many'), new Studio('elsewhere/a clone')];
const FILMS = ['A', 'B', 'C', 'D', 'E', 'F'].map((letter) => `Film${letter}`);
const RUN_ALL = 'nx run-many -t check --outputStyle=static';
let server;

async function served() {
  server.send('How many?');
  return (await once(server, 'message'))[0];
}

beforeAll(async () => {
  server = fork(join(__dirname, 'remote-cache-server.mjs'), { execArgv: [] });
  const [port] = await once(server, 'message');
  first.withPlugin();
  first.write('films.csv', ['name', ...FILMS].join('\n'));
  first.run('nx g omoospace:template film --csv=films.csv --directory=projects');
  for (const film of FILMS) first.write(`projects/${film}/SourceFiles/Heart.blend`, film);
  first.commit();
  for (const { env } of [first, second])
    Object.assign(env, {
      NX_SELF_HOSTED_REMOTE_CACHE_SERVER: `http://127.0.0.1:${port}`,
      NO_PROXY: '127.0.0.1',
    });
});
afterAll(() => server.disconnect());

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
