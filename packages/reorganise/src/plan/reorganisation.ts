import { basename } from 'node:path';
import { carryReceipts } from '@omoospace/build';
import {
  type Ask,
  count,
  groupBy,
  isWithin,
  OmoospaceError,
  parentPath,
  suggestCommand,
} from '@omoospace/core/base';
import { at, baselineIn, writeBaseline } from '@omoospace/core/check';
import { everyEntry, type Model, type Omoospace, readOmoospace } from '@omoospace/core/model';
import { formatRoute, isSameRoute, type Route } from '@omoospace/core/names';
import type { Plan } from '@omoospace/core/plan';
import {
  assertSound,
  CUT_PATH,
  IDS_PATH,
  readCut,
  readFolderIds,
  writeCut,
  writeFolderIds,
} from '@omoospace/core/profile';
import { foldersIn } from '@omoospace/core/scan';
import {
  applySteps,
  describeSteps,
  Draft,
  movedFiles,
  relocationsOf,
  type Step,
  stepsOf,
} from '@omoospace/journal';
import { followLfs } from '../follow/follow-lfs';
import { followGitFiles } from '../follow/follow-patterns';
import { type BeforeAndAfter, followProfile, followRoute } from '../follow/follow-profile';
import { Impact, type LinkOutcome } from '../impact/impact';
import type { LateBreaks } from '../impact/late-breaks';
import { describeForGit } from '../move/git-notes';

/** A draft to reorganise these main folders in. */
export function draftOf({ config, model }: Omoospace, ...mainFolders: string[]): Draft {
  assertSound(config.file.problems);
  assertListed(model, ...mainFolders);
  return new Draft(config.disk, config.root);
}

/** A plan made from an incomplete scan would leave the unlisted files behind. */
export function assertListed({ top }: Model, ...mainFolders: string[]): void {
  const folder = foldersIn(top).find(
    ({ path, failure }) => failure && mainFolders.some((main) => isWithin(path, main)),
  );
  if (folder)
    throw new OmoospaceError('unreadable', `Cannot read ${folder.path}:`, `${folder.failure}.`);
}

/** Scans the draft, and updates the paths in the profile, the baseline, the cut, the folder ids and git's files. */
export async function followMoves(
  before: Omoospace,
  draft: Draft,
  notes: string[],
): Promise<BeforeAndAfter> {
  const after = await readOmoospace(draft.root, draft);
  const routes = new Map(after.model.sources.map(({ entry, route }) => [entry.path, route]));
  const pathNow = (original: string) => draft.pathNow(original);
  const change = { before, after, pathNow, routeNow: (path: string) => routes.get(pathNow(path)) };

  const profile = followProfile(change, notes);
  if (profile) draft.write(after.config.file.path, profile);
  followBaseline(change, draft);
  followCut(change, draft);
  const ids = readFolderIds(draft, draft.root);
  if ([...ids.values()].some((path) => pathNow(path) !== path))
    draft.write(
      IDS_PATH,
      writeFolderIds(new Map([...ids].map(([id, path]) => [id, pathNow(path)]))),
    );
  followGitFiles(draft);
  return change;
}

function followCut(change: BeforeAndAfter, draft: Draft): void {
  const clips = readCut(draft, draft.root) ?? [];
  const now = clips.map((clip) => ({ ...clip, shot: followRoute(clip.shot, change) ?? clip.shot }));
  if (now.some(({ shot }, index) => shot !== clips[index]?.shot))
    draft.write(CUT_PATH, writeCut(now));
}

/** A known finding must not count as new because its file has moved. */
function followBaseline(change: BeforeAndAfter, draft: Draft): void {
  const baseline = baselineIn(change.before.model);
  const { settings } = change.before.model;
  if (baseline.entries.length === 0) return;
  const sequences = ({ model }: Omoospace) =>
    everyEntry(model)
      .filter(({ sequence }) => sequence)
      .map(at);
  const patterns = new Map(sequences(change.after).map(({ path, sequence }) => [path, sequence]));
  const patternsNow = new Map(
    sequences(change.before).map(({ path, sequence }) => [
      sequence,
      patterns.get(change.pathNow(path)),
    ]),
  );
  const entries = baseline.entries.map((entry) => ({
    ...entry,
    path: patternsNow.get(entry.path) ?? change.pathNow(entry.path),
  }));
  if (entries.some(({ path }, index) => path !== baseline.entries[index]?.path))
    draft.write(settings.baseline, Buffer.from(writeBaseline(entries)));
}

/** The scan of the result must give each source the route that was meant for it. */
export function assertRoutes(change: BeforeAndAfter, newRouteOf: (route: Route) => Route): void {
  for (const { entry, route, isSubspace } of change.before.model.sources) {
    if (
      entry.role === 'fixed' ||
      entry.role === 'sidecar' ||
      (entry.kind === 'folder' && !isSubspace)
    )
      continue;
    const now = change.routeNow(entry.path);
    if (!now || isSameRoute(now, newRouteOf(route))) continue;
    throw new OmoospaceError(
      'invalid-name',
      `${entry.path} would get the route ${formatRoute(now)}, and not ${formatRoute(newRouteOf(route))}.`,
      'Nothing was changed. Move or rename that one by hand first.',
    );
  }
}

export interface Reorganisation extends Plan {
  /** How many links `relink` would mend, of those that the plan breaks or skips files for. */
  mendable: number;
}

/**
 * The plan for a draft. It lists the changes, then `notes`, then the effect on links. If a link
 * would break, it only reports that. `siblings` are the drafts of other omoospaces.
 */
export async function planOf(
  draft: Draft,
  command: string,
  notes: readonly string[],
  impact: Impact,
  siblings: readonly Draft[] = [],
): Promise<Reorganisation> {
  const { notes: broken, mendable, failure, ...outcome } = await impact.resolveLinks(draft);
  if (failure) return { root: draft.root, actions: [], notes: broken, failure, mendable };
  return { ...planWith(draft, command, [...notes, ...broken], { ...outcome, siblings }), mendable };
}

export function planWith(
  draft: Draft,
  command: string,
  notes: readonly string[],
  {
    rewrites = [],
    late,
    siblings = [],
  }: Pick<LinkOutcome, 'rewrites' | 'late'> & { siblings?: readonly Draft[] } = {},
): Plan {
  const { root } = draft;
  const files = movedFiles(draft);
  const lfs = followLfs(draft, files);
  const own = rewrites.find((each) => each.root === root);
  const written = siblings.map((each) => ({ root: each.root, steps: stepsOf(each) }));
  const others = [
    ...groupBy([...rewrites.filter((each) => each !== own), ...written], (each) => each.root),
  ].map(([other, parts]) => ({
    ...parts[0],
    root: other,
    steps: parts.flatMap((part): readonly Step[] => part.steps),
  }));
  const steps = [...stepsOf(draft), ...(own?.steps ?? [])];
  if (steps.length === 0)
    return { root, actions: [], notes: [...notes, 'Nothing needs to change.'] };
  const moves = relocationsOf(draft);
  const scenes = rewrites.reduce((sum, each) => sum + each.steps.length, 0);
  const relinked = scenes > 0 ? count(scenes, 'relinked scene') : undefined;
  const done =
    relinked && moves.length === 0
      ? relinked
      : [count(moves.length, 'move'), relinked ?? []].flat().join(' and ');
  return {
    root,
    actions: [],
    notes: [
      ...describeSteps(steps, moves),
      ...rewrites.flatMap((each) => each.notes),
      ...written.flatMap((each) =>
        describeSteps(each.steps).map((line) => `${line} in ${basename(each.root)}`),
      ),
      ...notes,
      ...lfs,
      ...describeForGit(draft, files),
    ],
    async finish() {
      const journals = [{ root, steps }, ...others];
      const afterwards = () =>
        carryReceipts({ root, journals, pathNow: (path) => draft.pathNow(path) });
      const kept = await applySteps(
        root,
        command,
        steps,
        { planned: own?.planned, afterwards },
        others,
      );
      const { broken = [], notes: remarks = [] } = (await late?.()) ?? {};
      const lines = [
        ...kept,
        ...remarks,
        `${relinked || moves.length > 0 ? `Done, with ${done}.` : 'Done. No file has moved.'} "${suggestCommand('undo')}" reverses it.`,
      ];
      if (broken.length > 0) throw brokenMeanwhile(broken, lines);
      return lines;
    },
  };
}

const MAX_LATE_SHOWN = 10;

function brokenMeanwhile(broken: LateBreaks['broken'], lines: readonly string[]): OmoospaceError {
  const shown = broken
    .slice(0, MAX_LATE_SHOWN)
    .map(({ by, target }) => `${by} was saved meanwhile, and still names ${target}.`);
  const more = broken.length - shown.length;
  return new OmoospaceError(
    'broken-link',
    [...shown, ...(more > 0 ? [`So it is with ${count(more, 'more link')}.`] : [])].join(' '),
    [`Run "${suggestCommand('relink')}", or mend that in its own program.`, ...lines].join(' '),
  );
}

/**
 * Plans without relinking first. If that leaves links broken or files unmoved, offers to plan again
 * with relinking.
 */
export async function offeringRelink(
  plan: (relink: boolean | undefined) => Promise<Reorganisation>,
  relink: boolean | undefined,
  ask: Ask | undefined,
): Promise<Plan> {
  const first = await plan(relink);
  if (relink !== undefined || !ask || first.mendable === 0) return first;
  const answer = await ask(
    `Scenes have ${count(first.mendable, 'link')} that this would break. Rewrite them? Undo restores the scenes. [y]es, [n]o, or Enter to change nothing: `,
  );
  if (/^y(es)?$/i.test(answer)) return plan(true);
  if (/^no?$/i.test(answer)) return first;
  return { root: first.root, actions: [], notes: ['Nothing was changed.'] };
}

/** Removes each of these folders that the moves have left empty, and then its parents likewise. */
export function removeEmptied(
  draft: Draft,
  folders: Iterable<string>,
  isKept: (path: string) => boolean,
): void {
  for (let path of new Set(folders)) {
    for (; path && !isKept(path); path = parentPath(path)) {
      if (draft.itemAt(path)?.kind !== 'folder' || draft.namesIn(path).length > 0) break;
      draft.remove(path);
    }
  }
}
