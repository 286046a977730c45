// Where a job writes: to its step's `to`, to its scene's own outputs, or to the convention's place.
import { posix } from 'node:path';
import { fold, isWithin, OmoospaceError } from '@omoospace/core/base';
import { writesToDist } from '@omoospace/core/profile';
import {
  type Format,
  formatNamed,
  isAbsolute,
  type Rendering,
  type Run,
  SEQUENCES,
} from '@omoospace/formats';
import { partsOf, type PathPart, type ResolvedLink, tokensOf } from '@omoospace/graph';
import type { Job } from './job';
import type { Snapshot } from './snapshot';
import { EVERYTHING, Target, type TargetOptions } from './target';
import { fillTokens, routeTextOf } from './tokens';

export interface Outputs {
  /** The main one comes first. */
  targets: [Target, ...Target[]];
  range?: Run;
  /** Set if each frame of the range can be made by itself. */
  isByFrame?: boolean;
}

/** What a recipe knows of a job's scene. */
export interface JobScene {
  job: Job;
  snapshot: Snapshot;
  rendering: Rendering;
  /** The scene's own frames, or else those of its shot. */
  range?: Run;
}

/** Throws unless the target lies in the workspace. */
export function targetIn(
  { project }: Job,
  start: string,
  parts: readonly PathPart[],
  options: TargetOptions = {},
): Target {
  const written = new Target(start, parts);
  const folder = project.canonical(written.folder, true);
  const base = options.base && project.canonical(options.base, true);
  if (project.isInWorkspace(folder, true))
    return new Target(folder, written.parts, { ...options, base });
  throw new OmoospaceError(
    'outside',
    `${written.path} is outside the workspace.`,
    'Give the step a "to" inside it.',
  );
}

/** The step's `to`, as a full folder and a name. The name is empty where `to` ends in a slash. */
export function placeOfTo({ job, range }: JobScene): [folder: string, name: string] | undefined {
  if (job.step.to === undefined) return undefined;
  const path = fillTokens(job.step.to, job, { frames: range });
  const cut = path.lastIndexOf('/') + 1;
  const folder = path.slice(0, cut);
  return [posix.join(isAbsolute(folder) ? '' : job.project.top, folder, '.'), path.slice(cut)];
}

/** A type folder of the contents, spelt as the omoospace has it. */
export function typeFolderOf({ job, snapshot }: JobScene, type: string): string {
  const contents = job.project.folder.fullOf(job.project.config.places.contents);
  const { folders, links } = snapshot.graph.resolver.finder.listingOf(contents);
  return `${contents}/${folders.concat(links).find((name) => fold(name) === fold(type)) ?? type}`;
}

/** The convention's folder for a job's frames. */
export const framesFolderOf = (scene: JobScene) =>
  `${typeFolderOf(scene, 'Renders')}/${routeTextOf(scene.job)}`;

/** `to`, or else a file that is named after the route in a type folder. */
export function fileTargetOf(scene: JobScene, type: string, extension: string): Target {
  const [folder, name] = placeOfTo(scene) ?? [typeFolderOf(scene, type), ''];
  const parts = name
    ? partsOf(name, SEQUENCES)
    : [{ text: `${routeTextOf(scene.job)}.${extension}` }];
  return targetIn(scene.job, folder, parts);
}

/** Undefined for a link that is not settled. */
export function targetOfLink(link: ResolvedLink, format: string): Target | undefined {
  const { place, stored } = link;
  if (!place || link.target === undefined) return undefined;
  const rest = place.rest.replace(/\/$/, '');
  const own = partsOf(rest, tokensOf(stored, formatNamed(format) as Format));
  const options = { isOptional: stored.isOptional };
  if (stored.shape === 'folder' || place.rest.endsWith('/'))
    return new Target(place.folder, [...own, { text: '/' }, EVERYTHING], options);
  if (stored.shape === 'prefix')
    return new Target(place.folder, [...own, { text: '*', kind: 'text' }], options);
  const [, before, digits, after = ''] = /^(.*?)(\d+)(\D*\.\w+)$/s.exec(rest) ?? [];
  if (stored.shape !== 'numbered' || own.length > 1 || before === undefined || !digits)
    return new Target(place.folder, own, options);
  const frame: PathPart = { text: '#'.repeat(digits.length), kind: 'frame' };
  return new Target(place.folder, [{ text: before }, frame, { text: after }], options);
}

/** The outputs that a scene names. One that is not settled, or is outside the workspace, has no target. */
export function ownOutputsOf({
  job,
  snapshot,
}: JobScene): { link: ResolvedLink; target?: Target }[] {
  const { links = [], format = '' } = snapshot.graph.scenes.get(job.scene) ?? {};
  return links
    .filter(({ role }) => role === 'output')
    .sort((a, b) => Number(a.stored.isOptional ?? 0) - Number(b.stored.isOptional ?? 0))
    .map((link) => {
      const own = targetOfLink(link, format);
      const isInside = own && job.project.isInWorkspace(own.folder, true);
      const options = { isOptional: own?.isOptional };
      return { link, target: isInside ? targetIn(job, own.folder, own.parts, options) : undefined };
    });
}

export const isInDist = ({ project, step }: Job, path: string) =>
  writesToDist(step) && isWithin(path, project.dist);
