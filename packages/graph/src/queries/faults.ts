// Why a scene cannot be relied on to find what it loads. An export and a build both ask this.
import { suggestCommand } from '@omoospace/core/base';
import { INTERCHANGE_FORMATS } from '@omoospace/core/names';
import { kindOf } from '@omoospace/formats';
import type { ProjectFolder } from '../resolve/project-folder';
import type { ResolvedLink } from '../resolve/resolved';
import { describeProblem } from '../rules/broken';
import type { Scene } from '../subgraph/scenes';
import { reachedFrom, type Subgraph, unreadIn } from '../subgraph/subgraph';

export type FaultKind = 'missing' | 'unsettled' | 'not-read';

/** What is wrong with a link, or with all the links of a scene. A caller may add kinds of its own. */
export interface LinkFault<Kind extends string = FaultKind> {
  scene: string;
  /** Absent where none of the scene's links could be read. */
  target?: string;
  why: Kind;
  /** Set where only a part of it is missing, such as `it lacks frames 1011-1100`. */
  gaps?: string;
  /** More on why, worded to follow a colon. */
  cause?: string;
  /** Set if the scene is an old version, or opens without the file. */
  isHarmless?: boolean;
}

/** For each kind, a clause that follows the link's target, and the remedy. */
export type FaultTexts<Kind extends string> = Record<Kind, { clause: string; remedy: string }>;

/** `forUnread` is the remedy for a scene that cannot be read. */
export const faultTexts = (forUnread: string): FaultTexts<FaultKind> => ({
  missing: {
    clause: 'which is not there',
    remedy: `Restore it, or run "${suggestCommand('relink')}".`,
  },
  unsettled: {
    clause: 'and it is not known where that leads',
    remedy:
      'Give its variable under links.variables in the profile, or give the scene a plain path to the file.',
  },
  'not-read': { clause: 'cannot be read, so what it loads is not known', remedy: forUnread },
});

/** `SourceFiles/Crab.blend loads Sky.png, which is not there` */
export function describeFault<Kind extends string>(
  { scene, target, why, gaps }: LinkFault<Kind>,
  texts: FaultTexts<Kind>,
): string {
  const { clause } = texts[why];
  if (target === undefined) return `${scene} ${clause}`;
  return `${scene} loads ${target}, ${gaps ? `but ${gaps}` : clause}`;
}

export const inputsOf = ({ links }: Scene) => links.filter(({ role }) => role === 'input');

export function faultOf(
  project: ProjectFolder,
  scene: Scene,
  link: ResolvedLink,
): LinkFault | undefined {
  const { raw, target = raw, files, stored, state, lacking } = link;
  const fault = (why: FaultKind, isHarmless?: boolean): LinkFault => ({
    scene: scene.path,
    target,
    why,
    ...(isHarmless && { isHarmless }),
  });
  // A link to an enclosing folder is usually a leftover, and that folder could be a whole disk.
  const isAround = (file: string) =>
    [project.fullOf(scene.path), `${project.top}/`].some((each) =>
      each.startsWith(`${project.fullOf(file)}/`),
    );
  if (files.some(isAround))
    return {
      ...fault('unsettled', stored.isOptional),
      cause: 'that folder holds the scene itself, or the whole omoospace.',
    };
  if (lacking) {
    // Keep the target out of this text, since a package must not reveal an outside path.
    const gaps = describeProblem({ link: { ...link, target: 'it' }, links: [link], lacking });
    return { ...fault('missing'), gaps };
  }
  if (files.length > 0 || /^https?:/i.test(raw)) return undefined;
  if (!stored.isOptional) return fault(state === 'unknown' ? 'unsettled' : 'missing');
  // An optional file is loaded if it exists. A texture behind an unknown variable may well exist.
  const isMedium = INTERCHANGE_FORMATS.has(kindOf(stored.path));
  return link.target === undefined && isMedium ? fault('unsettled') : undefined;
}

/** We cannot read these formats, but they embed their pixels or meshes. */
export const isSelfContained = (path: string) => /^(ai|kra|clip|spp|ztl|zpr)$/.test(kindOf(path));

/** The scenes whose links are not known. One that only old versions load is harmless. */
export function unreadFaultsIn(graph: Subgraph): LinkFault[] {
  const unread = unreadIn(graph);
  if (unread.length === 0) return [];
  const reachedIf = (isCurrent: boolean) =>
    reachedFrom(
      graph,
      graph.scenes.all().flatMap((scene) => (scene.isCurrent === isCurrent ? scene.path : [])),
    );
  const needed = reachedIf(true);
  const byOldOnes = reachedIf(false);
  return unread.map((path) => {
    const cause = graph.scenes.get(path)?.flaw?.message;
    const isHarmless = isSelfContained(path) || (byOldOnes.has(path) && !needed.has(path));
    return {
      scene: path,
      why: 'not-read',
      ...(cause && { cause }),
      ...(isHarmless && { isHarmless }),
    };
  });
}
