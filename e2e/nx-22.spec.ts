import { expectAffectedBy, proveCache } from './cache-proofs';
import { expectMainJob, FILM, Studio } from './studio';

const studio = new Studio('nx-22');

it('runs the main job on Nx 22', () => {
  studio.justAdded(22);
  expect(studio.run('nx --version')).toMatch(/Local: v22\./);
  expectMainJob(studio);
});

proveCache(studio);

it('is affected by a scene with a Chinese name, once git is set as init says', () => {
  studio.hurry().run(/git config [^"]+/.exec(studio.run('nx g omoospace:init'))[0]);
  expectAffectedBy(studio, `${FILM}/SourceFiles/心脏.blend`, 'MyFilm');
});

it('refuses an output file that a cache hit would not restore', () => {
  expect(studio.attempt('nx run MyFilm:check --outputFile="dist/[a].txt"')).toMatchObject({
    status: 1,
    output: expect.stringContaining('take it for a pattern'),
  });
});
