import { join } from 'node:path';
import {
  baseName,
  count,
  isWithin,
  OmoospaceError,
  parentPath,
  segmentsOf,
  suggestChoice,
} from '@omoospace/core/base';
import {
  baselineIn,
  type Examination,
  examine,
  type Finding,
  KnownFindings,
  type LoadPlugins,
  locationText,
} from '@omoospace/core/check';
import {
  type Entry,
  everyEntry,
  fileEntries,
  type Omoospace,
  readOmoospace,
} from '@omoospace/core/model';
import { CHECKSUMS_NAME } from '@omoospace/core/names';
import { respellItems } from '@omoospace/core/profile';
import { folderAt } from '@omoospace/core/scan';
import type { Draft } from '@omoospace/journal';
import type { RelinkOptions } from '../impact/impact';
import { obstacleTo } from './entry-moves';
import { Followers } from './followers';
import { MoveBlockers } from './move-blockers';
import { pruneBaseline } from './prune-baseline';
import { draftOf, followMoves, planOf, type Reorganisation } from './reorganisation';

export interface FixRequest extends RelinkOptions {
  /** The default is all of them. */
  rules?: readonly string[];
  /** Also renames what is in the contents folder. */
  contents?: boolean;
  /** Also fixes what the baseline hides. */
  baselined?: boolean;
  /** Also renames what another file names. */
  force?: boolean;
  loadPlugins: LoadPlugins;
}

/** Not a real rule, since a profile with this misspelt key is still read. */
const ITMES = 'itmes';

// One fix can reveal another: a renamed folder may turn out to lack its marker.
const MAX_PASSES = 10;

export async function planFix(omoospace: Omoospace, request: FixRequest): Promise<Reorganisation> {
  const start = await examine(omoospace, request.loadPlugins);
  const rules = readRules(start, request.rules ?? []);
  const blockers = new MoveBlockers(omoospace, request);
  for (;;) {
    const { draft, notes } = await draftFixes(start, rules, blockers, request);
    if (!(await blockers.learnFrom(draft)))
      return planOf(draft, 'fix', [...notes, ...blockers.describe()], blockers.impact);
  }
}

async function draftFixes(
  omoospace: Examination,
  rules: ReadonlySet<string>,
  blockers: MoveBlockers,
  request: FixRequest,
) {
  const draft = draftOf(omoospace);
  let current = omoospace;
  let notes = [] as string[];
  let warnings = [] as string[];
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    const offer = offeredIn(current, rules, request);
    const { skipped, applied } = applyFixes(current, draft, blockers, offer.findings);
    notes = [...skipped, ...offer.notes];
    if (applied === 0) break;
    // Start again from the original texts, since the moves are relative to the original paths too.
    draft.revertEdits();
    await followMoves(omoospace, draft, (warnings = []));
    current = await examine(await readOmoospace(draft.root, draft), request.loadPlugins);
  }

  if (request.baselined) pruneBaseline(omoospace, current, draft);
  const respelt = rules.has(ITMES) && respellItems(current.config.file);
  if (respelt) draft.write(current.config.file.path, respelt);
  return { draft, notes: [...notes, ...warnings] };
}

function readRules({ rules }: Examination, typed: readonly string[]): Set<string> {
  const known = [...rules.map(({ id }) => id), ITMES];
  const unknown = typed.find((rule) => !known.includes(rule));
  if (unknown === undefined) return new Set(typed.length > 0 ? typed : known);
  throw new OmoospaceError(
    'invalid-option',
    `There is no rule "${unknown}".`,
    suggestChoice(unknown, known),
  );
}

function offeredIn(
  { model, detections }: Examination,
  rules: ReadonlySet<string>,
  request: FixRequest,
) {
  const known = new KnownFindings(baselineIn(model).entries);
  const findings: Finding[] = [];
  const left = { manual: 0, baselined: 0, contents: 0 };
  for (const { finding, entry } of detections) {
    if (!rules.has(finding.rule)) continue;
    const isHidden = entry && known.take(entry, finding.path) && !request.baselined;
    const movesContent =
      finding.fix?.action === 'rename' && isWithin(finding.path, model.places.contents);
    if (!finding.fix) left.manual += isHidden ? 0 : 1;
    else if (isHidden) left.baselined++;
    else if (movesContent && !request.contents) left.contents++;
    else findings.push(finding);
  }
  const note = (number: number, rest: string) =>
    number > 0 ? `Left ${count(number, 'finding')} ${rest}` : [];
  const notes = [
    note(
      left.contents,
      `in ${model.places.contents}, as scenes link to it by path. Pass --contents to fix it too.`,
    ),
    note(left.baselined, 'that the baseline hides. Pass --baselined to fix those too.'),
    note(left.manual, 'with no plain fix, which "check" lists.'),
  ];
  return { findings, notes: notes.flat() };
}

/** Deepest first, so that each finding's path is still valid when its turn comes. */
function applyFixes(
  { config, model }: Omoospace,
  draft: Draft,
  blockers: MoveBlockers,
  findings: readonly Finding[],
) {
  const imports = folderAt(model.top, model.places.imports);
  const entries = [...everyEntry(model), ...(imports ? fileEntries(imports, model.layout) : [])];
  const byPath = new Map<string, Entry>(entries.map((entry) => [entry.path, entry]));
  const followers = new Followers(config, draft, entries);
  const skipped: string[] = [];
  let applied = 0;

  const depth = ({ path, fix }: Finding) =>
    segmentsOf(path).length + (fix?.action === 'rename' ? 0 : 1);
  for (const finding of findings.toSorted((a, b) => depth(b) - depth(a))) {
    const { path, fix } = finding;
    // An earlier fix has moved this path. The next pass checks it again.
    if (!fix || (fix.action !== 'create-folder' && !draft.itemAt(path))) continue;
    const entry = byPath.get(path);
    const name = baseName(fix.to);
    const folder = parentPath(fix.to) === parentPath(path) ? undefined : parentPath(fix.to);
    const moves = (
      entry ? followers.movesWith(entry, name, folder) : [{ from: path, name, folder }]
    ).filter(({ from }) => draft.itemAt(from));
    const obstacle = fix.action === 'rename' ? obstacleTo(draft, moves) : draft.obstacleTo(fix.to);
    const isSealed =
      parentPath(parentPath(path)) === model.places.imports &&
      draft.follow(join(draft.root, parentPath(path), CHECKSUMS_NAME));

    if (obstacle)
      skipped.push(`SKIP ${locationText(finding)}: its fix would collide with ${obstacle}.`);
    else if (isSealed) skipped.push(`SKIP ${path}: the package's checksums list that name.`);
    else if (fix.action !== 'rename' || !blockers.refuse(draft, moves, locationText(finding))) {
      applied++;
      if (fix.action === 'rename') draft.move(moves);
      else
        draft.write(fix.action === 'create-file' ? fix.to : `${fix.to}/.gitkeep`, Buffer.alloc(0));
    }
  }
  return { skipped, applied };
}
