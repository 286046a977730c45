import { basename, join } from 'node:path';
import { count, fold, OmoospaceError, pathFrom, segmentsOf } from '@omoospace/core/base';
import { baselineOf, examine, type LoadPlugins, writeBaseline } from '@omoospace/core/check';
import type { Disk } from '@omoospace/core/disk';
import { CLASSIC, LEAN } from '@omoospace/core/layout';
import { type Entry, flatten, type Omoospace, pathsOf, readOmoospace } from '@omoospace/core/model';
import {
  DUAL_FORMATS,
  formatOf,
  INTERCHANGE_FORMATS,
  isHiddenFromNx,
  PROFILE_NAME,
  readFileName,
  SCENE_FORMATS,
} from '@omoospace/core/names';
import {
  type Action,
  assertGoodPlace,
  gitIgnoreFile,
  planPatterns,
  profileText,
  type NxWorkspaceInfo,
} from '@omoospace/core/plan';
import { findRoot, readConfig } from '@omoospace/core/scan';
import { Draft } from '@omoospace/journal';
import { followGitFiles } from '../follow/follow-patterns';
import { hideFromNx, writeActions } from '../follow/ignore-files';
import type { RelinkOptions } from '../impact/impact';
import { MoveBlockers } from './move-blockers';
import { isMayaWorkspace, SOURCES } from './kinds';
import { readLoads } from './loads';
import { assertListed, planOf, type Reorganisation } from './reorganisation';
import { sortByKind } from './sort-by-kind';

export interface AdoptRequest extends NxWorkspaceInfo, RelinkOptions {
  /** Absolute. */
  folder: string;
  /** Sorts the files by kind into the classic layout. */
  move?: boolean;
  /** Also moves what another file names. */
  force?: boolean;
  loadPlugins: LoadPlugins;
  /** More files to write in the folder. */
  actions?: Action[];
}

export async function planAdopt(disk: Disk, request: AdoptRequest): Promise<Reorganisation> {
  const { folder: root, move } = request;
  const folder = readFolder(disk, request);
  const found = await scanAsIs(disk, root);
  assertListed(found.model, '');
  const top = found.model.sources
    .map(({ entry }) => entry)
    .filter(({ path }) => !path.includes('/'));
  const blockers = new MoveBlockers(found, request);
  const { draft, notes } = move
    ? await sortedDraft(disk, found, top, blockers)
    : { draft: new Draft(disk, root), notes: [] };

  const name = basename(root);
  const profile = move
    ? CLASSIC.newProfile(name)
    : { ...LEAN.newProfile(name), ...leanFolders(draft, top) };
  draft.write(PROFILE_NAME, Buffer.from(profileText(folder, profile, request)));
  writeActions(draft, request.actions ?? []);

  const { places } = readConfig(draft, root);
  for (const { path, required } of places.mainFolders)
    if (required && !draft.follow(join(root, path)))
      draft.write(`${path}/.gitkeep`, Buffer.alloc(0));
  const complete = hideFromNx(draft, places, request);
  writeActions(draft, planPatterns(draft, root, '', gitIgnoreFile(places)));

  const { model, detections } = await examine(
    await readOmoospace(root, draft),
    request.loadPlugins,
  );
  const known = baselineOf(detections);
  draft.write(model.settings.baseline, Buffer.from(writeBaseline(known)));
  notes.push(
    `The baseline holds ${count(known.length, 'known finding')}, so "check" fails only on new ones.`,
  );
  return complete(
    await planOf(draft, `adopt ${folder}${move ? ' --move' : ''}`, notes, blockers.impact),
  );
}

/** Drafts the folder in the classic layout, skipping moves that would break something. */
async function sortedDraft(
  disk: Disk,
  found: Omoospace,
  top: readonly Entry[],
  blockers: MoveBlockers,
) {
  const mains = new Map(CLASSIC.mainFolders.map((main) => [fold(main), main]));
  const loose = top.filter(({ name }) => !mains.has(fold(name)));
  const loads = await readLoads(blockers.impact, loose);
  for (;;) {
    const draft = new Draft(disk, found.config.root);
    let unplaced: string[] = [];
    if (top.some(isMayaWorkspace)) moveAllToSources(draft, blockers);
    else {
      const twins = draft
        .namesIn('')
        .map((from) => ({ from, name: mains.get(fold(from)) ?? from }));
      draft.move(
        twins.filter(
          (move) => move.name !== move.from && !blockers.refuse(draft, [move], move.from),
        ),
      );
      unplaced = sortByKind(found.config, draft, blockers, loose, loads);
    }
    if (await blockers.learnFrom(draft)) continue;

    followGitFiles(draft);
    const notes = blockers.describe();
    if (unplaced.length > 0 && !blockers.blocksAll)
      notes.push(
        'It is not clear where these belong, so they stay where they are:',
        ...unplaced.map((path) => `  ${path}`),
      );
    return { draft, notes };
  }
}

/** A Maya project moves whole or not at all. The repository's own files stay. */
function moveAllToSources(draft: Draft, blockers: MoveBlockers): void {
  const isProjects = (name: string) =>
    isMayaWorkspace({ name }) ||
    name === '.mayaSwatches' ||
    !(
      name.startsWith('.') ||
      CLASSIC.mainFolders.includes(name) ||
      readFileName(name).role === 'fixed'
    );
  const moves = draft
    .namesIn('')
    .filter(isProjects)
    .map((name) => ({ from: name, name, folder: SOURCES }));
  if (!blockers.refuse(draft, moves, 'the Maya project')) draft.move(moves);
}

function readFolder(disk: Disk, request: AdoptRequest): string {
  const { folder, workspaceRoot, withoutNx } = request;
  const path = pathFrom(workspaceRoot, folder);
  if (path === undefined || (!withoutNx && (!path || segmentsOf(path).some(isHiddenFromNx))))
    throw new OmoospaceError(
      'outside',
      path === ''
        ? "The workspace's root also holds Nx's own files."
        : `Nx would not find an omoospace at ${folder}.`,
      'Move the project into a folder of the workspace, such as projects/MyFilm, and adopt that.',
    );
  if (disk.follow(folder) !== 'folder')
    throw new OmoospaceError(
      'not-found',
      `There is no folder ${path}.`,
      'Give the folder of a project.',
    );
  if (findRoot(disk, folder) === folder)
    throw new OmoospaceError(
      'exists',
      `${path} is already an omoospace.`,
      'To adopt it in another way, undo the adoption first.',
    );
  assertGoodPlace(disk, workspaceRoot, path, request);
  return path;
}

/** Scans with an in-memory profile that treats all but the reserved folders as sources. */
function scanAsIs(disk: Disk, root: string): Promise<Omoospace> {
  const trial = new Draft(disk, root);
  trial.write(PROFILE_NAME, Buffer.from('subspaces_dir: .\n'));
  return readOmoospace(root, trial);
}

/**
 * The contents folder is the one with the most results and no scene. The sources folder is the one
 * with all the scenes.
 */
function leanFolders(draft: Draft, top: readonly Entry[]) {
  const filesIn = (entry: Entry, ...kinds: ReadonlySet<string>[]) =>
    flatten([entry])
      .filter(({ extension }) => kinds.some((kind) => kind.has(formatOf(extension))))
      .reduce((sum, each) => sum + pathsOf(each).length, 0);
  const folders = top
    .filter(({ kind }) => kind === 'folder')
    .map((entry) => ({
      name: entry.name,
      results:
        filesIn(entry, SCENE_FORMATS) > 0
          ? 0
          : filesIn(entry, INTERCHANGE_FORMATS) - filesIn(entry, DUAL_FORMATS),
    }));
  const [fullest] = folders
    .filter(({ results }) => results > 0)
    .sort((a, b) => b.results - a.results);
  const contents = draft.namesIn('').find((name) => fold(name) === 'contents') ?? fullest?.name;

  const [only, rival] = top.filter(
    (entry) => entry.name !== contents && filesIn(entry, SCENE_FORMATS, DUAL_FORMATS) > 0,
  );
  const sources = only?.kind === 'folder' && !rival ? only.name : '.';
  return { subspaces_dir: sources, contents_dir: contents ?? 'Contents' };
}
