// One pass of `fix`: which findings it takes on, and their moves in a draft.
import { join } from 'node:path';
import { baseName, count, isWithin, parentPath, segmentsOf } from '@omoospace/core/base';
import {
  baselineIn,
  type Examination,
  type Finding,
  KnownFindings,
  locationText,
} from '@omoospace/core/check';
import { type Entry, everyEntry, fileEntries, type Omoospace } from '@omoospace/core/model';
import { CHECKSUMS_NAME } from '@omoospace/core/names';
import { folderAt } from '@omoospace/core/scan';
import type { Draft } from '@omoospace/journal';
import { obstacleTo } from './entry-moves';
import { Followers } from './followers';
import type { MoveBlockers } from './move-blockers';

export interface FixScope {
  /** Also renames what is in the contents folder. */
  contents?: boolean;
  /** Also fixes what the baseline hides. */
  baselined?: boolean;
}

export function offeredIn(
  { model, detections }: Examination,
  rules: ReadonlySet<string>,
  request: FixScope,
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
export function applyFixes(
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
  const reasons = new Map<Finding, string>();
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

    const own = obstacle
      ? `its fix would collide with ${obstacle}`
      : isSealed && "the package's checksums list that name";
    if (own) skipped.push(`SKIP ${obstacle ? locationText(finding) : path}: ${own}.`);
    const reason =
      own || (fix.action === 'rename' && blockers.refuse(draft, moves, locationText(finding)));
    if (reason) reasons.set(finding, reason);
    else {
      applied++;
      if (fix.action === 'rename') draft.move(moves);
      else
        draft.write(fix.action === 'create-file' ? fix.to : `${fix.to}/.gitkeep`, Buffer.alloc(0));
    }
  }
  return { skipped, reasons, applied };
}
