// What other tools make of the packed product.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { version } from '../package.json';
import { UPGRADE } from './readme';
import released from './released/0.1.0/workspace.json';
import { NX_VERSIONS, Studio } from './studio';

it.each([
  ['publint run --strict', 'All good!'],
  ['attw', 'No problems found'],
])('passes %s', (command, verdict) => {
  const [program, ...words] = command.split(' ');
  const path = join(__dirname, '../node_modules/.bin', program);
  const said = new Studio('judges').run(
    `"${path}" ${words.join(' ')} "${process.env.E2E_TARBALL}"`,
  );
  expect(said).toContain(verdict);
});

describe.each([
  [
    'a registry',
    24,
    [`nx migrate omoospace@${version} --from=omoospace@0.1.0`, 'nx migrate --run-migrations'],
  ],
  ['a tarball', NX_VERSIONS[0], [UPGRADE]],
])('from %s, on Nx %i', (source, nx, commands) => {
  const studio = new Studio(`migrate from ${source}`);

  it('nx migrate mends what the init of 0.1.0 left open', () => {
    studio.withPlugin(nx).env.NX_MIGRATE_SKIP_INSTALL = 'true';
    const targetDefaults = { links: { cache: true } };
    studio.write('nx.json', JSON.stringify({ ...JSON.parse(released['nx.json']), targetDefaults }));
    studio.write('Film/Omoospace.yml', released['Film/Omoospace.yml']);
    studio.write('Film/SourceFiles/.gitkeep');
    expect(studio.attempt('nx run Film:links').output).toContain('Film:links is cached');
    for (const command of commands) studio.run(command);
    expect(studio.run('nx run Film:links')).toContain('No findings');
  });
});

it('ships a changelog that starts at its version', () => {
  const path = join(process.env.E2E_FOLDER, 'added-24/node_modules/omoospace/CHANGELOG.md');
  expect(/^## (\S+)/m.exec(readFileSync(path, 'utf8'))[1]).toBe(version);
});

it('runs the libraries that it bundles', () => {
  const studio = new Studio('bundled').withPlugin();
  const deflate64 = join(__dirname, '../packages/packaging/testing/deflate64.zip');
  expect(studio.attempt(`omoospace diff "${deflate64}" "${deflate64}"`).status).toBe(0);

  studio.write(
    't.xml',
    '<structure><file name="a.db" generate="sqlite">CREATE TABLE shots (name);</file></structure>',
  );
  studio.run('omoospace template t.xml --directory=out');
  expect(studio.read('out/a.db')).toMatch(/^SQLite format 3/);

  studio.write('Film/Omoospace.yml', iconv.encode('name: Модель сердца\n', 'windows-1251'));
  expect(studio.run('omoospace profile Film')).toMatch(/Модель сердца[^]*was read as windows-1251/);
});
