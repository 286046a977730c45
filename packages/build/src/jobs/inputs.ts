// All that a job reads: its scene, what that loads all the way down, and what its step names.
import { posix } from 'node:path';
import { baseName, childPath, fold, isWithin, parentPath, picomatch } from '@omoospace/core/base';
import type { Disk } from '@omoospace/core/disk';
import { STEP_TOKEN } from '@omoospace/core/profile';
import { ItemFinder } from '@omoospace/core/scan';
import { folderOfScene, formatNamed, isAbsolute, slashed } from '@omoospace/formats';
import {
  faultOf,
  fullPathOf,
  implicitFilesOf,
  inputsOf,
  isSelfContained,
  type LinkFault,
  type ResolvedLink,
  type Scene,
} from '@omoospace/graph';
import type { InputRecord } from '../records/receipt';
import type { Job } from './job';
import { type Outputs, targetOfLink } from './outputs';
import type { Snapshot } from './snapshot';
import { EVERYTHING, filesBelow, Target, targetAt } from './target';
import { fillTokens } from './tokens';

export interface Input extends Pick<InputRecord, 'through' | 'oneOf'> {
  /** Set for a scene: its path in the snapshot's graph. */
  scene?: string;
  /** Set for a cache that the program may fill as it runs. */
  isScratch?: boolean;
}

export interface Inputs {
  /** By their full paths. */
  files: Map<string, Input>;
  /** What it would load if that were there. Another job may write it. */
  awaited: Target[];
  /** What it needs and lacks. */
  missing: (LinkFault & { isIgnored: boolean })[];
  /** Why it may load more than we know. */
  doubts: LinkFault[];
  /** Set if some of its scenes are Git LFS pointers, or are not there. */
  isPartial: boolean;
}

/** Whether all that the job loads is known, and is there. */
export const areComplete = ({ isPartial, missing, doubts }: Inputs) =>
  !isPartial && missing.length + doubts.length === 0;

/** What a step's own keys name. `entry` is set for those of `inputs`. */
interface Named {
  files: string[];
  awaited: Target;
  entry?: string;
}

export function namedBy(job: Job, disk: Disk, outputs?: Outputs): Named[] {
  const { project, step } = job;
  const fullOf = (path: string) =>
    isAbsolute(path) ? fullPathOf(path) : project.folder.fullOf(posix.normalize(path));
  const listed = (step.inputs ?? []).flatMap((entry): Named | [] => {
    if (!outputs?.range && /\{(first|last)\}/.test(entry)) return [];
    const path = fillTokens(slashed(entry), job, { frames: outputs?.range }).replace(/\/$/, '');
    const { base, glob } = picomatch().scan(path, { nonegate: true });
    const isLiteral = !glob || disk.follow(fullOf(path)) !== undefined;
    const top = fullOf(isLiteral ? path : base || '.').replace(/\/\.$/, '');
    const matches = isLiteral ? [''] : [...new ItemFinder(disk, top).matches(glob)];
    const files = matches.flatMap((match) => filesAt(disk, childPath(top, match)));
    const ending = { text: /\*(\.\w+)$/.exec(glob)?.[1] ?? '' };
    const awaited = isLiteral ? targetAt(top) : new Target(top, [EVERYTHING, ending]);
    return { entry, files, awaited };
  });
  const words = (step.run ?? []).filter((word) => !/\{(scene|to|first|last)\}|[\n\0]/.test(word));
  const named = words.flatMap((word, at): Named | [] => {
    // The program is sought on the path, unless it has a folder.
    if (at === 0 && !/[/\\]/.test(word)) return [];
    const path = slashed(fillTokens(word.replace(/^--?[\w-]+=/, ''), job));
    const full = fullOf(path);
    if (!path || !project.folder.isNative(full) || !project.isInWorkspace(full)) return [];
    const isFile = disk.follow(full) === 'file';
    const isPlain = isFile || /\.\w+$/.test(word.replace(STEP_TOKEN, ''));
    return isPlain ? { files: isFile ? [full] : [], awaited: targetAt(full) } : [];
  });
  return [...listed, ...named];
}

function filesAt(disk: Disk, path: string): string[] {
  const kind = disk.follow(path);
  return kind === 'folder' ? filesBelow(disk, path) : kind ? [path] : [];
}

/** `isUnused` picks the links that the recipe does not load. */
export function inputsOfJob(
  job: Job,
  snapshot: Snapshot,
  outputs: Outputs | undefined,
  isUnused: (link: ResolvedLink) => boolean,
): Inputs {
  const { project, step } = job;
  const { graph, disk } = snapshot;
  const inputs: Inputs = {
    files: new Map(),
    awaited: [],
    missing: [],
    doubts: [],
    isPartial: false,
  };
  // A script may read what it has written itself, as Nuke does with a precomp.
  const isOwnOutput = (full: string) => outputs?.targets.some((target) => target.has(full));
  const queue: string[] = [];
  const add = (path: string, about: Input) => {
    const full = project.canonical(path);
    const known = inputs.files.get(full);
    if (known && !about.isScratch) known.isScratch = false;
    if (known || (path !== job.scene && isOwnOutput(full))) return;
    const isScene = graph.scenes.has(path) || graph.notRead.has(path);
    inputs.files.set(full, isScene ? { ...about, scene: path } : about);
    if (isScene) queue.push(path);
  };
  const addFolder = (path: string, about: Input) => {
    let last: string | undefined;
    for (const file of filesBelow(disk, graph.project.fullOf(path))) {
      add(project.pathOf(file), parentPath(file) === last ? about : { ...about, oneOf: 'folder' });
      last = parentPath(file);
    }
  };
  const expect = (target: Target) =>
    inputs.awaited.push(new Target(project.canonical(target.folder, true), target.parts));

  const named = namedBy(job, disk, outputs);
  const listedNames = new Set(
    named.flatMap(({ entry, files }) => (entry ? files.map((file) => fold(baseName(file))) : [])),
  );
  /** `inputs` answers for a link that is not settled, but must then have the file that it names. */
  const doubt = (fault: LinkFault) => {
    const name = /(?<=^|[/\\])[\p{L}\p{N} _.-]+\.\w+$/u.exec(fault.target ?? '')?.[0];
    if (!step.inputs || (name && !listedNames.has(fold(name)))) inputs.doubts.push(fault);
  };

  const follow = (scene: Scene, link: ResolvedLink, through: string | undefined) => {
    const { files, stored, raw } = link;
    const fault = faultOf(graph.project, scene, link);
    const isWhole = files.length > 1 || (files[0] !== undefined && files[0] !== link.target);
    const only = files.length === 1 ? graph.project.fullOf(files[0] ?? '') : undefined;
    const isFolder =
      only !== undefined &&
      (stored.shape === 'folder'
        ? disk.follow(only) === 'folder'
        : graph.resolver.finder.isFolder(only));
    const target =
      files.length === 0 || isWhole || isFolder ? targetOfLink(link, scene.format) : undefined;
    if (target) expect(target);
    if (fault?.why === 'unsettled') return fault.isHarmless || doubt(fault);
    if (/^https?:/i.test(raw) && !stored.isOptional)
      return doubt({ scene: scene.path, target: raw, why: 'unsettled' });
    const isOwn =
      target && isOwnOutput(project.canonical(target.pathAt(outputs?.range?.first ?? 1)));
    if (fault && !isOwn) inputs.missing.push({ ...fault, isIgnored: snapshot.isIgnored(link) });
    if (isFolder) return addFolder(files[0] ?? '', { through, isScratch: stored.isOptional });
    const isSequence = isWhole && target && !target.isOneFile;
    files.forEach((file, at) =>
      add(file, { through, ...(isSequence && at === 0 && { oneOf: 'sequence' }) }),
    );
  };

  add(job.scene, {});
  for (const { entry, files, awaited } of named) {
    expect(awaited);
    for (const file of files) add(project.pathOf(file), {});
    if (entry === undefined || files.length > 0) continue;
    const isIgnored = snapshot.isIgnored({ target: project.pathOf(awaited.pathAt(1)) });
    inputs.missing.push({
      scene: `the step ${step.name}`,
      target: entry,
      why: 'missing',
      isIgnored,
    });
  }
  for (const path of queue) {
    const scene = graph.scenes.get(path);
    const through =
      path === job.scene ? undefined : project.recordedPathOf(project.canonical(path));
    const { kind, message: cause } = scene?.flaw ?? {};
    if (kind === 'placeholder' || kind === 'access') inputs.isPartial = true;
    else if (scene ? (kind ?? formatNamed(scene.format)?.isPartlyRead) : !isSelfContained(path))
      doubt({ scene: path, why: 'not-read', cause });
    if (!scene) continue;
    for (const link of inputsOf(scene)) if (!isUnused(link)) follow(scene, link, through);
    for (const brought of implicitFilesOf(graph, scene))
      if (brought === folderOfScene(path)) addFolder(brought, { through, isScratch: true });
      else if (isWithin(graph.project.fullOf(brought), project.top)) add(brought, { through });
  }
  return inputs;
}
