// Who needs which lots, as far as links, mentions and symbolic links show.
import { groupBy } from '@omoospace/core/base/grouping';
import { fold, isWithin, segmentsOf } from '@omoospace/core/base/paths';
import type { Omoospace } from '@omoospace/core/model/omoospace';
import { Units } from '@omoospace/core/scan/units';
import {
  type Format,
  formatNamed,
  isOutside,
  patternOf,
  type Resolved,
  type Scene,
  tokensOf,
  unreadIn,
} from '@omoospace/links';
import { findMentions, type Found } from '../mentions/find-mentions';
import { isSceneFormat } from '../mentions/mentioners';
import { isOwnHistory, type Mention } from '../mentions/search';
import { symbolicLinksIn } from '../mentions/symbolic-links';
import type { Lot } from './lot';
import type { LotIndex } from './lot-index';

export interface Use {
  lots: readonly Lot[];
  /** Follows the user's path: `loads it`. */
  how: string;
  /** Set where `force` overrules it. */
  isGuess?: boolean;
}

export interface Uses {
  /** The files that may need others. */
  users: string[];
  of(user: string): Use[];
  /** The users whose needs are unknown. */
  unread: Set<string>;
  /** Those of them whose bytes could not be searched either. */
  unsearched: Set<string>;
  isDamaged(path: string): boolean;
}

export async function readUses(omoospace: Omoospace, index: LotIndex): Promise<Uses> {
  const { ground, model } = omoospace;
  const { places } = ground;
  const found = await findMentions(omoospace);
  const { links, mentions } = found;
  const { graph } = links;
  const units = new Units(ground, model.settings);
  const unread = new Set([
    ...unreadIn(graph).filter(
      (path) =>
        links.seen.get(path)?.size !== 0 || graph.scenes.get(path)?.flaw?.kind === 'placeholder',
    ),
    // The scenes in a unit are only searched.
    ...found.unread.filter(isSceneFormat),
    ...found.unasked.map(({ path }) => path),
    ...graph.walked.failures.keys(),
    ...graph.walked.nested,
    // A game finds its files by ids of its own.
    ...['', places.sources, places.contents].filter((path) => units.projectAt(path)),
  ]);
  // Our own reports and exports name every file.
  const named = groupBy(
    mentions.filter(({ by }) => !isWithin(by, 'dist')),
    ({ by }) => by,
  );
  const aliases = aliasesIn(found);
  const known = new Map<Resolved, Use>();

  const ofLink = (link: Resolved, { format }: Scene): Use => {
    if (link.files.length === 0) return useByName(link, format, index);
    const lots = new Set(
      link.files.flatMap((file) =>
        index.touching(links.realPathOf(file)).concat(index.touching(file)),
      ),
    );
    return { lots: [...lots], how: 'loads it' };
  };
  const ofMention = (mention: Mention): Use => ({
    lots: isOwnHistory(mention) ? [] : index.taking(mention.target),
    how: 'names it',
    isGuess: mention.isFolder || mention.as !== 'scene',
  });

  return {
    users: [
      ...new Set([
        ...graph.scenes.all().map(({ path }) => path),
        ...named.keys(),
        ...aliases.keys(),
        ...unread,
      ]),
    ],
    unread,
    unsearched: new Set(found.unasked.flatMap(({ path, isSearched }) => (isSearched ? [] : path))),
    isDamaged: (path) => graph.scenes.get(path)?.flaw !== undefined,
    of(user) {
      const [scene, target] = [graph.scenes.get(user), aliases.get(user)];
      const loads = (scene?.links ?? [])
        .filter(({ role }) => role === 'input')
        .map(
          (link) =>
            known.get(link) ?? (known.set(link, ofLink(link, scene as Scene)).get(link) as Use),
        );
      return [
        ...loads,
        ...(target ? [{ lots: index.touching(target), how: 'is a link to it' }] : []),
        ...(named.get(user) ?? []).map(ofMention),
      ];
    },
  };
}

/** A link that leads nowhere here, or through a variable, may well mean the file of that name. */
export function useByName({ stored, raw }: Resolved, format: string, index: LotIndex): Use {
  const name = segmentsOf(stored.path).findLast(Boolean) ?? '';
  const pattern = patternOf(name, tokensOf(stored, formatNamed(format) as Format), stored.shape);
  const lots = pattern
    ? index
        .named(fold(pattern.start), (each) => pattern.loose.test(each))
        .filter(({ kind }) => kind !== 'autosaves')
    : index.named(fold(name), (each) => each === fold(name));
  if (stored.shape === 'folder' && lots.length === 0)
    return { lots: index.inFoldersNamed(name), how: `may load it from ${raw}`, isGuess: true };
  return { lots, how: `may load it, as ${raw}`, isGuess: pattern?.start === '' };
}

/** Each symbolic link to something else in the omoospace, such as `Crab_Latest.abc`, with its target. */
function aliasesIn(found: Found): Map<string, string> {
  return new Map(
    symbolicLinksIn(found)
      .map(({ path, target }) => [path, found.links.realPathOf(target)] as const)
      .filter(([path, target]) => target && !isOutside(target) && !isWithin(path, target)),
  );
}
