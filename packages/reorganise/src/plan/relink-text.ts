import {
  type BrokenLink,
  describeChoice,
  describeProblem,
  describeTrashed,
  type LinkRuleContext,
  type Ownership,
  type Scene,
} from '@omoospace/graph';

/** Why `relink` has found nothing for a broken link. */
export function whyLost(
  broken: BrokenLink,
  scene: Scene,
  examined: LinkRuleContext,
  ownership: Ownership,
): string {
  const { link, lacking } = broken;
  const trashed = examined.trashed(link, scene);
  const problem = describeProblem(broken);
  if (trashed)
    return `${lacking ? `${problem}. What it lacks` : 'it'} is ${describeTrashed(trashed)}`;
  if (lacking) return problem;
  const [place, ...more] = examined.fitting(link, scene);
  if (!place)
    return link.isForeign
      ? `${problem}. Say where it is with --from and --to`
      : 'no file fits. If it was renamed, say so with --from and --to';
  if (more.length > 0)
    return `${more.length + 1} files fit, such as ${place} and ${more[0]}. Choose with --from and --to`;
  const choice = describeChoice(link, place);
  if (link.isForeign) return `${problem}. If it means ${place}, pass ${choice}`;
  const why = ownership.doubtOf(place, link, scene);
  return `${place} fits${why ? `, but ${why}` : ''}. If it is the one, pass ${choice}`;
}
