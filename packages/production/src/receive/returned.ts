// Opens what came back, and finds the package that it came from.
import {
  baseName,
  fold,
  groupBy,
  OmoospaceError,
  plainPath,
  segmentsOf,
  suggestChoice,
} from '@omoospace/core/base';
import { digestOf, type PackageSource, type SourceEntry } from '@omoospace/core/disk';
import {
  assertSafeEntries,
  badPackage,
  isManifestName,
  readVersionMark,
} from '@omoospace/core/names';
import type { OmoospaceConfig } from '@omoospace/core/scan';
import {
  assertRoom,
  isLeftover,
  listSent,
  manifestIn,
  readRefusingPointers,
  readSent,
  type Sent,
  sentPathOf,
  withPackage,
} from '@omoospace/packaging';

export interface ReturnedFile {
  /** Its path in the package, or in the ZIP if it is `isOutside` the package's folder. */
  path: string;
  isOutside?: boolean;
  entry: SourceEntry;
  sha256: string;
}

export interface Returned {
  sent: Sent;
  /** The path of the record, which need not exist. */
  record: string;
  files: ReturnedFile[];
  /** How many autosaves and system files came along. */
  leftovers: number;
}

/** `--against`, as it was typed and as an absolute path. */
export interface Against {
  typed: string;
  path: string;
}

type Candidate = Pick<Returned, 'sent' | 'record'>;

/** A name that many files have, such as `Subspace.yml`, says little about where the package starts. */
const MAX_NAMESAKES = 20;

export async function readReturned(
  config: OmoospaceConfig,
  label: string,
  source: PackageSource,
  against?: Against,
): Promise<Returned> {
  const all = source.entries
    .map((entry) => ({ ...entry, path: plainPath(entry.path) }))
    .filter(({ kind }) => kind !== 'folder');
  const isWork = ({ path }: SourceEntry) =>
    !segmentsOf(path).some(
      (name, at, { length }) => name === '.gitkeep' || isLeftover(name, at < length - 1),
    );
  assertSafeEntries(label, all.filter(isWork));
  assertRoom(config.root, all);
  const manifestEntry = all
    .filter((entry) => isWork(entry) && isManifestName(baseName(entry.path)))
    .sort((a, b) => a.path.length - b.path.length)[0];
  const manifest = manifestEntry && (await manifestIn(manifestEntry));
  const candidates = await candidatesIn(config, against, `${manifest?.name}-${manifest?.version}`);

  // A folder that a program owns was sent with its backups.
  const sentNames = new Set(
    candidates.flatMap(({ sent }) => sent.files.map(({ path }) => baseName(path))),
  );
  const wanted = all.filter(
    (entry) =>
      isWork(entry) ||
      (entry.kind === 'file' &&
        sentNames.has(baseName(entry.path)) &&
        !entry.path.includes('__MACOSX/')),
  );
  assertSafeEntries(label, wanted);
  const files: ReturnedFile[] = [];
  for (const entry of wanted)
    files.push({
      path: entry.path,
      entry,
      sha256: await digestOf(readRefusingPointers(label, entry)),
    });
  const [best] = candidates
    .map((candidate) => ({ ...candidate, ...aligned(files, candidate.sent) }))
    .sort(
      (a, b) => b.score - a.score || (b.sent.exported ?? '').localeCompare(a.sent.exported ?? ''),
    );
  if (best && best.score > 0) return { ...best, leftovers: all.length - wanted.length };
  throw badPackage(
    label,
    `has no file of ${against ? against.typed : 'any package that was exported here'}`,
    'Give the package that was sent with --against, or the omoospace that sent it with --project.',
  );
}

async function candidatesIn(
  { disk, root }: OmoospaceConfig,
  against: Against | undefined,
  stated: string,
): Promise<Candidate[]> {
  if (against && disk.follow(against.path))
    return withPackage(against.path, {}, ({ manifest, checksums, label }) => {
      const { name, version } = manifest ?? {};
      if (!name || !version || !checksums)
        throw badPackage(label, 'is no package as export writes it', 'Give the one that was sent.');
      const record = sentPathOf({ name, version }, checksums);
      const files = [...checksums].map(([path, sha256]) => ({ path, sha256 }));
      return [{ record, sent: readSent(disk, root, record) ?? { name, version, files } }];
    });
  const all = listSent(disk, root);
  const typed = fold(against?.typed.replace(/^.*[/\\]|\.zip$/gi, '') ?? stated);
  const named = all.filter(
    ({ label }) => fold(label) === typed || (against && fold(label).startsWith(`${typed}-`)),
  );
  if (against && named.length === 0)
    throw new OmoospaceError(
      'not-found',
      `"${against.typed}" is no file, and no package that was exported here.`,
      all.length > 0
        ? suggestChoice(against.typed, [...new Set(all.map(({ label }) => label))])
        : 'Give the ZIP or the folder that was sent.',
    );
  return (named.length > 0 ? named : all).flatMap(({ path }) => {
    const sent = readSent(disk, root, path);
    return sent ? { sent, record: path } : [];
  });
}

/** People zip the folder, or its content, or only a part of it. The files that we know tell which. */
function aligned(
  files: readonly ReturnedFile[],
  sent: Sent,
): { files: ReturnedFile[]; score: number } {
  const lineOf = (path: string) => readVersionMark(baseName(path)).series;
  const namesakes = groupBy(sent.files, ({ path }) => lineOf(path));
  const byDigest = groupBy(sent.files, ({ sha256 }) => sha256);
  const votes = new Map<string, number>();
  for (const { path, sha256 } of files) {
    const same = (byDigest.get(sha256) ?? [])
      .slice(0, MAX_NAMESAKES)
      .filter((each) => baseName(each.path) === baseName(path));
    const alike =
      same.length > 0 ? same : (namesakes.get(lineOf(path)) ?? []).slice(-MAX_NAMESAKES);
    for (const shift of new Set(alike.map((each) => shiftBetween(path, each.path))))
      votes.set(shift, (votes.get(shift) ?? 0) + (same.length > 0 ? 2 : 1));
  }
  const [shift = '\0', score = 0] =
    [...votes].sort((a, b) => b[1] - a[1] || a[0].length - b[0].length)[0] ?? [];
  const [dropped = '', added = ''] = shift.split('\0');
  return {
    score,
    files: files.map((file) =>
      file.path.startsWith(dropped)
        ? { ...file, path: added + file.path.slice(dropped.length) }
        : { ...file, isOutside: true },
    ),
  };
}

/** The folders at the start of each path that the other lacks, with a null between them. */
function shiftBetween(returned: string, sent: string): string {
  const [own = [], other = []] = [returned, sent].map((path) => segmentsOf(path).slice(0, -1));
  while (own.length > 0 && own.at(-1) === other.at(-1))
    [own, other].forEach((names) => names.pop());
  return [own, other].map((names) => names.map((name) => `${name}/`).join('')).join('\0');
}
