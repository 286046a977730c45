// The jobs that a request covers, in the order in which they must run.
import {
  cached,
  counted,
  groupBy,
  OmoospaceError,
  parentPath,
  type ProgressOptions,
  suggestChoice,
  suggestCommand,
} from '@omoospace/core/base';
import { assertFinished, cachingDisk, realDisk } from '@omoospace/core/disk';
import { type Model, requireSubspace } from '@omoospace/core/model';
import { startsWith } from '@omoospace/core/names';
import { assertSound } from '@omoospace/core/profile';
import { type OmoospaceConfig, readConfig } from '@omoospace/core/scan';
import { fullPathOf } from '@omoospace/graph';
import { type Job, jobsOf, nameOf, readModel } from '../jobs/job';
import { BuildProject } from '../jobs/project';
import { Writers } from '../jobs/writers';
import { Hashes } from '../records/hashes';
import type { Survey } from '../jobs/survey';
import { outputsOf, snapshotFor, withInputs } from './survey';

export interface Selection {
  routes?: readonly string[];
  steps?: readonly string[];
  /** One job's id. The jobs that it follows are left out. */
  job?: string;
  /** Leaves out the jobs that fail this test, unless another needs them. */
  isWanted?: (job: Job) => boolean;
}

export interface PlannedJob extends Survey {
  /** The jobs whose outputs it loads. */
  after: PlannedJob[];
  /** False for one that is only needed by another. */
  isAsked: boolean;
}

export interface BuildPlan {
  /** Each comes after those that it follows. */
  jobs: PlannedJob[];
  /** Those that were asked for come first. */
  projects: BuildProject[];
  hashes: Hashes;
  /** The jobs that write a file, by its full path. */
  writersOf(full: string): Job[];
  /** Also knows the jobs that were not asked for. */
  isJob: (project: BuildProject, id: string) => boolean;
  notes: string[];
}

interface Opened {
  project: BuildProject;
  model: Model;
  jobs: Job[];
}

class Planner {
  readonly opened = new Map<string, Opened>();
  readonly writers = new Writers();
  readonly known = new Map<Job, Omit<Survey, 'inputs'>>();
  /** For a job whose scene cannot be read here, its receipt says what it writes. */
  readonly recorded = new Map<string, Job>();

  constructor(readonly hashes: Hashes) {}

  /** With `only`, the scenes of the other jobs are not read. */
  async open(project: BuildProject, only?: string): Promise<Opened> {
    const { config } = project;
    assertFinished(config.change.unfinished === 'cut-off' ? 'cut-off' : undefined);
    assertSound(config.file.problems);
    const model = await readModel(config);
    const jobs = config.steps
      .flatMap((step) => jobsOf(project, model, step))
      .filter(({ id }) => id === (only ?? id));
    const snapshot = await snapshotFor(project, this.hashes, jobs);
    await snapshot.read(jobs.map(({ scene }) => project.canonical(scene)));
    for (const job of counted('Finding outputs', jobs)) {
      const known = await outputsOf(job, snapshot);
      const receipt = known.outputs ? undefined : project.receipts.get(job.id);
      this.known.set(job, known);
      if (known.outputs) this.writers.add(job, known.outputs);
      for (const { path } of typeof receipt === 'object' ? receipt.outputs : [])
        this.recorded.set(project.folder.fullOf(path), job);
    }
    return cached(this.opened, project.top, () => ({ project, model, jobs }));
  }

  writersOf(full: string): Job[] {
    const job = this.recorded.get(full);
    return job ? [job] : this.writers.of(full);
  }

  async upstreamOf({ job, inputs }: Survey): Promise<Job[]> {
    const { project } = job;
    const receipt = inputs.isPartial ? project.receipts.get(job.id) : undefined;
    const listed = typeof receipt === 'object' ? receipt.inputs : [];
    const files = [
      ...inputs.files.keys(),
      ...listed.map(({ path }) => project.folder.fullOf(path)),
    ];
    const folders = new Set([
      ...files.map(parentPath),
      ...inputs.awaited.map(({ folder }) => folder),
    ]);
    for (const folder of project.workspace.projects.length > 1 ? folders : [])
      await this.openIfBuilt(project.workspace.omoospaceAt(project.folder, folder, true)?.config);
    const writers = [
      ...files.flatMap((file) => this.writersOf(file)),
      ...inputs.awaited.flatMap((target) => this.writers.ofAny(target)),
    ];
    return [...new Set(writers)].filter((writer) => writer !== job);
  }

  private async openIfBuilt(config: OmoospaceConfig | undefined): Promise<void> {
    if (!config || config.steps.length === 0 || this.opened.has(fullPathOf(config.root))) return;
    const project = new BuildProject(config);
    await this.open(project).catch((error: unknown) => {
      if (!(error instanceof OmoospaceError)) throw error;
      throw new OmoospaceError(error.code, `In ${project.name}: ${error.problem}`, error.remedy);
    });
  }
}

export async function planBuild(
  roots: readonly string[],
  selection: Selection = {},
  progress: ProgressOptions = {},
): Promise<BuildPlan> {
  const disk = cachingDisk(realDisk);
  const asked = roots.map((root) => new BuildProject(readConfig(disk, root)));
  const tops = asked.flatMap(({ workspace }) => workspace.projects.map(({ top }) => top));
  const planner = new Planner(new Hashes([...new Set(tops)], progress));
  const opened: Opened[] = [];
  for (const project of asked) opened.push(await planner.open(project, selection.job));

  const selected = select(opened, selection);
  const planned = new Map<Job, PlannedJob>();
  const plannedOf = (job: Job, isAsked = false) =>
    cached(planned, job, () => ({
      ...withInputs(planner.known.get(job) as Omit<Survey, 'inputs'>),
      after: [],
      isAsked,
    }));
  for (const job of counted('Finding inputs', selected)) plannedOf(job, true);
  for (const each of selection.job === undefined ? planned.values() : [])
    each.after = (await planner.upstreamOf(each)).map((job) => plannedOf(job));
  for (const [job, other, target] of planner.writers.clashes())
    if (planned.has(job) || planned.has(other))
      throw new OmoospaceError(
        'invalid-profile',
        `${job.scene} in the step ${job.step.name} and ${other.scene} in the step ${other.step.name} both write ${job.project.pathOf(target.path)}.`,
        'Give each an output of its own, or take one out of its step.',
      );
  const ids = new Map<BuildProject, Set<string>>();
  const idsOf = (project: BuildProject) =>
    cached(ids, project, () => new Set(planner.opened.get(project.top)?.jobs.map(({ id }) => id)));
  return {
    jobs: inOrder([...planned.values()]),
    projects: [...planner.opened.values()].map(({ project }) => project),
    hashes: planner.hashes,
    isJob: (project, id) => selection.job !== undefined || idsOf(project).has(id),
    writersOf: (full) => planner.writersOf(full),
    notes: selection.job === undefined ? opened.flatMap(idleStepsOf) : [],
  };
}

function idleStepsOf({ project, jobs }: Opened): string[] {
  const busy = new Set(jobs.map(({ step }) => step));
  return project.config.steps.flatMap((step) =>
    busy.has(step) ? [] : `The step ${step.name} matches no scene of ${project.name} yet.`,
  );
}

function select(
  opened: readonly Opened[],
  { routes = [], steps = [], job, isWanted }: Selection,
): Job[] {
  const names = [
    ...new Set(opened.flatMap(({ project }) => project.config.steps.map(({ name }) => name))),
  ];
  const refuse = (problem: string, remedy: string) =>
    new OmoospaceError('not-found', problem, remedy);
  if (names.length === 0)
    throw refuse(
      'The profile has no build step.',
      `Add one with "${suggestCommand('build-step')}".`,
    );
  const unknown = steps.find((name) => !names.includes(name));
  if (unknown !== undefined)
    throw refuse(`There is no step "${unknown}".`, suggestChoice(unknown, names));

  const jobs = opened
    .flatMap((each) => each.jobs)
    .filter(
      (each) =>
        (steps.length === 0 || steps.includes(each.step.name)) && (isWanted?.(each) ?? true),
    );
  if (job !== undefined) {
    const own = jobs.filter(({ id }) => id === job);
    if (own.length > 0) return own;
    throw refuse(`There is no job "${job}".`, 'Its scene may have moved. Plan the build again.');
  }
  if (routes.length === 0) return jobs;
  const byProject = groupBy(jobs, ({ project }) => project);
  const onRoute = routes.flatMap((typed) => {
    const errors: unknown[] = [];
    const found = opened.flatMap(({ project, model }) => {
      try {
        const { route } = requireSubspace(model, typed);
        return (byProject.get(project) ?? []).filter((each) => startsWith(each.route, route));
      } catch (error) {
        errors.push(error);
        return [];
      }
    });
    if (found.length > 0) return found;
    if (errors.length === opened.length) throw errors[0];
    throw refuse(
      `No step builds a scene of ${typed}.`,
      'Add it to the scenes or the subspaces of one.',
    );
  });
  return [...new Set(onRoute)];
}

function inOrder(all: readonly PlannedJob[]): PlannedJob[] {
  const ordered = new Set<PlannedJob>();
  for (const start of all) {
    // Each job on the way down, with how many of those before it were visited.
    const way = ordered.has(start) ? [] : [{ planned: start, visited: 0 }];
    const isOnWay = new Set([start]);
    for (let top = way.at(-1); top; top = way.at(-1)) {
      const next = top.planned.after[top.visited++];
      if (!next) {
        ordered.add(top.planned);
        way.pop();
      } else if (!ordered.has(next)) {
        if (isOnWay.has(next))
          throw circleError(
            way.map(({ planned }) => planned),
            next,
          );
        isOnWay.add(next);
        way.push({ planned: next, visited: 0 });
      }
    }
  }
  return [...ordered];
}

function circleError(way: readonly PlannedJob[], first: PlannedJob): OmoospaceError {
  const [start, ...rest] = [...way.slice(way.indexOf(first)), first].map(({ job }) => nameOf(job));
  return new OmoospaceError(
    'invalid-profile',
    `The jobs form a circle: ${start} loads the output of ${rest.join(', which loads that of ')}.`,
    'Take one of those links out, or one of the scenes out of its step.',
  );
}
