import { OmoospaceError, suggestChoice } from '@omoospace/core/base';
import { type Examination, examine, type LoadPlugins } from '@omoospace/core/check';
import { type Omoospace, readOmoospace } from '@omoospace/core/model';
import { respellItems } from '@omoospace/core/profile';
import type { RelinkOptions } from '../impact/impact';
import { applyFixes, type FixScope, offeredIn } from './apply-fixes';
import { MoveBlockers } from './move-blockers';
import { pruneBaseline } from './prune-baseline';
import { draftOf, followMoves, planOf, type Reorganisation } from './reorganisation';

export interface FixRequest extends RelinkOptions, FixScope {
  /** The default is all of them. */
  rules?: readonly string[];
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
    const { writes } = draft;
    const { after } = await followMoves(omoospace, draft, (warnings = []));
    const now = draft.writes === writes ? after : await readOmoospace(draft.root, draft);
    current = await examine(now, request.loadPlugins);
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
