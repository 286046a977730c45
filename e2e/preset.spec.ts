import { expectAffectedBy } from './cache-proofs';
import { CREATE } from './readme';
import { expectMainJob, expectSceneUnread, FROM_CACHE, Studio } from './studio';

let studio;

it('creates a workspace in which the main job runs', () => {
  const options =
    '--nxCloud=skip --analytics=false --aiAgents=none --skipGitHubPush --skipGit --interactive=false --trustThirdPartyPreset';
  new Studio('preset').run(`${CREATE.replace('create-nx-workspace', '--yes $&@24')} ${options}`);
  studio = new Studio('preset/studio').hurry();
  expectMainJob(studio);
});

describe("the workspace's root as an omoospace", () => {
  it('has the targets, and hides no other project', () => {
    studio.run('git init --quiet');
    studio.run('nx g omoospace:workspace "the series" --rootProject');
    studio.run('nx g omoospace:subspace Ep01');
    expect(studio.has('SourceFiles/Ep01/Subspace.yml')).toBe(true);
    expect(studio.json('nx show projects --json').sort()).toEqual(['MyFilm', 'TheSeries']);
    expect(studio.run('nx run TheSeries:check')).toContain('No findings');
    expect(studio.run('nx run TheSeries:check')).toContain(FROM_CACHE);
  });

  it('hides its media from Nx', () =>
    expectSceneUnread(studio, { film: '', project: 'TheSeries' }));

  it('is affected by a scene', () =>
    expectAffectedBy(studio, 'SourceFiles/Jaw.blend', 'TheSeries'));

  it('leaves a generator to the omoospace that holds the working directory', () => {
    studio.run('nx g omoospace:subspace FilmB', { cwd: 'projects/MyFilm/Contents' });
    expect(studio.has('projects/MyFilm/SourceFiles/FilmB')).toBe(true);
  });
});
