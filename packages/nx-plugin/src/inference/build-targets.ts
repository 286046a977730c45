// The targets of an omoospace that has build steps. They come from its profile, and from no scene.
import type { NxJsonConfiguration, TargetConfiguration } from '@nx/devkit';
import {
  childPath,
  fold,
  globTest,
  ignoringUserErrors,
  isWithin,
  parentPath,
} from '@omoospace/core/base';
import { type Disk, OWN_FOLDER } from '@omoospace/core/disk';
import { type BuildStep, mayMention, writesToDist } from '@omoospace/core/profile';
import type { Edge } from '@omoospace/core/queries';
import { readConfig } from '@omoospace/core/scan';
import { AFTER_DEPENDENCIES, fingerprintInput, type Input } from './cache-key';

export const BUILD_EXECUTOR = 'omoospace:build';

/** Undefined for an omoospace without steps. A damaged profile may have some, so its build must fail. */
export function stepsAt(disk: Disk, root: string): BuildStep[] | undefined {
  const config =
    mayMention(disk, root, 'build') && ignoringUserErrors(() => readConfig(disk, root));
  if (!config) return undefined;
  const { steps, file } = config;
  return steps.length > 0 || file.problems.some(({ doubtful }) => !doubtful) ? steps : undefined;
}

/** Whether a target of this name gets `"cache": true` from nx.json, as most workspaces give `build`. */
function isCachedByDefault(name: string, { targetDefaults = {} }: NxJsonConfiguration): boolean {
  const keys =
    BUILD_EXECUTOR in targetDefaults
      ? [BUILD_EXECUTOR]
      : Object.keys(targetDefaults).filter((key) => globTest(key)(name));
  return keys.some((key) => [targetDefaults[key]].flat().some((each) => each?.cache));
}

/** Nx refuses tasks that wait for each other. The executor builds what it needs of another omoospace anyway. */
export function isInCircle(root: string, edges: readonly Edge[]): boolean {
  const reached = new Set(edges.flatMap(({ from, to }) => (from === root ? to : [])));
  for (const each of reached) for (const { from, to } of edges) if (from === each) reached.add(to);
  return reached.has(root);
}

/** A pattern for all that a step writes, from `{dist}`. `run` may write more beside its output, so a folder is taken whole. */
function patternOf({ to = '', run, recipe }: BuildStep): string {
  const path = to.slice('{dist}/'.length);
  const folder = parentPath(path.replace(/[{#%].*/s, ''));
  if (folder && (run ?? recipe === 'render')) return `${folder}/**`;
  const name = path.endsWith('/') || path === '' ? `${path}**` : path;
  return recipe === 'render' && !/\.[a-z]\w+$/i.test(name)
    ? '**'
    : name.replace(/(\{\w+\}|\.?#+|%\d*d)+/g, '*');
}

function mayOverlap(a: string, b: string): boolean {
  const [startA = '', endA = startA] = a.split(/\*(?:.*\*)?/);
  const [startB = '', endB = startB] = b.split(/\*(?:.*\*)?/);
  const isApart =
    !a.includes('**') && !b.includes('**') && a.split('/').length !== b.split('/').length;
  return (
    !isApart &&
    (startA.startsWith(startB) || startB.startsWith(startA)) &&
    (endA.endsWith(endB) || endB.endsWith(endA))
  );
}

/** A hit restores all that a pattern matched, so a step is cached only if that can be no other's file. */
function isCacheable(step: BuildStep, steps: readonly BuildStep[], project: string): boolean {
  const pattern = patternOf(step);
  const others = steps.filter((other) => other !== step && writesToDist(other)).map(patternOf);
  const isPlain = !/[[\]{}()!?|]/.test(project + pattern);
  return isPlain && ![...others, 'report.html'].some((other) => mayOverlap(pattern, other));
}

export interface BuildContext {
  project: { name: string; root: string };
  steps: readonly BuildStep[];
  /** The name of the target that builds all steps. */
  name: string;
  /** Starts the `omoospace` command. */
  command: string;
  /** For `nx affected`. */
  files: Input[];
  nxJson: NxJsonConfiguration;
  waitsForOthers: boolean;
}

/** `key` stands for all that the jobs read, also in other omoospaces and outside the workspace. */
export function buildTargetsOf(context: BuildContext): {
  targets: Record<string, TargetConfiguration>;
  key: Input;
} {
  const { project, steps, name, command, files, nxJson, waitsForOthers } = context;
  const root = project.root || '.';
  const nameOf = (step: BuildStep) => `${name}-${step.name}`;
  const names = [name, `${name}-check`, ...steps.filter((step) => !writesToDist(step)).map(nameOf)];
  const mustBeCurrent = names.some((each) => isCachedByDefault(each, nxJson));
  const key = fingerprintInput(command, root, '--build', ...(mustBeCurrent ? ['--current'] : []));
  const before = waitsForOthers ? [`^${name}`] : [];
  // A hit restores the receipts too, or they would not fit the files.
  const outputsOf = (step: BuildStep) => [
    `{workspaceRoot}/dist/${project.name}/${patternOf(step)}`,
    `{workspaceRoot}/${childPath(project.root, OWN_FOLDER)}/built/${fold(step.name)}/*.json`,
  ];
  const target = (description: string, more: TargetConfiguration): TargetConfiguration => ({
    executor: BUILD_EXECUTOR,
    // A hit on an output folder would delete the other files in it.
    cache: false,
    inputs: mustBeCurrent ? [...files, key] : files,
    outputs: [],
    metadata: { description, technologies: ['omoospace'] },
    ...more,
  });
  const toDist = steps.filter(writesToDist);
  const cached = toDist.filter((step) => isCacheable(step, steps, project.name + project.root));
  const ofStep = (step: BuildStep) =>
    target(`Builds the step ${step.name}.`, {
      options: { step: step.name },
      dependsOn: before,
      ...(writesToDist(step) && { outputs: outputsOf(step) }),
      ...(cached.includes(step) && {
        cache: true,
        inputs: [
          ...files,
          fingerprintInput(
            command,
            root,
            '--build',
            `--step=${Buffer.from(step.name).toString('hex')}`,
          ),
          AFTER_DEPENDENCIES,
        ],
      }),
    });
  const targets = {
    [name]: target('Makes the contents that are out of date.', {
      dependsOn: [...before, ...cached.map(nameOf)],
      outputs: toDist.flatMap(outputsOf),
    }),
    ...Object.fromEntries(steps.map((step) => [nameOf(step), ofStep(step)])),
    [`${name}-check`]: target('Fails if a content is out of date. It runs no program.', {
      options: { check: true },
    }),
  };
  return { targets, key };
}

/** Whether a cache hit on these outputs would touch an omoospace's work. */
export const reachesIntoAny = (outputs: readonly string[], folders: readonly string[]) =>
  outputs.some((output) => {
    const base = parentPath(`${output}/`.replace(/[*{[(].*/s, '')).replace(/^\.\/?/, '');
    return folders.some((folder) => isWithin(base, folder) || isWithin(folder, base));
  });
