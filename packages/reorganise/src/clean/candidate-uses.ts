// Decides which uses keep a candidate from being cleaned.
import { fold, isWithin, parentPath } from '@omoospace/core/base';
import type { Omoospace } from '@omoospace/core/model';
import { Units } from '@omoospace/core/scan';
import { Graph, isOwnHistory, isSceneFormat, unreadIn, type Use } from '@omoospace/graph';
import type { CleanCandidate } from './candidate';

export const reasonOf = (use: Use) => {
  const { by, certainty } = use;
  if (use.kind === 'link')
    return certainty === 'certain' ? `${by} loads it` : `${by} may load it, as ${use.link.raw}`;
  if (use.kind === 'listed') return `${use.owner} lists it`;
  return `${by} ${{ mention: 'names it', companion: 'loads it', symlink: 'is a link to it' }[use.kind]}`;
};

/** Whether the use is uncertain enough for `force` to override it. */
export const isGuess = (use: Use) =>
  use.kind === 'mention'
    ? use.isFolder || use.certainty !== 'likely'
    : use.certainty === 'possible';

/** Whether the use points at a folder above the candidate, and not at the candidate itself. */
export const isOfFolder = ({ paths }: CleanCandidate, { target }: Use) =>
  isWithin(fold(parentPath(paths[0] ?? '')), fold(target));

export function usesOf(graph: Graph, candidate: CleanCandidate): Use[] {
  // A mention is the vaguest reason, so it comes last.
  const rank = ({ kind }: Use) => Number(kind === 'mention');
  return [...graph.usersOf(candidate.paths)]
    .sort((a, b) => rank(a) - rank(b))
    .filter(
      (use) =>
        // Our own reports and exports name every file.
        !(use.kind === 'mention' && (isOwnHistory(use) || isWithin(use.by, 'dist'))) &&
        // A use of a folder does not cover the autosaves in it: no scene loads them, and no package
        // includes them.
        !(candidate.kind === 'autosaves' && isOfFolder(candidate, use)),
    );
}

/** The files and folders of this omoospace that may use files we cannot identify. */
export function unknownUsersIn(graph: Graph, { config, model }: Omoospace): string[] {
  const { own, searches } = graph;
  const { places } = config;
  const units = new Units(config, model.settings);
  const isEmpty = (path: string) =>
    own.seen.get(path)?.size === 0 && own.scenes.get(path)?.flaw?.kind !== 'placeholder';
  return [
    ...unreadIn(own).filter((path) => !isEmpty(path)),
    // Scenes in a unit are only searched for names, not parsed.
    ...(searches[0]?.unread ?? []).filter(isSceneFormat),
    ...own.walked.failures.keys(),
    ...own.walked.nested,
    // A game engine refers to files by its own ids.
    ...['', places.sources, places.contents].filter((path) => units.projectAt(path)),
  ];
}
