import { basename } from 'node:path';
import { nearest, OmoospaceError, pathFrom, printable, suggestChoice } from '@omoospace/core/base';
import { findUp, realDisk } from '@omoospace/core/disk';
import { omoospacesIn } from '@omoospace/core/queries';
import { NoOmoospace } from '@omoospace/core/scan';

export function describeFailure(error: unknown): string {
  if (error instanceof OmoospaceError) return printable(explain(error, process.cwd()));
  return error instanceof Error ? String(error.stack) : String(error);
}

/** If a path is in no omoospace, suggests the omoospaces of the workspace. */
function explain(error: OmoospaceError, cwd: string): string {
  if (!(error instanceof NoOmoospace)) return error.message;
  const workspace = findUp(realDisk, cwd, 'nx.json');
  const roots = workspace ? omoospacesIn(realDisk, workspace).map(({ root }) => root) : [];
  if (roots.length === 0) return error.message;
  const shown = (root: string) => pathFrom(cwd, root) || root;
  const name = nearest(
    basename(error.path),
    roots.map((root) => basename(root)),
  );
  const meant = roots.filter((root) => basename(root) === name).map(shown);
  return meant.length > 0
    ? `${error.problem} Did you mean ${meant.join(' or ')}?`
    : `${error.problem} Give an omoospace's folder as an argument. ${suggestChoice('', roots.map(shown))}`;
}
