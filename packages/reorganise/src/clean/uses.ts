// Who needs which lots, as far as links, mentions and symbolic links show.
import { join } from 'node:path';
import { groupBy } from '@omoospace/core/base/grouping';
import { childPath, fold, isWithin, segmentsOf } from '@omoospace/core/base/paths';
import { tryList } from '@omoospace/core/disk/disk';
import type { Omoospace } from '@omoospace/core/model/omoospace';
import { Units } from '@omoospace/core/scan/units';
import {
  type Format,
  formatNamed,
  type Graph,
  isOutside,
  patternOf,
  realOf,
  type Resolved,
  type Scene,
  tokensOf,
  unreadIn,
} from '@omoospace/links';
import { findMentions } from '../mentions/find-mentions';
import { isSceneFormat } from '../mentions/mentioners';
import { isOwnHistory, type Mention } from '../mentions/search';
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
  isDamaged(path: string): boolean;
}

export async function readUses(omoospace: Omoospace, index: LotIndex): Promise<Uses> {
  const { ground, model } = omoospace;
  const { places } = ground;
  const { links, mentions, unread: unsearched } = await findMentions(omoospace);
  const { graph } = links;
  const units = new Units(ground, model.settings);
  const unread = new Set([
    ...unreadIn(graph).filter(
      (path) =>
        links.seen.get(path)?.size !== 0 || graph.scenes.get(path)?.flaw?.kind === 'placeholder',
    ),
    // The scenes in a unit are only searched.
    ...unsearched.filter((path) => isSceneFormat(path) && !isWithin(path, 'dist')),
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
  const aliases = aliasesIn(graph);
  const known = new Map<Resolved, Use>();

  const ofLink = (link: Resolved, { format }: Scene): Use => {
    const { files, stored } = link;
    if (files.length > 0)
      return { lots: [...new Set(files.flatMap((file) => index.touching(file)))], how: 'loads it' };
    // A link that leads nowhere here, or through a variable, may well mean the file of that name.
    const name = segmentsOf(stored.path).findLast(Boolean) ?? '';
    const pattern = patternOf(name, tokensOf(stored, formatNamed(format) as Format), stored.shape);
    const lots = pattern
      ? index
          .named(fold(pattern.start), (each) => pattern.loose.test(each))
          .filter(({ kind }) => kind !== 'autosaves')
      : index.named(fold(name), (each) => each === fold(name));
    if (stored.shape === 'folder' && lots.length === 0)
      return {
        lots: index.inFoldersNamed(name),
        how: `may load it from ${link.raw}`,
        isGuess: true,
      };
    return { lots, how: `may load it, as ${link.raw}`, isGuess: pattern?.start === '' };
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

/** Each symbolic link to something else in the omoospace, such as `Crab_Latest.abc`, with its target. */
function aliasesIn({ home, walked }: Graph): Map<string, string> {
  const aliases = new Map<string, string>();
  for (const folder of walked.folders.keys())
    for (const name of tryList(home.disk, join(home.root, folder))?.links ?? []) {
      const path = childPath(folder, name);
      const real = realOf(home.fullOf(path));
      const alias = real === undefined ? undefined : home.aliasOf(real);
      const target = real && alias && home.pathOf(alias.folder + real.slice(alias.lead.length));
      if (target && !isOutside(target) && !isWithin(path, target)) aliases.set(path, target);
    }
  return aliases;
}
