import { join } from 'node:path';
import { decodeText } from '../base/encoding';
import { compareText } from '../base/paths';
import { count } from '../base/text';
import { unchangedGuard, writeWhole } from '../disk/write-whole';
import type { Model } from '../model/model';
import type { ApplyChanges } from '../plan/plan';
import type { SavedFile } from '../profile/saved-file';
import type { Problem } from '../profile/yaml-file';
import type { Facts } from '../scan/survey';

/** Increase this when the format changes incompatibly. */
const FORMAT_VERSION = 1;

/** One known finding. It has no line and no message, so edits and upgrades leave it valid. */
export interface BaselineEntry {
  rule: string;
  /** For a sequence, its pattern, which stays the same when frames are added or removed. */
  path: string;
  subject?: string;
  /** Set for a finding of the `links` command. Unset for one of `check`. */
  by?: 'links';
}

export interface Baseline {
  entries: BaselineEntry[];
  problems: Problem[];
}

const cache = new WeakMap<SavedFile, Baseline>();

/** An omoospace with no baseline has an empty one. */
export function baselineIn({ baselineFile }: Pick<Facts, 'baselineFile'>): Baseline {
  if (!baselineFile) return { entries: [], problems: [] };
  const baseline = cache.get(baselineFile) ?? readBaseline(baselineFile);
  cache.set(baselineFile, baseline);
  return baseline;
}

function readBaseline(saved: SavedFile): Baseline {
  const refuse = (message: string) => ({
    entries: [],
    problems: [{ path: saved.path, line: 1, column: 1, message }],
  });
  if ('failure' in saved) return refuse(saved.failure);
  const text = decodeText(saved.bytes)?.text;
  if (text?.trim() === '') return { entries: [], problems: [] };

  const { formatVersion, findings } = parse(text) ?? {};
  if (typeof formatVersion === 'number' && formatVersion > FORMAT_VERSION)
    return refuse(
      `The baseline has format ${formatVersion}, and this release reads format ${FORMAT_VERSION}. Update omoospace.`,
    );
  if (formatVersion === FORMAT_VERSION && Array.isArray(findings) && findings.every(isEntry))
    return { entries: findings, problems: [] };
  const cause = /^<{7}/m.test(text ?? '')
    ? 'holds a merge conflict'
    : 'is not one that omoospace wrote';
  return refuse(
    `The baseline ${cause}. Mend it, or move it away and run the check with --updateBaseline.`,
  );
}

/** Sorted, with one finding a line, so that it merges well. */
export function writeBaseline(entries: readonly BaselineEntry[]): string {
  const lines = entries
    .map(
      ({ path, rule, subject, by }) =>
        `\n    ${JSON.stringify({ path, rule, subject, by }).normalize()}`,
    )
    .sort(compareText);
  return `{\n  "formatVersion": ${FORMAT_VERSION},\n  "findings": [${lines.join(',')}\n  ]\n}\n`;
}

/** Saves this command's entries together with the other command's. Returns a message for the user. */
export async function saveBaseline(
  root: string,
  { settings, baselineFile: old }: Pick<Model, 'settings' | 'baselineFile'>,
  own: readonly BaselineEntry[],
  others: readonly BaselineEntry[],
  applyChanges: ApplyChanges | undefined,
): Promise<string> {
  const path = join(root, settings.baseline);
  const before = old && 'bytes' in old ? old.bytes : undefined;
  const after = Buffer.from(writeBaseline([...own, ...others]));
  if (!applyChanges) await writeWhole(path, after, unchangedGuard(before));
  else if (!before?.equals(after))
    await applyChanges('--updateBaseline', [{ kind: 'write', path, before, after }]);
  return `Wrote ${settings.baseline} with ${count(own.length, 'known finding')}. Commit it.`;
}

/** Each entry hides one finding, so a second of the same kind is new. */
export class KnownFindings {
  private readonly left = new Map<string, number>();

  constructor(entries: readonly BaselineEntry[]) {
    for (const key of entries.map(keyOf)) this.left.set(key, (this.left.get(key) ?? 0) + 1);
  }

  /**
   * Uses up a matching entry. The first frame matches too, since an earlier release may have
   * recorded a sequence as single files.
   */
  take(entry: BaselineEntry, firstFrame = entry.path): boolean {
    if (this.left.size === 0) return false;
    const key = this.left.has(keyOf(entry)) ? keyOf(entry) : keyOf({ ...entry, path: firstFrame });
    const count = this.left.get(key) ?? 0;
    if (count > 0) this.left.set(key, count - 1);
    return count > 0;
  }
}

// In NFC, since a Mac may list the same name in another form.
function keyOf({ rule, path, subject = '' }: BaselineEntry): string {
  return `${rule}\0${path}\0${subject}`.normalize();
}

function parse(text = ''): { formatVersion?: unknown; findings?: unknown } | undefined {
  try {
    return JSON.parse(text) as object;
  } catch {
    return undefined;
  }
}

function isEntry(value: unknown): value is BaselineEntry {
  const { rule, path, subject = '' } = (value ?? {}) as Record<string, unknown>;
  return [rule, path, subject].every((field) => typeof field === 'string');
}
