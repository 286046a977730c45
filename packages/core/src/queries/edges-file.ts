// Records which omoospaces load files from which others. It is committed, so that Nx's start-up
// reads no scene.
import { join } from 'node:path';
import { decodeText } from '../base/encoding';
import { OmoospaceError } from '../base/error';
import { toJson } from '../base/text';
import type { Disk } from '../disk/disk';

export const EDGES_FILE = 'tools/omoospace/links.json';
const FORMAT_VERSION = 1;
const MAX_BYTES = 2 ** 24;

/** `from` and `to` are omoospace roots, relative to the workspace's root, which is `.`. */
export interface Edge {
  from: string;
  to: string;
  /** Set if only git-ignored files cause this edge. It is one such file, relative to `from`. */
  through?: string;
}

const isEdge = (edge?: Partial<Edge> | null) =>
  typeof edge?.from === 'string' &&
  typeof edge.to === 'string' &&
  typeof (edge.through ?? '') === 'string';

/** Undefined for a damaged file, as a merge may leave it. */
export function readEdges(disk: Disk, workspaceRoot: string): Edge[] | undefined {
  const path = join(workspaceRoot, EDGES_FILE);
  if (!disk.follow(path)) return [];
  const text = decodeText(disk.read(path, MAX_BYTES) ?? Buffer.alloc(0))?.text ?? '';
  let file: { formatVersion?: unknown; links?: unknown } | null;
  try {
    file = JSON.parse(text) as typeof file;
  } catch {
    return undefined;
  }
  if (Number(file?.formatVersion) > FORMAT_VERSION)
    throw new OmoospaceError(
      'unreadable',
      `${EDGES_FILE} has format ${Number(file?.formatVersion)}, and this release reads format ${FORMAT_VERSION}.`,
      'Update omoospace.',
    );
  const links = file?.links as Edge[] | undefined;
  return Array.isArray(links) && links.every(isEdge) ? links : undefined;
}

export const edgesText = (links: readonly Edge[]) =>
  toJson({ formatVersion: FORMAT_VERSION, links });
