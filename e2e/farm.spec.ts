import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { join } from 'node:path';
import {
  filesIn,
  framesOf,
  FRAMES,
  hook,
  PLATE,
  script,
  SHOT,
  shotFilm,
  takeRuns,
  WAYS,
} from '../packages/build/testing';
import { blendFilm, cleanRenderOf, edit, pixelsIn } from '../packages/build/testing/blender';
import { averagesOf, projectOf } from '../packages/build/testing/media';
import { folderWith, put } from '../packages/core/testing';
import { describeWith } from '../packages/formats/testing/blender';
import { Cluster, until } from './slurm';
import { Studio } from './studio';

const studio = new Studio('farm');
const cluster = new Cluster(join(process.env.E2E_FOLDER, 'slurm'));
const FARM = { partition: 'render', time: 5 };

beforeAll(() => void studio.withPlugin());

function withFarm(root, farm = FARM) {
  const profile = JSON.parse(fs.readFileSync(join(root, 'Omoospace.yml'), 'utf8'));
  return put(root, { 'Omoospace.yml': JSON.stringify({ ...profile, farm }, null, 2) });
}

/** A shot of three frames and the edit after it, in a folder whose name a shell would misread. */
function film(code = '') {
  const root = join(folderWith(), "Crab's $film %j");
  const cut = script({ reads: `../${FRAMES}`, writes: '../Contents/Cut.####.txt', frames: [1, 1] });
  fs.renameSync(shotFilm(WAYS[1][1], { 'SourceFiles/Cut.nk': cut }), root);
  return withFarm(hook(root, code));
}

const lineFor = (root, flags = '--farm=slurm') =>
  `omoospace build '${root.replaceAll("'", "'\\''")}' ${flags}`;
const build = (root, flags) => studio.attempt(lineFor(root, flags), { env: cluster.env });
const start = (root) =>
  spawn('omoospace', ['build', '--farm=slurm'], {
    cwd: root,
    env: { ...studio.env, ...cluster.env },
    stdio: 'ignore',
  });
const waitsFor = (name) =>
  `for (const end = Date.now() + 90_000; !fs.existsSync("${name}") && Date.now() < end; ) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50);`;
const hasRun = (root) => until(() => fs.existsSync(join(root, 'runs.txt')), 'a task');
const SHOT_RUNS = ['SH010.nk 1-1', 'SH010.nk 2-2', 'SH010.nk 3-3'];

function expectBuilt(root) {
  expect(filesIn(root, 'Contents/Renders')).toEqual(framesOf('a(sky)'));
  expect(build(root, '--check').output).toBe('2 jobs are current.\n');
}

it('says so if there is no sbatch', () => {
  const { status, output } = studio.attempt(lineFor(film()), {
    env: { OMOOSPACE_SBATCH: '/nowhere' },
  });
  expect([status, output]).toEqual([
    2,
    expect.stringContaining("needs Slurm's program sbatch, which was not found"),
  ]);
});

it("another farm can run a dry run's tasks, and a second try takes over from a node that died", () => {
  const root = film();
  const { tasks } = JSON.parse(build(root, '--dry-run --json').stdout);
  expect(tasks.map(({ after }) => after.length)).toEqual([0, 0, 0, 3]);
  // What a task leaves when its machine is switched off.
  hook(
    root,
    `for (const name of fs.readdirSync('.omoospace/building', { recursive: true }).filter((each) => each.endsWith('.lock')))
    if (frame === 2) fs.writeFileSync('.omoospace/building/' + name.replace(/\\w{6}(?=-\\d+\\.lock)/, 'abcdef'), '');
    if (frame === 2) process.exit(1)`,
  );
  const run = ({ command, cwd }) =>
    studio.attempt(`cd '${cwd.replaceAll("'", "'\\''")}' && ${command.join(' ')}`).status;
  expect(tasks.slice(0, 3).map(run)).toEqual([0, 1, 0]);
  hook(root, '');
  expect([tasks[1], tasks[3]].map(run)).toEqual([0, 0]);
  expectBuilt(root);
  expect(Object.keys(filesIn(root, '.omoospace')).filter((path) => path.endsWith('.lock'))).toEqual(
    [],
  );
});

describeWith('slurmctld')('on Slurm', () => {
  beforeAll(() => cluster.start());
  afterAll(() => cluster.stop());

  it('both nodes render a shot that is past the limit on an array, and then its edit, as one machine does', () => {
    const root = withFarm(
      blendFilm(
        "bpy.data.materials['Cube'].node_tree.nodes['Emission'].inputs[0].default_value = (1, 0, 0, 1)",
        { frames: { scenes: 'SourceFiles', recipe: 'render' } },
      ),
    );
    put(root, {
      'SourceFiles/Cut.mlt': projectOf([['../Contents/Renders/SH010/SH010.%04d.png', 4]]),
    });
    expect(build(root)).toMatchObject({
      status: 0,
      output: expect.stringContaining('2 jobs were built'),
    });
    expect(new Set(cluster.ask('squeue', '-h', '-t', 'all', '-o', '%N').split('\n'))).toEqual(
      new Set(['n1', 'n2']),
    );
    expect(cluster.jobs('-t', 'all')).toHaveLength(5);
    expect(pixelsIn(root, 'Contents/Renders/SH010')).toEqual(cleanRenderOf(root));
    expect(averagesOf(join(root, 'Contents/Videos/Cut.mp4'))).toEqual(['red', 'red', 'red', 'red']);
    const movie = fs.readFileSync(join(root, 'Contents/Videos/Cut.mp4'));
    fs.rmSync(join(root, 'Contents/Videos/Cut.mp4'));
    expect(build(root, '').status).toBe(0);
    expect(fs.readFileSync(join(root, 'Contents/Videos/Cut.mp4'))).toEqual(movie);

    edit(root, 'scene.frame_set(3)');
    expect([build(root).output, cluster.jobs('-t', 'all').length]).toEqual([
      '2 jobs are current.\n',
      5,
    ]);
  });

  it('a task that fails once is tried again', () => {
    const root = film(
      'if (frame === 2 && !fs.existsSync("failed")) fs.writeFileSync("failed", ""), process.exit(1)',
    );
    expect(build(root).status).toBe(0);
    expect(takeRuns(root).sort()).toEqual(['Cut.nk 1-1', ...SHOT_RUNS, 'SH010.nk 2-2'].sort());
    expectBuilt(root);
  });

  it('one that fails twice fails its job with its log, and what follows is skipped', () => {
    const root = film('if (frame === 2) console.log("no licence"), process.exit(1)');
    const { status, output } = build(root);
    expect([status, output]).toEqual([
      1,
      expect.stringMatching(
        /FAILED frames SH010: .* ended as FAILED[^]*no licence[^]*SKIP frames Cut/,
      ),
    ]);
    expect([takeRuns(root).length, cluster.jobs()]).toEqual([4, []]);
  });

  it('nothing is submitted for a job that lacks an input, or with a wrong option', () => {
    const before = cluster.jobs('-t', 'all').length;
    const root = film();
    expect(build(withFarm(root, { partition: 'rendr' })).output).toMatch(
      /sbatch has failed: .*invalid partition/i,
    );
    expect(build(withFarm(root, { array: '1-9' })).output).toMatch(
      /Omoospace\.yml:\d+:\d+: A build cannot pass --array/,
    );
    fs.rmSync(join(withFarm(root), PLATE));
    expect(build(root)).toMatchObject({
      status: 1,
      output: expect.stringContaining(`${SHOT} loads ${PLATE}, which is not there`),
    });
    expect(cluster.jobs('-t', 'all')).toHaveLength(before);
  });

  it('a submitter that was killed finds its jobs again, and submits none twice', async () => {
    const before = cluster.jobs('-t', 'all').length;
    const root = film(waitsFor('go'));
    const first = start(root);
    await hasRun(root);
    await until(() => cluster.jobs().length === 4, 'all tasks');
    first.kill('SIGKILL');
    const second = spawn('omoospace', ['build', '--farm=slurm'], {
      cwd: root,
      env: { ...studio.env, ...cluster.env },
    });
    expect(String((await once(second.stderr, 'data'))[0])).toContain(
      'frames SH010 is already on the farm',
    );
    put(root, 'go');
    expect((await once(second, 'exit'))[0]).toBe(0);
    expect([takeRuns(root).sort(), cluster.jobs('-t', 'all').length - before]).toEqual([
      ['Cut.nk 1-1', ...SHOT_RUNS],
      4,
    ]);
    expectBuilt(root);
  });

  it('Ctrl-C cancels its jobs, and the next build does the rest', async () => {
    const root = film(waitsFor('go'));
    const submitter = start(root);
    await hasRun(root);
    submitter.kill('SIGINT');
    expect((await once(submitter, 'exit'))[0]).not.toBe(0);
    await until(() => cluster.jobs().length === 0, 'an empty queue');
    expect(takeRuns(root).length).toBeLessThan(3);
    expect(build(put(root, 'go')).status).toBe(0);
    expectBuilt(root);
  });

  it.each([
    ['that Slurm puts back in its queue', FARM],
    ['that it does not', { ...FARM, 'no-requeue': true }],
  ])('a node dies under a task %s', async (_, farm) => {
    const root = withFarm(
      film(
        `if (process.env.SLURMD_NODENAME === 'n2') { fs.writeFileSync('pids', process.ppid + ' ' + process.pid); ${waitsFor('never')} }`,
      ),
      farm,
    );
    const submitter = start(root);
    const ended = once(submitter, 'exit');
    await until(() => fs.existsSync(join(root, 'pids')), 'a task on n2');
    // The controller would find that out by itself only after minutes.
    cluster.ask('scontrol', 'update', 'NodeName=n2', 'State=DOWN', 'Reason=dead');
    for (const pid of fs.readFileSync(join(root, 'pids'), 'utf8').split(' '))
      studio.attempt(`kill -KILL ${pid}`);
    expect((await ended)[0]).toBe(0);
    expectBuilt(root);
    cluster.ask('scontrol', 'update', 'NodeName=n2', 'State=RESUME');
  });
});
