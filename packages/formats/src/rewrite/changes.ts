import { groupBy } from '@omoospace/core/base';
import { type Edit, edited, merged, RelinkError } from '../bytes/edit';
import { SceneReadError } from '../bytes/flaw';
import { bareOf, type PlacedLink, type Role, type StoredLink } from '../format/format';
import { eachLinkOf, type OpenScene } from '../scene/open-scene';
import {
  bytesOfText,
  CODE_PAGES,
  decodedAs,
  encodedAs,
  isUndecoded,
  mayBeMisread,
} from '../syntax/code-pages';
import { decode } from '../syntax/encodings';
import { unfitCharacterIn } from './characters';

/** Replaces one path with another in all links of a scene. Journals store these. */
export interface Change {
  role: Role;
  from: string;
  to: string;
  /** Set where links from two folders have the same path. */
  bases?: string;
}

export const backwards = (changes: readonly Change[]): Change[] =>
  changes.map((change) => ({ ...change, from: change.to, to: change.from }));

export const keyOf = (role: Role, path: string) => `${role} ${bareOf(path)}`;

export const basesOf = ({ bases }: StoredLink) => (bases ?? []).join('\n');

export const whyReadOnly = ({ isGuess }: StoredLink) =>
  isGuess ? 'omoospace cannot rewrite that string' : 'omoospace only reads its format';

interface Meaning {
  key: string;
  isGuess: boolean;
  /** Set for a guess that stays as it is. An edit may make such a string appear or vanish. */
  mayDiffer: boolean;
}

/** What a scene's links mean, or would mean with the paths that `visit` gives. */
async function meaningsIn(
  scene: Pick<OpenScene, 'format' | 'bytes'>,
  visit?: (link: PlacedLink) => string,
): Promise<Meaning[]> {
  const meanings: Meaning[] = [];
  await eachLinkOf(scene, (link) => {
    const path = visit?.(link) ?? link.path;
    const key = Buffer.from(keyOf(link.role, path)).toString();
    // A base that is the scene's own folder may be omitted.
    const isGuess = link.isGuess === true;
    if (!link.isBase) meanings.push({ key, isGuess, mayDiffer: isGuess && path === link.path });
  });
  return meanings;
}

/** Those of `some` that `others` lack, or have less often. */
function unmatched(some: readonly Meaning[], others: readonly Meaning[]): string[] {
  const left = groupBy(others, ({ key }) => key);
  return some.flatMap(({ key, mayDiffer }) => (mayDiffer || left.get(key)?.pop() ? [] : key));
}

/** The links that were read back in another's place. A guess has no fixed place. */
function misplaced(meant: readonly Meaning[], read: readonly Meaning[]): string[] {
  const guessed = new Set([...meant, ...read].flatMap(({ key, isGuess }) => (isGuess ? key : [])));
  const placed = (all: readonly Meaning[]) =>
    all.flatMap(({ key }) => (guessed.has(key) ? [] : key));
  const found = placed(read);
  return placed(meant).filter((key, at) => key !== found[at]);
}

/**
 * The edits for some changes. They are verified by reading the edited bytes, where each link must have
 * its expected path.
 */
export async function editsFor(
  scene: Pick<OpenScene, 'format' | 'bytes'>,
  changes: readonly Change[],
): Promise<Edit[]> {
  const wanted = new Map(
    changes.map(({ role, from, to, bases = '*' }) => [`${bases} ${keyOf(role, from)}`, to]),
  );
  const own: Edit[] = [];
  const meant = await meaningsIn(scene, (link) => {
    const wantedFor = (spell: (text: string) => string) => {
      const key = keyOf(link.role, spell(link.path));
      return wanted.get(`${spell(basesOf(link))} ${key}`) ?? wanted.get(`* ${key}`);
    };
    const plain = wantedFor((text) => text);
    // A change gives a path that is not UTF-8 as decoded in its code page.
    const pages =
      plain === undefined && (isUndecoded(link.path) || mayBeMisread(link.path)) ? CODE_PAGES : [];
    const fitting = pages.filter((page) => wantedFor((text) => decodedAs(page, text)));
    const [page] = fitting;
    const path = page === undefined ? plain : wantedFor((text) => decodedAs(page, text));
    if (path === undefined || link.isNote) return link.path;
    if (!link.rewrite) throw new RelinkError(whyReadOnly(link));
    const unfit = unfitCharacterIn(path, link.path, scene.format);
    if (unfit) throw new RelinkError(unfit);
    const to =
      page === undefined ? path : fitting.flatMap((each) => encodedAs(each, path) ?? [])[0];
    if (to === undefined)
      throw new RelinkError(`it is written in the encoding ${page}, which cannot spell ${path}`);
    own.push(...link.rewrite(to));
    return page === undefined ? to : decode(bytesOfText(to));
  });
  if (own.length === 0) return [];
  const { format, bytes } = scene;
  const edits = format.finish ? merged(format.finish(bytes, merged(own))) : merged(own);
  const read = await meaningsIn({ format, bytes: edited(bytes, edits) }).catch(nothingIfDamaged);
  const lost = [...unmatched(meant, read), ...unmatched(read, meant)];
  const wrongs = lost.length > 0 ? lost : misplaced(meant, read);
  const [first] = wrongs;
  if (first === undefined) return edits;
  // If the scene can no longer be read at all, blame a changed link.
  const changed = new Set(changes.map(({ role, to }) => keyOf(role, to)));
  const wrong = wrongs.find((each) => changed.has(each)) ?? first;
  throw new RelinkError(`its format cannot say ${wrong.replace(/^\w+ /, '')} in that place`);
}

function nothingIfDamaged(error: unknown): Meaning[] {
  if (error instanceof SceneReadError) return [];
  throw error;
}
