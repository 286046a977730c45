import { join } from 'node:path';
import {
  count,
  counted,
  groupBy,
  OmoospaceError,
  parentPath,
  suggestCommand,
} from '@omoospace/core/base';
import { type Disk, overlay } from '@omoospace/core/disk';
import { changesFrom, type Plan, type PlannedChange, warningNotes } from '@omoospace/core/plan';
import { RelinkError } from '@omoospace/formats';
import {
  following,
  type LinkGoalFinder,
  type Member,
  ProjectFolder,
  relinkingsIn,
  tryChanges,
} from '@omoospace/graph';
import {
  changesOf,
  describeMoves,
  type Relocation,
  waitForRunningChange,
} from '@omoospace/journal';
import { describeOutputs, rewritesFor } from '@omoospace/reorganise';
import { applyUpdate, type ProjectUpdate } from './apply-update';
import { aimingAt } from './fit';
import { describeStep, describeUnsearched } from './outdated-text';
import { describeRendering } from './rendering-text';
import { Search, type SearchRequest } from './search';
import { newNameOf, type SceneUpdate, Updates } from './updates';

export interface UpdateRequest extends SearchRequest {
  /** As `undo` shows it. */
  command: string;
  /** Called with the omoospace in which the update can be undone. */
  onChosen?: (root: string) => void;
}

const MAX_REFUSALS = 20;

/** Moves links on to newer versions. A scene with a version gets its next one, and any other is rewritten. */
export async function planUpdate(
  disk: Disk,
  roots: readonly string[],
  request: UpdateRequest,
): Promise<Plan> {
  assertOptions(request);
  const search = new Search(disk, roots, true);
  const updates = new Updates(search);
  for (const use of counted('Comparing versions', await search.find(request)))
    await updates.add(use);
  for (const use of await search.beneath(request))
    if (use.wanted)
      updates.leave(use, use.wanted, `${request.in} loads that scene, so leave out --in.`);
  const [first = ''] = roots;
  if (updates.refusals.length > 0)
    return { root: first, actions: [], ...refusalOf(updates.refusals) };
  await updates.follow();
  await search.assertPinsKnown(
    [...updates.scenes.values()].flatMap(({ versions }) => [...versions.keys()]),
  );

  const parts: ProjectUpdate[] = [];
  for (const [member, scenes] of groupBy(updates.scenes.values(), (each) => each.member))
    parts.push(await planProject(member, scenes, updates));
  const { root } = parts.find((part) => part.root === first) ?? parts[0] ?? { root: first };
  request.onChosen?.(root);
  const left = [...updates.left, ...warningNotes(await search.unreadable())];
  const { size } = updates.scenes;
  return {
    root,
    actions: [],
    changes: parts.flatMap((part) => changesFrom(root, part.root, changesIn(part))),
    notes: [
      ...[...updates.scenes.values()].flatMap((each) => describeUpdate(each, updates)),
      ...left,
      ...(updates.pinned.size > 0
        ? [`Pins hold ${count(updates.pinned.size, 'link')} at an old version.`]
        : []),
      ...(size + left.length === 0
        ? ['Nothing needs to change.', ...describeUnsearched(search.unsearched())]
        : []),
    ],
    finish:
      size === 0
        ? undefined
        : async (progress) => {
            for (const part of parts) await waitForRunningChange(part.root);
            const kept = await applyUpdate(root, request.command, parts);
            return [
              ...kept,
              `Updated ${count(size, 'scene')}. "${suggestCommand('undo')}" reverses it.`,
              ...(await describeRendering(parts, progress)),
            ];
          },
    failure:
      left.length === 0
        ? undefined
        : new OmoospaceError(
            'broken-link',
            'Not every scene could be updated.',
            'The lines above say what to do.',
          ),
  };
}

function assertOptions({ route, to }: SearchRequest): void {
  if (to === undefined) return;
  if (!/^v?\d+(\.\d+)*$/i.test(to))
    throw new OmoospaceError(
      'invalid-option',
      `"${to}" is no version.`,
      'Give one such as --to=v003.',
    );
  if (route === undefined)
    throw new OmoospaceError(
      'invalid-option',
      '--to is the version of one thing.',
      `Name it, as in "${suggestCommand('update', 'Crab', `--to=${to}`)}".`,
    );
}

function refusalOf(refusals: readonly string[]): Pick<Plan, 'notes' | 'failure'> {
  const more = refusals.length - MAX_REFUSALS;
  return {
    notes: [
      ...refusals.slice(0, MAX_REFUSALS),
      ...(more > 0 ? [`So it is with ${count(more, 'more link')}.`] : []),
    ],
    failure: new OmoospaceError(
      'broken-link',
      'Nothing was updated, since that would break links.',
      'Restore what the new version lacks, choose another with --to, or leave those scenes out with a pin or with --in.',
    ),
  };
}

/** Tries each rewrite in memory, so that a failure comes before anything is written. */
async function planProject(
  member: Member,
  scenes: readonly SceneUpdate[],
  updates: Updates,
): Promise<ProjectUpdate> {
  const { config, project } = member;
  const versions = new Map(scenes.flatMap((each) => [...each.versions]));
  // A scene that follows another loads a version that is not there yet.
  const pending = [
    ...[...versions.values()].map(({ file }) => file),
    ...scenes.flatMap(({ next }) => next?.copies.map(({ to }) => to) ?? []),
  ]
    .map((file) => join(project.fullOf(file)))
    .filter((path) => !config.disk.follow(path));
  const disk = overlay(config.disk, new Map(pending.map((path) => [path, Buffer.alloc(0)])));
  const after = new ProjectFolder(disk, config.root, config);
  const moves = new Map(scenes.flatMap(movesOf).map(({ from, to }) => [from, to]));
  const moved = (path: string) => moves.get(path) ?? path;
  const updated = aimingAt(versions);
  const rebased = following(project, moved);
  const aim: LinkGoalFinder = (link, scene, format) =>
    updated(link, scene, format) ??
    (link.role === 'input' && moves.has(scene.path) ? rebased(link, scene, format) : undefined);
  const relinkings = relinkingsIn(member, after, moved, aim, {
    scenes: scenes.map(({ scene }) => scene),
  });
  const copies: ProjectUpdate['copies'] = [];
  const relinkingOf = new Map(relinkings.map((each) => [each.scene, each]));
  for (const { scene, next: version } of counted('Trying the new links', scenes)) {
    // Two scenes that go into the next folder together keep the path between them.
    const { linkChanges = [], changes: inputs = [] } = relinkingOf.get(scene) ?? {};
    const refuse = (why: string) =>
      new OmoospaceError(
        'broken-link',
        `${updates.sceneName(member, scene.path)} cannot be updated: ${why}.`,
        'Nothing was changed. Update it in its own program.',
      );
    const obstacle = linkChanges.find(
      (each) => each.obstacle && !each.link.stored.isOptional,
    )?.obstacle;
    if (obstacle) throw refuse(obstacle);
    if (!version) continue;
    const changes = [...inputs, ...version.outputs];
    await tryChanges({ path: version.scene.real, name: scene.path }, changes).catch(
      (error: unknown) => {
        throw error instanceof RelinkError ? refuse(error.message) : error;
      },
    );
    copies.push({ version, changes });
  }
  const inPlace = relinkings.filter(({ scene }) => !updates.scenes.get(scene)?.next);
  const rewrites = await rewritesFor({ member, keyOf: (path) => path, isOwn: true }, inPlace);
  return { root: config.root, hasSteps: config.steps.length > 0, copies, rewrites };
}

/** What goes into another folder. The links of such a scene start from elsewhere. */
function movesOf({ scene, next }: SceneUpdate): Relocation[] {
  if (!next || parentPath(next.path) === parentPath(scene.path)) return [];
  return [{ from: scene.path, to: next.path }, ...next.copies];
}

function changesIn({ copies, rewrites }: ProjectUpdate): PlannedChange[] {
  return [
    ...copies
      .flatMap(({ version }) => [{ from: version.scene.path, to: version.path }, ...version.copies])
      .map(({ from, to }) => ({ action: 'copy', path: from, to }) as const),
    ...changesOf(rewrites.steps),
  ];
}

function describeUpdate(
  { member, scene, next, versions }: SceneUpdate,
  updates: Updates,
): string[] {
  const name = updates.sceneName(member, scene.path);
  const steps = [...versions].map(
    ([use, { label }]) => `  ${describeStep(use.name, use.own.label, label)}`,
  );
  if (!next) return [`RELINK ${name}`, ...new Set(steps)];
  const details = [...describeOutputs(next.outputs), ...describeMoves(next.copies, 'COPY')];
  return [
    `VERSION ${name} -> ${newNameOf(next)}`,
    ...new Set(steps),
    ...details.map((line) => `  ${line}`),
  ];
}
