// A path that is not UTF-8 means the file whose name it spells in some code page.
import {
  CODE_PAGES,
  decodedAs,
  DOUBLE_BYTE_PAGES,
  isUndecoded,
  mayBeMisread,
  type StoredLink,
  type Tokens,
  withWildcards,
} from '@omoospace/formats';
import type { ResolvedLink } from './resolved';

export const hasUndecoded = ({ path, others = [], bases = [] }: StoredLink) =>
  isUndecoded(path) || others.some(isUndecoded) || bases.some(isUndecoded);

const respelt = (link: StoredLink, spell: (text: string) => string): StoredLink => ({
  ...link,
  raw: spell(link.raw),
  path: spell(link.path),
  others: link.others?.map(spell),
  bases: link.bases?.map(spell),
});

/** Retries a link that is valid UTF-8 but leads to no file in other code pages. */
export function resolveMisread(
  stored: StoredLink,
  resolve: (link: StoredLink) => ResolvedLink,
): ResolvedLink | undefined {
  return (mayBeMisread(stored.path) ? DOUBLE_BYTE_PAGES : [])
    .map((page) => resolve(respelt(stored, (text) => decodedAs(page, text))))
    .find(({ files }) => files.length > 0);
}

/** The link is `unknown` if no code page finds a file, or if two find different files. */
export function resolveUndecoded(
  stored: StoredLink,
  resolve: (link: StoredLink) => ResolvedLink,
): ResolvedLink {
  const all = CODE_PAGES.map((page) => resolve(respelt(stored, (text) => decodedAs(page, text))));
  const usual = all[0] as ResolvedLink;
  const [found, ...rivals] = all.filter(({ files }) => files.length > 0);
  if (found && rivals.every(({ files }) => files[0] === found.files[0])) return found;

  // If the folder before the first undecoded name is missing, the link is missing in every code page.
  const path = withWildcards(stored.path);
  const head = path.slice(0, path.lastIndexOf('/', path.indexOf('\ufffd')) + 1) || './';
  const folder = resolve({ ...usual.stored, path: head, others: undefined, shape: 'folder' });
  if (!found && folder.files.length === 0) return usual;
  const raw = stored.raw.replace(/\p{Cs}/gu, '\ufffd');
  const unsettled = { ...respelt(stored, withWildcards), raw };
  return {
    raw,
    role: stored.role,
    stored: unsettled,
    files: [],
    target: undefined,
    state: 'unknown',
  };
}

const extended = new Map<Tokens | undefined, Tokens>();

/** The tokens of a link that `resolveUndecoded` could not settle. */
export function withUndecoded(tokens: Tokens | undefined): Tokens {
  const all = extended.get(tokens) ?? [[/\ufffd/, 'undecoded'], ...(tokens ?? [])];
  extended.set(tokens, all);
  return all;
}
