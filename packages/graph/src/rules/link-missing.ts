import { suggestCommand } from '@omoospace/core/base';
import { isOutside } from '@omoospace/formats';
import type { ResolvedLink } from '../resolve/resolved';
import { Ownership } from '../subgraph/ownership';
import type { Scene } from '../subgraph/scenes';
import {
  type BrokenLink,
  brokenIn,
  describeChoice,
  describeNumbers,
  describeProblem,
  describePart,
  describeTrashed,
} from './broken';
import { type LinkRuleContext, type LinkRule, describeLink, groupKeyOf } from './rule';

export const linkMissing: LinkRule = {
  id: 'link-missing',
  severity: 'error',
  description:
    'A scene loads a file, a frame or a datablock that is not there, or that is on another machine.',
  *check(examined) {
    let ownership: Ownership | undefined;
    const known = new Map<Scene['links'], BrokenLink[]>();
    for (const scene of examined.scenes) {
      const all = known.get(scene.links) ?? brokenIn(scene, examined.isIgnored);
      known.set(scene.links, all);
      for (const broken of all) {
        const { link, lacking } = broken;
        ownership ??= new Ownership(examined.graph);
        yield {
          path: scene.path,
          link: link.raw,
          // A baseline that knows of one gap must not hide the next.
          subject:
            groupKeyOf(link) + (lacking ? ` lacks ${describeNumbers(lacking, Infinity)}` : ''),
          message: `${describeLink(link)}, but ${describeProblem(broken)}. ${remedyFor(broken, scene, examined, ownership)}`,
        };
      }
      if (examined.absentParts?.size) yield* absentPartsIn(scene, examined.absentParts);
    }
  },
};

function* absentPartsIn(
  { path, links, format }: Scene,
  absent: ReadonlyMap<ResolvedLink, string[]>,
) {
  for (const link of links)
    for (const part of absent.get(link) ?? []) {
      yield {
        path,
        link: link.raw,
        subject: `${link.raw} lacks ${part}`,
        message: `${describeLink(link)}, but ${link.target} has no ${describePart(part, format)}. Restore that, or point the scene to what took its place.`,
      };
    }
}

function remedyFor(
  { link, lacking }: BrokenLink,
  scene: Scene,
  examined: LinkRuleContext,
  ownership: Ownership,
): string {
  const trashed = examined.trashed(link, scene);
  if (trashed) return `${lacking ? 'What it lacks' : 'It'} is ${describeTrashed(trashed)}.`;
  if (lacking) return 'Render or restore what it lacks, or change the scene.';
  if (link.stored.startsElsewhere && link.files.length > 0)
    return link.stored.isReadOnly
      ? 'Mend the path in its own program.'
      : `Run "${suggestCommand('relink')}".`;
  if (link.isForeign && (link.files.length > 0 || isOutside(link.target ?? '')))
    return remedyForForeign(link, examined);
  const [place, ...more] = examined.fitting(link, scene);
  if (!place)
    return 'Restore it, or take it out of the scene. If it was renamed, relink it with --from and --to.';
  if (more.length > 0)
    return `${more.length + 1} files have that name. Point the scene to the right one.`;
  const why = ownership.doubtOf(place, link, scene);
  return why
    ? `${place} has that name, but ${why}. Restore the file or, if that is the one, relink with ${describeChoice(link, place)}.`
    : `It is probably ${place} now.`;
}

function remedyForForeign(
  { files, target, place }: ResolvedLink,
  { graph }: LinkRuleContext,
): string {
  if (!graph.project.config) return 'Mount it, or point the scene to a file that is here.';
  if (files.length === 0)
    return 'Mount it, or bring the file in and relink it with --from and --to. If that path leads to a folder that is here, say so under links.roots in the profile.';
  const mend =
    place?.by === 'guessed'
      ? `relink it with --from=${place.lead} --to=.`
      : `run "${suggestCommand('relink')}"`;
  return `If it means ${target}, ${mend} or, to keep the path, say where it leads under links.roots in the profile.`;
}
