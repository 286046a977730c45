// We cannot tell which file a path with a variable or an expression means, but we can tell what it may mean.
import { childPath, isWithin, pathWithin } from '@omoospace/core/base';
import { type Format, formatNamed, isOutside, type StoredLink } from '@omoospace/formats';
import type { ResolvedLink } from '../resolve/resolved';
import type { Subgraph } from '../subgraph/subgraph';
import type { ProjectFolder } from '../resolve/project-folder';
import { partsOf } from '../resolve/patterns';
import { CachingResolver } from '../resolve/caching-resolver';
import { tokensOf } from '../resolve/resolver';
import { basePathOf } from '../resolve/autosaves';
import type { PathMapper } from './moved-target';
import type { Relinking, LinkChange } from './retarget';

const OBSTACLE = 'only its program can work out this path';

/** A link with a `*` for each part that we cannot resolve. */
interface WildcardLink {
  any: StoredLink;
  /** The folder before the first star. */
  head: StoredLink;
  /** The format, with `*` as a token for any text. */
  format: Format;
}

const INNERMOST = /\[[^[\]]*\]|`[^`]*`/g;

/** One token may span several expressions, and the folders between them. */
function starsFor(expression: string): string {
  let text = expression;
  for (let last = ''; text !== last;) [last, text] = [text, text.replace(INNERMOST, '*')];
  return text === expression || /[[\]`$]/.test(text) ? '*' : text;
}

/** Undefined where even the start of the path is not known. */
function toWildcardLink(
  stored: StoredLink,
  format: Format,
  project: ProjectFolder,
): WildcardLink | undefined {
  const tokens = tokensOf(stored, format) ?? [];
  const path = partsOf(stored.path, tokens)
    .map(({ text, kind, name = '' }) => {
      if (kind === 'variable' && project.variable(name) === undefined) return '*';
      return kind === 'expression' ? starsFor(text) : text;
    })
    .join('');
  const first = path.search(/[*\ufffd]/);
  if (first < 0 || path.startsWith('*')) return undefined;
  const link = { ...stored, others: undefined };
  return {
    any: { ...link, path },
    head: {
      ...link,
      path: path.slice(0, path.lastIndexOf('/', first) + 1) || './',
      shape: 'folder',
    },
    format: { ...format, tokens: [[/\*+/, 'text'], ...tokens], outputTokens: undefined },
  };
}

/** The files that a wildcard link matches before the move, and that its program will miss afterwards. */
function lostAmong(
  was: ResolvedLink,
  will: ResolvedLink,
  starts: [string, string],
  moved: PathMapper,
): string[] {
  const [start = '', newStart = ''] = starts.map((each) => (each === '.' ? '' : each));
  const reached = new Set(will.files);
  // What a star stood for must stay as it is, since the program will fill the same in.
  const keepsRelativePath = (file: string) =>
    !isWithin(file, start) || moved(file) === childPath(newStart, pathWithin(file, start));
  return was.files.filter((file) => !keepsRelativePath(file) || !reached.has(moved(file)));
}

/**
 * The scenes in which such a path will no longer reach all the files that it may mean. These links
 * cannot be rewritten.
 */
export function unresolvableLinksIn(
  graph: Subgraph,
  after: ProjectFolder,
  moved: PathMapper,
  scenes = graph.scenes.all(),
): Relinking[] {
  const before = graph.resolver;
  const then = new CachingResolver(after);
  const wildcardLinks = new Map<StoredLink, WildcardLink | undefined>();
  /** Hundreds of scenes may share a link that fits thousands of frames. */
  const known = new Map<ResolvedLink, { will: ResolvedLink; lost: string[] }>();
  return scenes.flatMap((scene) => {
    const path = moved(scene.path);
    const from = basePathOf(scene);
    const to = basePathOf(scene, path);
    const linkChangeOf = ({ stored, target }: ResolvedLink): LinkChange | [] => {
      if (target !== undefined) return [];
      if (!wildcardLinks.has(stored))
        wildcardLinks.set(
          stored,
          toWildcardLink(stored, formatNamed(scene.format) as Format, graph.project),
        );
      const { any, head, format } = wildcardLinks.get(stored) ?? {};
      if (!any || !head || !format) return [];
      const folder = before.resolve(head, from, format);
      const start = folder.target;
      const newStart = then.resolve(head, to, format).target;
      if (start === undefined || newStart === undefined) return [];
      // A star outside the omoospace could have us list a whole disk.
      const isFar = isOutside(start) && !graph.project.siblingAt(graph.project.fullOf(start));
      const was = isFar ? folder : before.resolve(any, from, format);
      const linkChangeWith = (files: string[]): LinkChange => ({
        link: { ...was, stored, files },
        target: was.target ?? start,
        obstacle: OBSTACLE,
      });
      if (was === folder || was.files.every((file) => file === scene.path))
        return moved(start) === newStart ? [] : linkChangeWith(folder.files);
      const will = then.resolve(any, to, format);
      if (known.get(was)?.will !== will)
        known.set(was, { will, lost: lostAmong(was, will, [start, newStart], moved) });
      const lost = known.get(was)?.lost.filter((file) => file !== scene.path) ?? [];
      return lost.length > 0 ? linkChangeWith(lost) : [];
    };
    const linkChanges = scene.links.flatMap(linkChangeOf);
    return linkChanges.length > 0 ? { scene, path, linkChanges, changes: [] } : [];
  });
}
