import { fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { Studio } from './studio';

const [first, second] = [new Studio('many'), new Studio('elsewhere/a clone')];
const FILMS = ['A', 'B', 'C', 'D', 'E', 'F'].map((letter) => `Film${letter}`);
const RUN_ALL = 'nx run-many -t check --outputStyle=static';
let server;

beforeAll(async () => {
  server = fork(join(__dirname, 'remote-cache-server.mjs'), { execArgv: [] });
  const [port] = await once(server, 'message');
  first.installNx(24).run('nx add omoospace');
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

it('a second clone takes every check from the remote cache, and a bad name there still fails', () => {
  expect(first.run(RUN_ALL).match(/No findings/g)).toHaveLength(FILMS.length);
  second.run(`git clone --quiet "${first.root}" . && cp -R "${first.root}/node_modules" .`);
  // As a clone without its LFS files has other bytes.
  second.write('projects/FilmA/SourceFiles/Heart.blend', 'a pointer');
  expect(second.run(RUN_ALL).match(/\[remote cache\]/g)).toHaveLength(FILMS.length);
  second.write('projects/FilmB/Contents/bad name.png');
  expect(second.attempt(RUN_ALL)).toMatchObject({
    status: 1,
    output: expect.stringMatching(/name-case[^]*- FilmB:check/),
  });
});

it('nx affected checks only the omoospaces that have changed', () => {
  for (const film of ['FilmC', 'FilmE']) first.write(`projects/${film}/SourceFiles/Liver.blend`);
  first.commit();
  const output = first.run('nx affected -t check --base=HEAD~1 --head=HEAD --outputStyle=static');
  expect(output.match(/(?<=nx run )\w+/g).sort()).toEqual(['FilmC', 'FilmE']);
});
