import { childPath, compareText } from '@omoospace/core/base';
import { flatten, holdsWork, type Model, pathsOf, type Subspace } from '@omoospace/core/model';
import type { OtherFile, OtherFolder } from './data';
import type { Measure, MeasuredFolder, Measures } from './measure';

const NUMBERED = /^(.*\D|)(\d{3,9})((?:\.[a-z]\w*)+)$/i;

/** For the search: files that the disk view counts but no subspace lists, such as imports, references and autosaves. */
export function otherFilesIn(model: Model, measures: Measures): OtherFolder[] {
  const listed = new Set<string>();
  const list = ({ files, children }: Subspace) => {
    for (const entry of files) for (const path of pathsOf(entry)) listed.add(path);
    children.forEach(list);
  };
  list(model.tree);
  for (const entry of flatten(model.contents.map(({ entry }) => entry)))
    if (entry.kind !== 'folder' && holdsWork(entry))
      for (const path of pathsOf(entry)) listed.add(path);

  const others: OtherFolder[] = [];
  const named = new Set([
    ...(Object.values(model.places) as string[]),
    ...model.typeFolders.map(({ entry }) => entry.path),
  ]);
  const visit = ({ path, bytes, files, folders }: MeasuredFolder) => {
    const own = [...files].filter(
      ([name]) => name !== '.gitkeep' && !listed.has(childPath(path, name)),
    );
    if (own.length > 0 || named.has(path)) others.push([path, bytes, inRuns(own)]);
    folders.forEach(visit);
  };
  visit(measures.top);
  return others;
}

/**
 * Folds consecutive numbered files, such as a cache of 100,000 frames, into one row. A gap starts a
 * new row, so a search cannot find a missing frame.
 */
function inRuns(files: [string, Measure][]): OtherFile[] {
  const rows: OtherFile[] = [];
  const open = new Map<string, OtherFile>();
  for (const [name, { bytes }] of files.sort(([a], [b]) => compareText(a, b))) {
    const [, start, digits, ending] = NUMBERED.exec(name) ?? [];
    const keyOf = (number: number) => `${start}/${digits?.length}/${number}/${ending}`;
    const run = digits ? open.get(keyOf(Number(digits))) : undefined;
    if (run) [run[1], run[2]] = [run[1] + bytes, (run[2] ?? 1) + 1];
    const row = run ?? [name, bytes];
    if (!run) rows.push(row);
    if (digits) open.set(keyOf(Number(digits) + 1), row);
  }
  return rows;
}
