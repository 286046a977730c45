// How many frames each render should have: those of its shot, or else those of the scene that writes it.
import { statSync } from 'node:fs';
import { readRows, writeRows } from '@omoospace/build';
import { baseName, ignoringFsErrors, parentPath } from '@omoospace/core/base';
import { isRecent, stampText } from '@omoospace/core/disk';
import {
  type Entry,
  lengthOf,
  type Model,
  rangeOf,
  routedContents,
  shotOn,
} from '@omoospace/core/model';
import { frameSpanOf } from '@omoospace/core/names';
import { type ProjectFolder, readRendering, type StaleContents } from '@omoospace/links';

export interface ExpectedFrames {
  /** The name of the shot or the scene. */
  by: string;
  first?: number;
  length: number;
}

const CACHE = 'scene-frames.json';
/** A scene that names no frames has only the first two. */
type Row = [scene: string, stamp: string, first?: number, last?: number];

export async function expectedFramesIn(
  model: Model,
  project: ProjectFolder,
  writers: StaleContents['writers'],
): Promise<Map<Entry, ExpectedFrames>> {
  const ranges = new SceneRanges(project);
  const expected = new Map<Entry, ExpectedFrames>();
  for (const { entry, route } of [...routedContents(model), ...model.sources]) {
    const span = entry.sequence && frameSpanOf(entry.sequence, parentPath(entry.path));
    if (!span) continue;
    const { name, profile } = shotOn(model.tree, route) ?? {};
    const length = lengthOf(profile);
    const [scene, rival] = writers.get(entry) ?? [];
    if (name && length) expected.set(entry, { by: name, first: rangeOf(profile)?.first, length });
    else if (scene && !rival) {
      const [, , first = Infinity, last = -Infinity] = await ranges.of(scene);
      // A node may render a range of its own.
      if (first <= span.first && span.first <= last)
        expected.set(entry, { by: baseName(scene), first, length: last - first + 1 });
    }
  }
  ranges.save();
  return expected;
}

/** A scene may take seconds to open, so its range is kept until it is saved again. */
class SceneRanges {
  private readonly known: Map<string, Row>;
  private readonly asked = new Map<string, Row>();
  private hasNews = false;

  constructor(private readonly project: ProjectFolder) {
    this.known = new Map(readRows<Row>(project.root, CACHE).map((row) => [row[0], row]));
  }

  async of(scene: string): Promise<Row> {
    const path = this.project.fullOf(scene);
    const stats = ignoringFsErrors(() => statSync(path));
    const stamp = stats ? stampText(stats) : '';
    const known = this.asked.get(scene) ?? this.known.get(scene);
    const row: Row = known?.[1] === stamp ? known : [scene, stamp, ...(await readRange(path))];
    if (!stats || isRecent(stats)) return row;
    this.hasNews ||= row !== known;
    this.asked.set(scene, row);
    return row;
  }

  save(): void {
    if (this.hasNews) writeRows(this.project.root, CACHE, [...this.asked.values()]);
  }
}

/** `links` reports a scene that cannot be read. */
async function readRange(path: string): Promise<[first?: number, last?: number]> {
  const { frames } = await readRendering(path).catch(() => ({ frames: undefined }));
  if (!frames) return [];
  const { first, last, step } = frames;
  return [first, last - ((last - first) % step)];
}
