import { copyFileSync, cpSync, existsSync } from 'node:fs';
import { join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { FROM_GIT, FROM_TARBALL, INIT, TARBALL_NAME } from './readme';
import { expectMainJob, FILM, Studio } from './studio';

const ROOT = join(__dirname, '..');

it('runs the main job when installed from a git URL', () => {
  // A repository of the files as they are now, whether or not they are committed.
  const repository = new Studio('repository');
  cpSync(ROOT, repository.root, {
    recursive: true,
    filter: (path) => !/^(\.git|\.nx|dist|tmp|node_modules)$/.test(relative(ROOT, path)),
  });
  repository.run('git init --quiet');
  repository.commit();

  const studio = new Studio('from-git', { isLocal: false }).hurry().installNx(23);
  studio.run(FROM_GIT.replace(/<.*>/, pathToFileURL(repository.root).href));
  studio.run(INIT);
  expectMainJob(studio);
});

describe('the tarball', () => {
  const studio = new Studio('from-tarball', { isLocal: false }).hurry();

  it('gives a working command with no Nx workspace around it', () => {
    studio.write('package.json', '{ "private": true }');
    copyFileSync(process.env.E2E_TARBALL, join(studio.root, TARBALL_NAME));
    studio.run(FROM_TARBALL);
    studio.write('Loose/Omoospace.yml');
    studio.write('Loose/SourceFiles/头骨_v001.blend');
    expect(studio.run('omoospace route Loose/SourceFiles/头骨_v001.blend')).toBe('TouGu\n');
    expect(studio.attempt('omoospace check Loose').status).toBe(1);
    expect(studio.attempt('omoospace check Gone').status).toBe(2);
    if (existsSync('/dev/full'))
      expect(studio.attempt('omoospace check Loose > /dev/full')).toMatchObject({
        status: 2,
        output: expect.stringMatching(/^Cannot write the output: .*\n$/),
      });
    studio.remove('Loose');
  });

  it('runs the main job', () => {
    studio.write('.gitignore', 'node_modules\n.nx\n');
    studio.run(INIT);
    expect(JSON.parse(studio.read('nx.json')).plugins).toMatchObject([{ plugin: 'omoospace' }]);
    expectMainJob(studio);
  });

  it.each([`route ${FILM}/SourceFiles/A.ma`, `check ${FILM}`, `fingerprint ${FILM}`])(
    'loads no heavy library for %s',
    (command) => {
      studio.write(
        'loaded.cjs',
        "process.on('exit', () => console.log(Object.keys(require.cache).join('\\n')));",
      );
      const output = studio.run(
        `node --require ./loaded.cjs node_modules/omoospace/dist/cli/main.js ${command}`,
      );
      const libraries = new Set(
        [...output.matchAll(/node_modules[\\/]([^\\/]+)/g)].map((match) => match[1]),
      );
      libraries.delete('pluralize');
      expect([...libraries].sort()).toEqual(['omoospace']);
    },
  );

  it('has entry points that load both ways, with types', () => {
    studio.write(
      'use.mts',
      `import { subspaceGenerator } from 'omoospace';
       import { checkOmoospace, OmoospaceError, routeOf } from 'omoospace/core';
       const options: Parameters<typeof subspaceGenerator>[1] = { name: 'A' };
       const findings: { rule: string }[] = (await checkOmoospace('${FILM}')).findings;
       const refusal: unknown = await checkOmoospace('Gone').catch((error: unknown) => error);
       // @ts-expect-error A route is a list, so the types are not "any".
       const route: number = routeOf('${FILM}/SourceFiles/FilmA/B.ma');
       console.log(JSON.stringify([typeof subspaceGenerator, options, findings, refusal instanceof OmoospaceError, route]));`,
    );
    studio.run(
      `node "${join(ROOT, 'node_modules/typescript/bin/tsc')}" use.mts --module node20 --strict --skipLibCheck`,
    );
    expect(studio.json('node use.mjs')).toEqual([
      'function',
      { name: 'A' },
      [],
      true,
      ['FilmA', 'B'],
    ]);
    expect(studio.run(`node -p "Object.keys(require('omoospace/core')).length"`)).toMatch(/^[1-9]/);
  });
});
