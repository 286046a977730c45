// The files that a scene's datablocks load. Each counts by its content, and not by its path.
import { baseName, cached, pathWithin } from '@omoospace/core/base';
import { type FileUse, kindOf, numbersIn, type DatablockRole } from '@omoospace/formats';
import { inputsOf, type ResolvedLink, type Scene } from '@omoospace/graph';
import { inputsOfJob, namedBy } from '../jobs/inputs';
import type { Survey } from '../jobs/survey';
import type { Reach, Reached } from './reach';

type Playback = Extract<DatablockRole, { kind: 'shows' }>['playback'];

export interface Footage {
  /** What counts for every frame. */
  always: string[];
  /** What is shown from one frame to another. */
  during(first: number, last: number): string[];
}

/** The number in a file's name, which says which frame or tile it is. */
const numberIn = (path: string) =>
  /(u\d+_v)?\d+(?=\D*$)/.exec(baseName(path).replace(/\.[a-z]\w*$/i, ''))?.[0] ?? '';

/** Without `isByFrame`, every file counts for every frame. */
export function footageOf(
  { job, snapshot, inputs, outputs }: Survey,
  reach: Reach,
  isByFrame: boolean,
): Footage {
  const { project } = job;
  const counted = new Set(reach.files.map(({ path }) => project.canonical(path)));
  const contentOf = (path: string) => {
    const full = project.canonical(path);
    // The job's own output is no input, as when a camera shows the last render behind the scene.
    const sha256 = inputs.files.has(full) ? snapshot.at(full)?.sha256 : undefined;
    if (sha256) counted.add(full);
    return `${kindOf(path)} ${sha256}`;
  };
  const always: string[] = [];
  const timed: ((first: number, last: number) => string[])[] = [];
  const byFrame = new Map<number, string[]>();
  const used = new Set<ResolvedLink>();

  const add = (
    { number, file, roles }: Reached,
    { raw, shown, isSequence }: FileUse,
    at: number,
  ) => {
    const links = file.links.get(raw) ?? [];
    const label = `${number}.${at}`;
    for (const link of links) used.add(link);
    const files = [...new Set(links.flatMap((link) => link.files))];
    const playbacks = roles.flatMap((role) => (role?.kind === 'shows' ? role.playback : []));
    if (isByFrame && isSequence && playbacks.length === roles.length && files.length > 0) {
      const members = new Map<number, string>();
      for (const [digits, path] of files.map((each) => [numberIn(each), each] as const))
        members.set(
          Number(digits),
          `${members.get(Number(digits)) ?? ''}${digits} ${contentOf(path)}`,
        );
      always.push(`${label} ${numberIn(raw).length}`);
      timed.push((first, last) =>
        playbacks.flatMap((playback) =>
          framesIn(first, last).map(
            (frame) => `${label} ${members.get(memberAt(playback, frame))}`,
          ),
        ),
      );
      return;
    }
    const isSeries = links.some(({ stored }) => stored.shape === 'numbered') || files.length > 1;
    // A tile's number may stand anywhere in its name.
    const labelOf = (path: string) =>
      raw.includes('<') ? baseName(path).replace(/\D+/g, ' ') : numberIn(path);
    const contents = files.map((path) => (isSeries ? labelOf(path) : '') + contentOf(path)).sort();
    const line = `${label} ${isSeries ? numberIn(raw) : ''} ${files.length > 0 ? contents.join() : raw}`;
    if (!isByFrame || !shown) always.push(line);
    else if (shown.first === shown.last) cached(byFrame, shown.first, () => []).push(line);
    else
      timed.push((first, last) =>
        shown.first <= last && shown.last >= first && shown.first <= shown.last ? [line] : [],
      );
  };
  for (const datablock of reach.datablocks)
    datablock.digest?.files.forEach((use, at) => add(datablock, use, at));

  // A folder's files, what the step names, and whatever else no datablock accounts for.
  const unused = unusedLinksIn(reach, used, (path) => snapshot.graph.scenes.get(path));
  const named = new Set(
    namedBy(job, snapshot.disk, outputs).flatMap(({ files }) =>
      files.map((file) => project.canonical(file)),
    ),
  );
  const folders = [...used].flatMap(({ stored, files }) =>
    stored.shape === 'folder' ? files.map((path) => project.canonical(path, true)) : [],
  );
  for (const full of inputsOfJob(job, snapshot, outputs, (link) => unused.has(link)).files.keys()) {
    const folder = folders.findIndex((each) => full.startsWith(`${each}/`));
    const name =
      folder < 0
        ? project.recordedPathOf(full)
        : `${folder} ${pathWithin(full, folders[folder] as string)}`;
    if (!counted.has(full) || named.has(full) || folder >= 0)
      always.push(`${name} ${snapshot.at(full)?.sha256}`);
  }
  return {
    always: always.sort(),
    during: (first, last) => [
      ...timed.flatMap((linesOf) => linesOf(first, last)),
      ...framesIn(first, last).flatMap((frame) => byFrame.get(frame) ?? []),
    ],
  };
}

const framesIn = (first: number, last: number) => numbersIn({ first, last, step: 1 });

/** The number of the file that Blender shows. Before its start, a sequence shows the one before its first. */
function memberAt({ start, length, offset, isCyclic }: Playback, frame: number): number {
  if (length === 0) return 0;
  const own = frame - start + 1;
  if (isCyclic) return ((((own - 1) % length) + length) % length) + 1 + offset;
  return Math.min(Math.max(own, 0), length) + offset;
}

/** The links of datablocks that the scene does not reach, and those to libraries of which it takes nothing. */
function unusedLinksIn(
  { files }: Reach,
  used: ReadonlySet<ResolvedLink>,
  sceneAt: (path: string) => Scene | undefined,
) {
  const unused = new Set<ResolvedLink>();
  for (const { path, digest, datablocks } of files) {
    const libraries = new Set(
      [...datablocks.values()].flatMap(
        (each) => each.digest?.uses.map(({ library }) => library) ?? [],
      ),
    );
    const known = new Set(
      [...digest.datablocks.values()].flatMap(({ files: own, uses }) => [
        ...own.map(({ raw }) => raw),
        ...uses.map(({ library }) => library),
      ]),
    );
    const scene = sceneAt(path);
    for (const link of scene ? inputsOf(scene) : [])
      if (known.has(link.raw) && !used.has(link) && !libraries.has(link.raw)) unused.add(link);
  }
  return unused;
}
