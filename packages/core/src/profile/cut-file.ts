import { suggestCommand } from '../base/advice';
import type { Disk } from '../disk/disk';
import { readOwnJson } from './own-json';

/** Increase this when the format changes incompatibly. */
const FORMAT_VERSION = 1;

export const CUT_PATH = '.omoospace/cut.json';

/** One place of a shot in the cut. All numbers are counts of frames. */
export interface CutClip {
  /** A route. */
  shot: string;
  /** How long it is on screen. Only a timeline says so, and without it the whole shot plays. */
  frames?: number;
  /** How far into the shot it starts. */
  from?: number;
  /** What the editor's file has before the shot's first frame. */
  handle?: number;
  /** The black or titles before it. */
  gap?: number;
}

const COUNTS = ['frames', 'from', 'handle', 'gap'] as const;

function isClip(clip: Partial<Record<keyof CutClip, unknown>> | null): boolean {
  const isCount = (value: unknown = 0) => Number.isSafeInteger(value) && Number(value) >= 0;
  return typeof clip?.shot === 'string' && COUNTS.every((key) => isCount(clip[key]));
}

/** Undefined if no list of shots has been read yet. */
export function readCut(disk: Disk, root: string): CutClip[] | undefined {
  return readOwnJson(disk, root, {
    path: CUT_PATH,
    formatVersion: FORMAT_VERSION,
    read: ({ clips }) =>
      Array.isArray(clips) && clips.every(isClip) ? (clips as CutClip[]) : undefined,
    remedy: `Restore it, or remove it and run "${suggestCommand('shots')}" on the cut again.`,
  });
}

/** One clip a line, so that git shows a new cut plainly. */
export function writeCut(clips: readonly CutClip[]): Buffer {
  const lines = clips.map((clip) => {
    const counts = COUNTS.flatMap((key) => (clip[key] ? `, "${key}": ${clip[key]}` : []));
    return `    { "shot": ${JSON.stringify(clip.shot)}${counts.join('')} }`;
  });
  return Buffer.from(
    `{\n  "formatVersion": ${FORMAT_VERSION},\n  "clips": [\n${lines.join(',\n')}\n  ]\n}\n`,
  );
}
