import { TypoIndex } from '../base/spelling';
import { type Route, VOID } from '../names/route';
import { type Subspace, subspacesIn } from './subspaces';

// In shorter words, one letter often makes a different word, as in Rock and Sock.
const MIN_TYPO_LENGTH = 5;

/** Guesses which subspace an unknown route was meant to name. */
export class RouteGuesser {
  private readonly spellings = new Map<Subspace, TypoIndex>();
  private nested: Map<string, Subspace | undefined> | undefined;

  constructor(private readonly tree: Subspace) {}

  /** The route with its first unknown part corrected, if exactly one subspace has a similar name. */
  misspelt(route: Route, known: Subspace): Route | undefined {
    const part = route[known.route.length];
    if (part === undefined || known.children.size === 0) return undefined;
    const index = this.spellings.get(known) ?? new TypoIndex(known.children.keys());
    this.spellings.set(known, index);
    const [name, second] = index.near(part).filter((other) => isTypo(part, other));
    return name && !second ? route.with(known.route.length, name) : undefined;
  }

  /** The full route, if `route` starts with the name of exactly one nested subspace. */
  unprefixed(route: Route): Route | undefined {
    if (!this.nested) {
      this.nested = new Map();
      for (const subspace of subspacesIn(this.tree)) {
        // Subspaces under Void are experiments, so their names say nothing about a content.
        if (subspace.route.length < 2 || subspace.route[0] === VOID) continue;
        this.nested.set(subspace.name, this.nested.has(subspace.name) ? undefined : subspace);
      }
    }
    const subspace = this.nested.get(route[0] ?? '');
    return subspace && [...subspace.route, ...route.slice(1)];
  }
}

/** `Prop02` beside `Prop01`, or `FilmB` beside `FilmA`, is the next of a series, not a typo. */
function isTypo(written: string, known: string): boolean {
  if (written.toLowerCase() === known.toLowerCase()) return true;
  const series = (name: string) => name.replace(/\d+/g, '').replace(/(?<=.)[A-Z]$/, '');
  return (
    Math.max(written.length, known.length) >= MIN_TYPO_LENGTH && series(written) !== series(known)
  );
}
