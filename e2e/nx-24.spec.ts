import { statSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { expectAffectedBy, proveCache } from './cache-proofs';
import { expectMainJob, FILM, FROM_CACHE, Studio } from './studio';

// A space and a non-ASCII letter, as many a home folder has.
const studio = new Studio('nx 24 é');
const changes = () => studio.run('git status --porcelain');

it('runs the main job on Nx 24', () => {
  studio.justAdded(24);
  expect(studio.run('nx --version')).toMatch(/Local: v24\./);
  expectMainJob(studio);
  expect(studio.has(`${FILM}/project.json`)).toBe(false);
});

proveCache(studio);

describe('nx affected', () => {
  // From here on.
  beforeAll(() => studio.hurry());

  it.each(['SourceFiles/Jaw.blend', 'SourceFiles/头骨/Jaw.blend'])('checks for %s', (path) => {
    expectAffectedBy(studio, `${FILM}/${path}`, 'MyFilm');
  });
});

describe('generators', () => {
  beforeEach(() => studio.commit());

  it('change nothing in a second init', () => {
    studio.run('nx g omoospace:init --keepExistingVersions');
    expect(changes()).toBe('');
  });

  it.each([
    ['workspace Other --lfs', 'CREATE Other/.gitattributes'],
    [
      'subspace SH0010..SH0100 --step=10 --parent=FilmA_SQ020',
      `CREATE ${FILM}/SourceFiles/FilmA/SQ020/SH0100/Subspace.yml`,
    ],
    ['subspace FilmB FilmC,FilmD', `CREATE ${FILM}/SourceFiles/FilmD/Subspace.yml`],
    ['process lighting --parent=FilmA', `CREATE ${FILM}/SourceFiles/FilmA/003-Lighting/.gitkeep`],
    ['content-type --preset=film', `CREATE ${FILM}/Contents/HDAs/.gitkeep`],
    [
      'subspace SH010 --parent=FilmA --kind=profile',
      `CREATE ${FILM}/SourceFiles/FilmA/SH010.Subspace.yml`,
    ],
    ['work Organs --items=Models', `UPDATE ${FILM}/Omoospace.yml`],
    ['package Extra --items=Contents', `UPDATE ${FILM}/Omoospace.yml`],
  ])('list and do not make %s in a dry run', (command, line) => {
    expect(studio.run(`nx g omoospace:${command} --dry-run`)).toContain(line);
    expect(changes()).toBe('');
  });

  it.each([
    ['workspace v001', '"v001" leaves no name'],
    ['subspace 007', '"007" leaves no name'],
    ['subspace FilmB,1.10', '"1.10" leaves no name'],
    ['subspace A --project=MyFlim', 'Did you mean MyFilm?'],
    ['subspace A --parent=FlimA', 'Did you mean FilmA?'],
    ['subspace A --parnet=FilmA', "'parnet' is not found"],
    ['subspace FilmB,FilmA', 'FilmA already exists'],
    ['workspace "my film" --directory=projects', 'already an omoospace'],
    ['workspace A --directory=../elsewhere', 'outside the Nx workspace'],
    ['content-type videos,model', 'would double Contents/Models'],
    ['package A --items=../../nx.json', 'not inside the omoospace'],
  ])('refuse %s in a line', (command, message) => {
    const { status, output } = studio.attempt(`nx g omoospace:${command}`);
    expect([status, changes()]).toEqual([1, '']);
    expect(
      output.split('\n').filter((line) => line.trim() && !line.includes('Generating')),
    ).toEqual([expect.stringContaining(message)]);
  });

  it("keep the text of what Nx takes for numbers and lists, and leave a scene's time alone", () => {
    const scene = join(studio.root, FILM, 'SourceFiles/FilmA/Heart.blend');
    utimesSync(scene, 1e6, 1e6);
    studio.run(
      'nx g omoospace:package Scenes --packageVersion=1.10 --description 007 --items="SourceFiles/**/*.{blend,hip},Contents/Models"',
    );
    studio.run('nx g omoospace:subspace Heart --parent=FilmA --description=1.50');
    expect(studio.read(`${FILM}/Omoospace.yml`)).toContain(
      'version: "1.10"\n    description: "007"\n    items:\n      - SourceFiles/**/*.{blend,hip}\n      - Contents/Models\n',
    );
    expect(studio.read(`${FILM}/SourceFiles/FilmA/Heart/Subspace.yml`)).toContain(
      'description: "1.50"',
    );
    expect(statSync(scene).mtimeMs).toBe(1e9);
  });
});

describe('targets', () => {
  it('print the tree, and findings as JSON', () => {
    expect(studio.run('nx run MyFilm:tree')).toContain('SQ020/  (directory)');
    expect(studio.run('nx run MyFilm:tree --route=FilmA --depth=1 --format=mermaid')).toMatch(
      /flowchart LR\n {2}n0\[\["FilmA"]]\n[^]*"SQ020"/,
    );
    const { status, output } = studio.with({ [`${FILM}/ExternalData/A.zip`]: '' }, () =>
      studio.attempt('nx run MyFilm:check --format=json'),
    );
    expect([status, output]).toEqual([1, expect.stringContaining('"rule": "external-root-file"')]);
  });

  it('fail past maxWarnings, and annotate by the path in the repository', () => {
    studio.with({ [`${FILM}/SourceFiles/Untitled.ma`]: '' }, () => {
      studio.run('nx run MyFilm:check');
      expect(
        studio.attempt('nx run-many -t check --format=github --outputStyle=static --maxWarnings=0'),
      ).toMatchObject({
        status: 1,
        output: expect.stringContaining(
          `\n::warning file=${FILM}/SourceFiles/Untitled.ma,title=name-generic::`,
        ),
      });
    });
  });

  it('refuse to cache an update of the baseline that is set in project.json', () => {
    const targets = { check: { options: { updateBaseline: true } } };
    studio.with({ [`${FILM}/project.json`]: JSON.stringify({ name: 'MyFilm', targets }) }, () => {
      expect(studio.attempt('nx run MyFilm:check')).toMatchObject({
        status: 1,
        output: expect.stringContaining('--skipNxCache'),
      });
      expect(studio.run('nx run MyFilm:check --skipNxCache')).toContain(
        'Wrote .omoospace/baseline.json',
      );
    });
    studio.remove(`${FILM}/.omoospace`);
  });

  it('export one package as a folder, and nothing while the check fails', () => {
    studio.with({ [`${FILM}/SourceFiles/bad name.ma`]: '' }, () =>
      expect(studio.attempt('nx run MyFilm:export').status).toBe(1),
    );
    expect(studio.has('dist/MyFilm/Scenes-1.10.zip')).toBe(false);
    studio.run('nx run MyFilm:export --package=Scenes --format=dir');
    expect(studio.has('dist/MyFilm/Scenes-1.10/SourceFiles/FilmA/Heart.blend')).toBe(true);
    expect(studio.has('dist/MyFilm/Organs-1.0.0')).toBe(false);
  });
});

describe('inference', () => {
  const nxJsonWith = (more) => ({
    'nx.json': JSON.stringify({ ...JSON.parse(studio.read('nx.json')), ...more }),
  });

  it('gives twins, odd paths and a broken profile each a check of its own', () => {
    const odd = "shows/it's 100% [new] & 头骨/MyFilm";
    studio.run(`nx g omoospace:workspace Pilot --directory=shows`);
    const files = {
      [`${odd}/omoospace.yaml`]: 'brief: A remake',
      [`${odd}/Contents/.gitkeep`]: '',
      'shows/Pilot/Omoospace.yml': 'name: [',
      'shows/Pilot/ExternalData/Kit/Omoospace.yml': '',
      'shows/Pilot/ExternalData/Kit/project.json': '{ "name": "kit" }',
      'shows/Pilot/Episodes/Ep01/Omoospace.yml': '',
    };
    studio.with(files, () => {
      const twin = odd.replaceAll('/', '-');
      expect(studio.json('nx show projects --json').sort()).toEqual([
        'Ep01',
        'Pilot',
        'projects-MyFilm',
        twin,
      ]);
      expect(studio.attempt('nx run Pilot:check')).toMatchObject({
        status: 1,
        output: expect.stringContaining('Omoospace.yml:1:'),
      });
      studio.run('nx run projects-MyFilm:check');
      const check = () => studio.attempt('nx check', { cwd: odd });
      expect([check().status, check().output]).toEqual([0, expect.stringContaining(FROM_CACHE)]);
      expect(studio.with({ [`${odd}/a b.ma`]: '' }, check).status).toBe(1);
    });
    studio.remove('shows');
  });

  it('takes a project.json beside the profile, and other target names', () => {
    const files = {
      [`${FILM}/project.json`]: JSON.stringify({
        name: 'feature',
        tags: ['art'],
        targets: { lint: { options: { format: 'json' } } },
      }),
      ...nxJsonWith({
        plugins: [
          {
            plugin: 'omoospace',
            options: {
              checkTargetName: 'lint',
              exportTargetName: 'pack',
              treeTargetName: 'draw',
              reportTargetName: 'show',
            },
          },
        ],
      }),
    };
    studio.with(files, () => {
      const { tags, targets } = studio.json('nx show project feature --json');
      expect([tags, Object.keys(targets).sort()]).toEqual([
        ['art'],
        ['draw', 'links', 'lint', 'pack', 'review', 'show', 'verify'],
      ]);
      expect(studio.run('nx run feature:pack --package=Organs')).toMatch(
        /"findings"[^]*dist\/feature\/Organs-1\.0\.0\.zip/,
      );
      expect(studio.run('nx g omoospace:subspace A --project=feature --dry-run')).toContain(
        'CREATE',
      );
    });
  });

  it("refuses to run under another tool's cache settings, until they are kept off", () => {
    const theirs = { check: { cache: true, inputs: ['default'] }, export: { cache: true } };
    studio.with(nxJsonWith({ targetDefaults: theirs }), () => {
      expect(studio.attempt('nx run MyFilm:check')).toMatchObject({
        status: 1,
        output: expect.stringContaining('"omoospace:check": {}'),
      });
    });
    studio.with(nxJsonWith({ targetDefaults: { ...theirs, 'omoospace:check': {} } }), () => {
      expect(studio.attempt('nx run MyFilm:export')).toMatchObject({
        status: 1,
        output: expect.stringContaining('"omoospace:export": {}'),
      });
    });
    studio.with(nxJsonWith({ targetDefaults: theirs, plugins: [] }), () => {
      studio.run('nx g omoospace:init');
      expect(studio.run('nx run MyFilm:export')).toContain('Wrote');
    });
  });
});
