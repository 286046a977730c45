// The datablocks that a scene reaches, in its own file and through its libraries.
import fs from 'node:fs';
import { cached, groupBy } from '@omoospace/core/base';
import { isSameStamp } from '@omoospace/core/disk';
import {
  type BlendDigest,
  type DatablockDigest,
  type DatablockName,
  type DatablockUse,
  digestOfBlend,
  type DatablockRole,
  SceneReadError,
} from '@omoospace/formats';
import { inputsOf, type ResolvedLink, withOpenScene } from '@omoospace/graph';
import type { Snapshot } from '../jobs/snapshot';
import type { Survey } from '../jobs/survey';

export interface ReachedFile {
  /** As the snapshot's graph has it. */
  path: string;
  digest: BlendDigest;
  /** Its input links, by their stored text. */
  links: Map<string, ResolvedLink[]>;
  datablocks: Map<string, Reached>;
}

export interface Reached {
  /** In the order in which it was found, which no file's name can change. */
  number: number;
  name: string;
  file: ReachedFile;
  /** Unset if its library lacks it. */
  digest?: DatablockDigest;
  targets: (DatablockUse & { target: Reached })[];
  /** What each pointer to it does with it. */
  roles: (DatablockRole | undefined)[];
}

export interface Reach {
  /** The job's own comes first. */
  files: ReachedFile[];
  datablocks: Reached[];
}

/** A library serves many shots, and a shot only one job, so the digests that were used last are kept. */
const KEPT_DIGESTS = 64;
const digests = new Map<string, BlendDigest>();

/** Undefined for a file that is no longer the one whose hash the snapshot has. */
async function digestAt(snapshot: Snapshot, full: string): Promise<BlendDigest | undefined> {
  const state = snapshot.at(full);
  if (!state || state.isPointer) return undefined;
  const digest =
    digests.get(state.sha256) ??
    (await withOpenScene({ path: full }, ({ bytes }, stats) => {
      const own = isSameStamp(state, stats) ? digestOfBlend(bytes) : undefined;
      return own && isSameStamp(state, fs.statSync(full)) ? own : undefined;
    }).catch((error: unknown) => {
      if (!(error instanceof SceneReadError) && fs.existsSync(full)) throw error;
      return undefined;
    }));
  digests.delete(state.sha256);
  if (digest) digests.set(state.sha256, digest);
  for (const oldest of digests.keys()) if (digests.size > KEPT_DIGESTS) digests.delete(oldest);
  return digest;
}

/** Which camera a scene was saved with must not change the order of the others. */
const lastCameraLast = (a: DatablockUse, b: DatablockUse) =>
  Number(a.role?.kind === 'last-camera') - Number(b.role?.kind === 'last-camera');

/** It starts from the open scene, or else from all of the file. Undefined if a file cannot be read now. */
export async function reachOf(
  { job, snapshot, rendering }: Survey,
  isWholeFile: boolean,
): Promise<Reach | undefined> {
  const files = new Map<string, ReachedFile>();
  const datablocks: Reached[] = [];
  const open = async (path: string | undefined) => {
    const read = path === undefined ? undefined : snapshot.graph.scenes.get(path);
    if (!read) return undefined;
    const full = snapshot.project.canonical(read.path);
    const digest = files.get(full)?.digest ?? (await digestAt(snapshot, full));
    if (!digest) return undefined;
    return cached(files, full, () => {
      const links = groupBy(inputsOf(read), ({ raw }) => raw);
      return { path: read.path, digest, links, datablocks: new Map() };
    });
  };
  const visit = (file: ReachedFile, name: string) =>
    cached(file.datablocks, name, () => {
      const digest = file.digest.datablocks.get(name);
      const reached: Reached = {
        number: datablocks.length,
        name,
        file,
        digest,
        targets: [],
        roles: [],
      };
      datablocks.push(reached);
      return reached;
    });

  const own = await open(job.scene);
  const scene = `SC${rendering?.name}`;
  if (!own?.digest.datablocks.has(scene)) return undefined;
  const holderOf = async (file: ReachedFile, library: string | undefined) =>
    library === undefined ? file : open(file.links.get(library)?.[0]?.files[0]);
  const others = [
    ...[...own.digest.datablocks.keys()].map((name) => ({ name })),
    ...own.digest.linked,
  ];
  const roots: DatablockName[] = [{ name: scene }, ...(isWholeFile ? others : [])];
  for (const { name, library } of roots) {
    const holder = await holderOf(own, library);
    if (!holder) return undefined;
    visit(holder, name).roles.push(undefined);
  }
  for (const { file, digest, targets } of datablocks)
    for (const use of digest?.uses.toSorted(lastCameraLast) ?? []) {
      const holder = await holderOf(file, use.library);
      if (!holder) return undefined;
      const target = visit(holder, use.name);
      target.roles.push(use.role);
      targets.push({ ...use, target });
    }
  return { files: [...files.values()], datablocks };
}
