import { type Content, sourceOf } from '../../model/contents';
import { deepestOn, type Subspace, subspacesIn } from '../../model/subspaces';
import { formatRoute, type Route, VOID } from '../../routes/route';
import { SlipIndex } from '../../spelling';
import { at, type Fault, named, renameTo, type Rule } from '../rule';

// Between shorter words, one letter is the difference of Rock from Sock.
const MIN_SLIP_LENGTH = 5;

export const contentRoute: Rule = {
  id: 'content-route',
  severity: 'warning',
  description:
    'A content has no source, though its name starts with a subspace or nearly spells one.',
  *check({ contents, tree }) {
    const guess = new RouteGuesser(tree);
    for (const content of contents) {
      const { entry, route, source } = content;
      if (source || entry.role !== 'work' || route.length === 0) continue;
      const known = deepestOn(tree, route);
      // A folder that is named for a subspace gathers what comes from below it.
      if (entry.kind === 'folder' && known.route.length === route.length) continue;

      const meant =
        guess.misspelt(route, known) ?? (known === tree ? guess.unprefixed(route) : undefined);
      if (meant) yield misnamed(content, meant, sourceOf(tree, meant) !== undefined);
      else if (known !== tree && !(known.name === VOID && known.parent === tree)) {
        const message = `${named(entry)} starts with the subspace ${formatRoute(known.route)}, but no source file has its route or a start of it. Name it after its source, or restore the source.`;
        yield { ...at(entry), message };
      }
    }
  },
};

function misnamed({ entry, route }: Content, meant: Route, hasSource: boolean): Fault {
  const [written, right] = [formatRoute(route), formatRoute(meant)];
  const message = `${named(entry)} has no source. Did you mean ${right}? If it is outside material, add it to check.ignore.`;
  const canFix = hasSource && entry.name.startsWith(written);
  return {
    ...at(entry),
    message,
    ...(canFix && { fix: renameTo(entry, right + entry.name.slice(written.length)) }),
  };
}

class RouteGuesser {
  private readonly spellings = new Map<Subspace, SlipIndex>();
  private nested: Map<string, Subspace | undefined> | undefined;

  constructor(private readonly tree: Subspace) {}

  /** The route with its first unknown part corrected, if just one subspace nearly spells it. */
  misspelt(route: Route, known: Subspace): Route | undefined {
    const part = route[known.route.length];
    if (part === undefined) return undefined;
    const index = this.spellings.get(known) ?? new SlipIndex(known.children.keys());
    this.spellings.set(known, index);
    const [name, rival] = index.near(part).filter((other) => isSlip(part, other));
    return name && !rival ? route.with(known.route.length, name) : undefined;
  }

  /** The whole route, if this one starts with the name of just one subspace further down. */
  unprefixed(route: Route): Route | undefined {
    if (!this.nested) {
      this.nested = new Map();
      for (const subspace of subspacesIn(this.tree)) {
        // What lies under Void is a trial, and its name says nothing of a content's.
        if (subspace.route.length < 2 || subspace.route[0] === VOID) continue;
        this.nested.set(subspace.name, this.nested.has(subspace.name) ? undefined : subspace);
      }
    }
    const subspace = this.nested.get(route[0] ?? '');
    return subspace && [...subspace.route, ...route.slice(1)];
  }
}

/** `Prop02` beside `Prop01`, or `FilmB` beside `FilmA`, is the next of a series and no slip. */
function isSlip(written: string, known: string): boolean {
  if (written.toLowerCase() === known.toLowerCase()) return true;
  const series = (name: string) => name.replace(/\d+/g, '').replace(/(?<=.)[A-Z]$/, '');
  return (
    Math.max(written.length, known.length) >= MIN_SLIP_LENGTH && series(written) !== series(known)
  );
}
