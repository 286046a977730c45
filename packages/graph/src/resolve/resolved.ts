import { groupBy } from '@omoospace/core/base';
import type { Numbers, Role, StoredLink } from '@omoospace/formats';
import type { PathCandidate } from './path-candidates';

export type State = 'found' | 'missing' | 'outside' | 'unknown';

/** One link of a scene. */
export interface Link {
  /** The string as stored, after JSON or XML unescaping. */
  raw: string;
  role: Role;
  /** Where the link leads, from the omoospace, with its tokens. Unset if that cannot be resolved. */
  target?: string;
  state: State;
}

export interface ResolvedLink extends Link {
  stored: StoredLink;
  /** The existing files: each frame or tile, or the one file or folder. A missing link may have some. */
  files: string[];
  /** The frames or tiles that the scene needs, and that are not in `files`. */
  lacking?: Numbers;
  /** Set where it is a path of another machine, or of a share that is not mounted. `files` are what it seems to mean. */
  isForeign?: boolean;
  /** How its text led to the target. */
  place?: PathCandidate;
  /** Whether that text is the link's own path, as opposed to one that the program falls back on. */
  isOwnPath?: boolean;
  /** Set if the link works only on a system that ignores case or Unicode form, or takes a backslash for a slash. */
  isInexactMatch?: boolean;
  /** Set if the link counts as missing only when a file elsewhere fits it. */
  isDoubtful?: boolean;
  /** Set if the path goes through a symbolic link that leads out of the omoospace. */
  hasExit?: boolean;
}

/** Whether the scene's program cannot load all that it needs by this link. */
export const isBroken = ({ role, state }: Link) => role === 'input' && state === 'missing';

/** Whether it is broken, with not even one frame there. */
export const isLost = (link: ResolvedLink) => isBroken(link) && link.files.length === 0;

/** A scene may hold one path twice, once where it needs the file and once where it may do without. */
export function distinct(links: readonly ResolvedLink[]): readonly ResolvedLink[] {
  if (links.length < 2) return links;
  const twins = groupBy(links, ({ role, raw, target }) => `${role}\0${raw}\0${target}`);
  return [...twins.values()].map(
    (alike) =>
      alike.find(isBroken) ??
      alike.find(({ stored }) => !stored.isOptional) ??
      (alike[0] as ResolvedLink),
  );
}
