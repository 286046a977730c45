import { basename, dirname, join, resolve, sep } from 'node:path';
import { pathFrom } from '@omoospace/core/base';
import { check, examine } from '@omoospace/core/check';
import type { Disk } from '@omoospace/core/disk';
import { readOmoospace } from '@omoospace/core/model';
import { isMarkerName, isProfileName, subrouteOf } from '@omoospace/core/names';
import { bytesIn, type Change, changesFor, diskWith, type Output } from '@omoospace/templates';
import type { Problem, Verdict } from './messages';

const MAX_FINDINGS = 500;

/** The result is checked on an empty in-memory disk, so that no user file is read or named. */
const EMPTY_DISK: Disk = {
  list: () => ({ files: [], folders: [], links: [] }),
  read: () => undefined,
  follow: () => undefined,
};
const HOST = resolve('/Omoospace');
const HOST_FOLDERS = ['SourceFiles', 'Contents', 'ExternalData', 'References', 'StagedData'];

/** Throws for what a run would refuse, such as two names that differ only in case. */
export async function verdictOn(
  output: Output,
  { cwd, path: template, asPart }: { cwd: string; path: string; asPart?: boolean },
): Promise<Verdict> {
  const vacant: Disk = {
    ...EMPTY_DISK,
    follow: (path) => (output.has(path) ? undefined : 'folder'),
  };
  const { changes } = changesFor(vacant, output, false);
  const files = changes.filter(({ kind }) => kind === 'create');
  const roots = files
    .filter(({ path }) => isProfileName(basename(path)))
    .map(({ path }) => dirname(path));
  const isPart =
    roots.length === 0 && (asPart ?? files.some(({ path }) => isMarkerName(basename(path))));
  const verdict: Verdict = {
    checked: isPart ? 'part' : 'omoospace',
    findings: [],
    errors: 0,
    warnings: 0,
    unread: [],
  };
  if (roots.length === 0 && !isPart) return { ...verdict, checked: 'no' };

  const unread = new Set(changes.filter(isUnreadProfile).map(({ path }) => path));
  verdict.unread = [...unread].slice(0, 5).map((path) => pathFrom(cwd, path) ?? path);
  const sources = join(HOST, 'SourceFiles');
  const disk = diskWith(EMPTY_DISK, isPart ? inHost(changes, cwd, sources) : changes);
  const noPlugins = () => Promise.reject(new Error('A blank disk lists no plugins.'));

  const found: Problem[] = [];
  for (const root of isPart ? [HOST] : new Set(roots))
    for (const finding of check(await examine(await readOmoospace(root, disk), noPlugins))
      .findings) {
      const checked = join(root, finding.path);
      const path = isPart ? join(cwd, pathFrom(sources, checked) ?? '') : checked;
      if (unread.has(path)) continue;
      const { at } = output.get(path) ?? {};
      found.push({
        severity: finding.severity,
        rule: finding.rule,
        message: finding.message,
        path: pathFrom(cwd, path) ?? path,
        at: at?.path === template ? [at.line, at.column] : undefined,
      });
    }
  const errors = found.filter(({ severity }) => severity === 'error');
  const warnings = found.filter(({ severity }) => severity !== 'error');
  const findings = errors.concat(warnings).slice(0, MAX_FINDINGS);
  return { ...verdict, findings, errors: errors.length, warnings: warnings.length };
}

function isUnreadProfile(change: Change): boolean {
  const name = basename(change.path);
  const isProfile = isProfileName(name) || subrouteOf(name) !== undefined;
  return isProfile && 'contentSources' in change && !bytesIn(change.contentSources);
}

/** Moves the changes into the sources of an empty omoospace that has no findings of its own. */
function inHost(changes: readonly Change[], cwd: string, sources: string): Change[] {
  const start = join(cwd, sep);
  const profile = { kind: 'text' as const, text: 'name: Omoospace\n' };
  return [
    { kind: 'create', path: join(HOST, 'Omoospace.yml'), contentSources: [profile] },
    ...HOST_FOLDERS.map((name): Change => ({ kind: 'folder', path: join(HOST, name) })),
    ...changes
      .filter(({ path }) => path.startsWith(start))
      .map((change) => ({ ...change, path: sources + sep + change.path.slice(start.length) })),
  ];
}
