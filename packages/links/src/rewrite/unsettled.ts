// We cannot tell which file a path with a variable or an expression means, but we can tell what it may mean.
import { posix } from 'node:path';
import { type Format, isOutside, type StoredLink } from '../format/format';
import type { Graph } from '../graph/graph';
import type { Home } from '../resolve/home';
import { partsOf } from '../resolve/patterns';
import { RememberingResolver } from '../resolve/remembering';
import { type Resolved, tokensOf } from '../resolve/resolver';
import { standingFor } from '../resolve/standing';
import { formatNamed } from '../scene/kinds';
import type { Moved } from './moved-target';
import type { Relinking, Stray } from './retarget';

const OBSTACLE = 'only its program can work out this path';

/** A link with a star for each part that we cannot settle. */
interface Loosened {
  any: StoredLink;
  /** The folder before the first star. */
  head: StoredLink;
  /** Takes the star for any text. */
  format: Format;
}

/** Undefined where even the start of the path is not known. */
function loosen(stored: StoredLink, format: Format, home: Home): Loosened | undefined {
  const tokens = tokensOf(stored, format) ?? [];
  const texts = partsOf(stored.path, tokens).map(({ text, kind, name = '' }) =>
    kind === 'expression' || (kind === 'variable' && home.variable(name) === undefined)
      ? '*'
      : text,
  );
  const first = texts.indexOf('*');
  if (first < 1) return undefined;
  const known = texts.slice(0, first).join('');
  const link = { ...stored, others: undefined };
  return {
    any: { ...link, path: texts.join('') },
    head: { ...link, path: known.slice(0, known.lastIndexOf('/') + 1) || './', shape: 'folder' },
    format: { ...format, tokens: [[/\*/, 'text'], ...tokens], outputTokens: undefined },
  };
}

/** The scenes in which such a path will no longer lead to all that it may mean. None can be rewritten. */
export function unsettledIn(graph: Graph, after: Home, moved: Moved): Relinking[] {
  const [before, then] = [graph.resolver, new RememberingResolver(after)];
  const loosened = new Map<StoredLink, Loosened | undefined>();
  return graph.scenes.all().flatMap((scene) => {
    const path = moved(scene.path);
    const [from, to] = [standingFor(scene), standingFor(scene, path)];
    const strayOf = ({ stored, target }: Resolved): Stray | [] => {
      if (target !== undefined) return [];
      if (!loosened.has(stored))
        loosened.set(stored, loosen(stored, formatNamed(scene.format) as Format, graph.home));
      const { any, head, format } = loosened.get(stored) ?? {};
      if (!any || !head || !format) return [];
      const [old, fresh] = [before.resolve(head, from, format), then.resolve(head, to, format)];
      const [start, newStart] = [old.target, fresh.target];
      if (start === undefined || newStart === undefined) return [];
      // A star outside the omoospace could have us list a whole disk.
      const link = isOutside(start) ? old : before.resolve(any, from, format);
      const fitting = link === old ? [] : link.files.filter((file) => file !== scene.path);
      const reached = new Set(fitting.length > 0 ? then.resolve(any, to, format).files : []);
      // What a star stood for must stay as it is, since the program will fill the same in.
      const files = fitting.filter(
        (file) =>
          moved(file) !== posix.join(newStart, posix.relative(`/${start}`, `/${file}`)) ||
          !reached.has(moved(file)),
      );
      if (fitting.length > 0 ? files.length === 0 : moved(start) === newStart) return [];
      return {
        link: { ...link, stored, files: fitting.length > 0 ? files : old.files },
        target: link.target ?? start,
        obstacle: OBSTACLE,
      };
    };
    const strays = scene.links.flatMap(strayOf);
    return strays.length > 0 ? { scene, path, strays, changes: [] } : [];
  });
}
