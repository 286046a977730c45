import { setTimeout } from 'node:timers/promises';
import { expectAffectedBy } from './cache-proofs';
import { NX_VERSIONS, Studio } from './studio';

describe.each(NX_VERSIONS)('on Nx %s, with the daemon,', (version) => {
  const studio = new Studio(`packages-${version}`);
  const generate = (command) => studio.run(`nx g omoospace:${command}`);
  const changes = () => studio.run('git status --porcelain');
  const dependenciesOf = async (project) => {
    // A daemon hears of a change a moment later.
    await setTimeout(1000);
    return studio.json('nx graph --print').graph.dependencies[project].map(({ target }) => target);
  };

  beforeAll(() => {
    studio.withPlugin(version);
    generate('workspace MyFilm');
    generate('workspace Series --layout=lean');
    studio.write('MyFilm/SourceFiles/Heart.blend', 'scene');
    studio.write('MyFilm/Contents/Heart_Low.fbx', 'mesh');
    generate('package Organs --project=MyFilm --subspaces=Heart --packageVersion=1.9');
    studio.commit();
    studio.env.NX_DAEMON = 'true';
  });
  afterAll(() => studio.run('nx daemon --stop'));

  it('a dry run lists an export and an import, and makes neither', async () => {
    expect(studio.run('nx run MyFilm:export --dry-run')).toMatch(
      /Would write.*\n.*4 B {2}Contents\/Heart_Low.fbx/,
    );
    expect(generate('import --from=MyFilm --dry-run')).toContain('IMPORT Contents/Packages/Organs');
    expect([changes(), studio.has('dist'), await dependenciesOf('Series')]).toEqual([
      '',
      false,
      [],
    ]);
  });

  it('a package travels in one step, and becomes a dependency', async () => {
    generate('import --from=MyFilm --package=Organs');
    expect(studio.read('Series/Contents/Packages/Organs/Contents/Heart_Low.fbx')).toBe('mesh');
    expect(studio.run('nx run MyFilm:export')).toContain('which is unchanged');
    expect(await dependenciesOf('Series')).toEqual(['MyFilm']);
    studio.commit();
    studio.write('MyFilm/Contents/Heart_Low.fbx', 'finer mesh');
    studio.commit();
    expect(
      studio.json('nx show projects --affected --base=HEAD~1 --head=HEAD --json').sort(),
    ).toEqual(['MyFilm', 'Series']);
    expectAffectedBy(studio, 'MyFilm/SourceFiles/Liver.blend', ['MyFilm', 'Series']);
  });

  it('verify tells of a newer version and of an edit, which stops an import', () => {
    generate('package Organs --project=MyFilm --packageVersion=1.10 --update');
    expect(studio.run('nx run Series:verify')).toMatch(
      /intact[^]*MyFilm declares a newer version, 1\.10/,
    );
    studio.write('Series/Contents/Packages/Organs/Contents/Heart_Low.fbx', 'edit');
    const changed = {
      status: 1,
      output: expect.stringContaining('changed Contents/Heart_Low.fbx'),
    };
    expect([
      studio.attempt('nx run Series:verify'),
      studio.attempt('omoospace verify Organs', { cwd: 'Series' }),
    ]).toMatchObject([changed, changed]);

    studio.run('nx run MyFilm:export');
    const command = 'nx g omoospace:import ../dist/MyFilm/Organs-1.10.zip';
    expect(studio.attempt(command, { cwd: 'Series' })).toMatchObject({
      status: 1,
      output: expect.stringContaining('has local edits'),
    });
    studio.run(`${command} --force`, { cwd: 'Series' });
    expect(studio.read('Series/StagedData/Replaced/Organs-1.9/Contents/Heart_Low.fbx')).toBe(
      'edit',
    );
  });

  it('mutual imports make no cycle of tasks', async () => {
    studio.write('Series/Contents/Logo.png', 'pixels');
    generate('package Brand --project=Series --items=Contents/Logo.png');
    generate('import --from=Series');
    expect(await dependenciesOf('MyFilm')).toEqual(['Series']);
    studio.run('nx run-many -t check export verify');
  });

  it('a further import reaches the graph, though no file that Nx sees has changed', async () => {
    generate('workspace Props');
    studio.write('Props/Contents/Cup.fbx', 'mesh');
    generate('package Cups --project=Props --items=Contents');
    expect(await dependenciesOf('MyFilm')).toEqual(['Series']);
    generate('import --from=Props --project=MyFilm');
    expect((await dependenciesOf('MyFilm')).sort()).toEqual(['Props', 'Series']);
  });

  it('a failure after the plan is one line too', () => {
    studio.write('dist/Kit/Package.yml', 'name: Kit\nversion: 1');
    studio.write('dist/Kit/SHA256SUMS', `${'0'.repeat(64)}  Package.yml`);
    studio.commit();
    const { status, output } = studio.attempt('nx g omoospace:import dist/Kit --project=MyFilm');
    expect([status, changes(), output]).toEqual([
      1,
      '',
      expect.stringMatching(/does not match its checksum.*\s*$/),
    ]);
  });

  it('an export with links stops at a dead link and at an outside folder, until told', () => {
    studio.write('dist/Caches/Smoke.vdb', 'voxels');
    studio.write(
      'Props/SourceFiles/Shot.usda',
      '#usda 1.0\ndef "A" {\n  asset a = @./Gone.png@\n  asset b = @../../dist/Caches@\n}\n',
    );
    generate('package Shot --project=Props --subspaces=Shot --withLinks');
    const command = 'nx run Props:export --package=Shot';
    const stopped = { status: 1, output: expect.stringMatching(/Gone\.png[^]*--withFolders/) };
    expect([
      studio.attempt(command),
      studio.attempt('omoospace export Props --package=Shot'),
    ]).toMatchObject([stopped, stopped]);
    expect(studio.run(`${command} --allowMissing --withFolders=dist/Caches`)).toMatch(
      /Smoke\.vdb -> ExternalData\/Collected\/1\/Smoke\.vdb[^]*MISSING\.txt/,
    );
    studio.commit();
  });

  it('a library is linked, and git ignores the link', () => {
    generate('link dist/Kit --project=MyFilm --name=Library');
    expect([studio.has('MyFilm/ExternalData/Library/Package.yml'), changes()]).toEqual([
      true,
      ' M MyFilm/.gitignore\n',
    ]);
  });
});
