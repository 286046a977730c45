// What is still wrong once `relink` has done what it can.
import { count, isWithin, OmoospaceError, parentPath, suggestCommand } from '@omoospace/core/base';
import { ignoreTest } from '@omoospace/core/check';
import type { Omoospace } from '@omoospace/core/model';
import { warningNotes } from '@omoospace/core/plan';
import { type Format, formatNamed, isOutside } from '@omoospace/formats';
import {
  brokenIn,
  isAutosave,
  isBroken,
  type LinkGoalFinder,
  type LinkRuleContext,
  linksAfter,
  type Ownership,
  reachedFrom,
  type Relinking,
  type ResolvedLink,
  type Scene,
  type Subgraph,
  unreadIn,
} from '@omoospace/graph';
import type { BrokenLinkUse } from '../impact/broken-use';
import { linesOf, under } from '../impact/link-text';
import { Relinker } from '../impact/relinker';
import { whyLost } from './relink-text';

interface Evidence {
  relinker: Relinker;
  examined: LinkRuleContext;
  journals: LinkGoalFinder;
  ownership: Ownership;
  /** Set if the user asked for specific changes. A working link that stays unchanged is then a failure too. */
  isAsked: boolean;
}

export function remainderOf(
  omoospace: Omoospace,
  relinkings: readonly Relinking[],
  evidence: Evidence,
): { notes: string[]; failure?: OmoospaceError } {
  const { graph } = evidence.examined;
  const scenes = checkedIn(omoospace, graph);
  const byScene = new Map(relinkings.map((each) => [each.scene, each]));
  const broken = scenes.flatMap((scene) =>
    brokenAfter(
      byScene.get(scene) ?? { scene, path: scene.path, linkChanges: [], changes: [] },
      evidence,
    ),
  );
  const keyOf = ({ by, link }: BrokenLinkUse) => `${by}\0${link.raw}`;
  const told = new Set(broken.map(keyOf));
  const unmendable = relinkings
    .flatMap((each) => evidence.relinker.usesOf(each))
    .filter((each) => each.newPath === undefined && !isAutosave(each.by) && !told.has(keyOf(each)));
  const checked = new Set(scenes.map(({ path }) => path));
  const denied = unmendable.filter(
    ({ by, link }) => evidence.isAsked && checked.has(by) && !link.stored.isOptional,
  );

  const unread = unreadIn(graph).filter((path) => !isAutosave(path));
  const notes = warningNotes([
    ...under('These links stay as they are:', linesFor(unmendable)),
    ...under('These stay broken:', linesFor(broken)),
    ...unread
      .slice(0, 1)
      .map(
        (first) =>
          `The links of ${count(unread.length, 'scene')} could not be read, such as ${first}.`,
      ),
  ]);
  const failure =
    failureOf(broken, 'mended') ?? failureOf(denied, 'changed') ?? unreadableAmong(scenes);
  return { notes, failure };
}

const linesFor = (all: readonly BrokenLinkUse[]) =>
  linesOf(all, ({ obstacle }) => ` (${obstacle})`);

/** The scenes that `links` checks. The others are mended too, but may stay broken. */
function checkedIn({ config: { places }, model }: Omoospace, graph: Subgraph): Scene[] {
  const isOthers = (path: string) =>
    isOutside(path) ||
    graph.walked.folders.get(parentPath(path))?.zone !== 'work' ||
    [places.imports, places.references].some((folder) => folder && isWithin(path, folder));
  const current = graph.scenes.current().filter(({ path }) => !isAutosave(path));
  const reached = reachedFrom(
    graph,
    current.flatMap(({ path }) => (isOthers(path) ? [] : path)),
  );
  const isIgnored = ignoreTest(model.settings, () => false);
  return current.filter(({ path }) => reached.has(path) && !isIgnored(path));
}

/** The links of a scene that will lead nowhere, or to a wrong file. */
function brokenAfter(
  relinking: Relinking,
  { relinker, examined, journals, ownership }: Evidence,
): BrokenLinkUse[] {
  const { scene, linkChanges } = relinking;
  const format = formatNamed(scene.format) as Format;
  const obstacles = new Map(linkChanges.map(({ link, obstacle }) => [link, obstacle]));
  const listed = (link: ResolvedLink, obstacle?: string) =>
    relinker.usesOf({ scene, linkChanges: [{ link, target: '', obstacle }] });
  const after = linksAfter(examined.graph, relinking);
  const lost = brokenIn({ links: after }).flatMap((each) =>
    listed(each.link, obstacles.get(each.link) ?? whyLost(each, scene, examined, ownership)),
  );
  const misdirected = after.flatMap((link) => {
    if (isBroken(link) || link.stored.isOptional) return [];
    const meant = link.isOwnPath ? journals(link, scene, format) : undefined;
    if (!link.isInexactMatch && (!meant || meant.target === link.target)) return [];
    const problem = meant
      ? `it meant what is now ${meant.target}`
      : `the disk has ${link.files[0]}`;
    return listed(link, obstacles.get(link) ?? `${problem}. Run "${suggestCommand('relink')}"`);
  });
  return [...lost, ...misdirected];
}

function failureOf(all: readonly BrokenLinkUse[], verb: string): OmoospaceError | undefined {
  if (all.length === 0) return undefined;
  return new OmoospaceError(
    'broken-link',
    `${count(linesFor(all).length, 'link')} could not be ${verb}.`,
    'Do as the list says, or change the path in its own program.',
  );
}

function unreadableAmong(scenes: readonly Scene[]): OmoospaceError | undefined {
  const { path, flaw } = scenes.find((scene) => scene.flaw) ?? {};
  return (
    flaw && new OmoospaceError('broken-link', `The links of ${path} cannot be read:`, flaw.message)
  );
}
