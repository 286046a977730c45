import { groupBy } from '@omoospace/core/base/grouping';
import { parentPath } from '@omoospace/core/base/paths';
import { count } from '@omoospace/core/base/text';
import type { Omoospace } from '@omoospace/core/model/omoospace';
import { type Moved, type Scope, unreadIn } from '@omoospace/links';
import type { Draft } from '../move/draft';
import { relocationsOf } from '../move/relocations';
import { Breaks } from './breaks';
import { hiddenAmongSources } from './hidden';
import { describeLateSaves } from './late-saves';
import { describeMendable, describeStuck, type Listed } from './link-text';
import { assertAllHere, type Rewrites, rewritesFor } from './rewrites';
import { isAutosave, mentionsOf, SceneLinks } from './scene-links';
import { findMentions, type Found, type Mention } from './search';

/** A mention that a change would break, with the paths whose moves do that. */
export interface Break extends Mention {
  causes: string[];
}

const MOST_TARGETS_SHOWN = 5;

export interface Relinks {
  /** Rewrites the links that the moves would break, where their format allows it. */
  relink?: boolean;
}

export interface MentionOptions extends Relinks {
  /** Gives its new name to a render that is not there yet. */
  unwritten?: Moved;
  /** The scenes to read, where those are more than usual. */
  scope?: Scope;
}

/** What becomes of the links in a change that goes ahead. */
export interface Settled {
  notes: string[];
  rewrites?: Rewrites;
  mendable: number;
  /** For afterwards: what to say of the scenes that were saved since they were read. */
  lateSaves?: () => Promise<string[]>;
}

/**
 * Which files of an omoospace name which others: by their links where those can be read, and
 * otherwise by a search for names. It looks once, when something first moves.
 */
export class Mentions {
  /** How many links `relink` would mend, as far as any draft has shown. */
  mendable = 0;
  private found?: Found & { links: SceneLinks };

  constructor(
    private readonly omoospace: Omoospace,
    private readonly options: MentionOptions,
  ) {}

  /** It is empty until `look` has run. */
  get unsearched(): string[] {
    return this.found?.unsearched ?? [];
  }

  async look(): Promise<Found & { links: SceneLinks }> {
    if (this.found) return this.found;
    const { ground, model } = this.omoospace;
    const { scope = { folders: ['', ...hiddenAmongSources(this.omoospace)], files: [] } } =
      this.options;
    const links = await SceneLinks.read(ground, model.settings, scope);
    const isRead = (path: string) =>
      links.graph.scenes.get(path)?.flaw === undefined && links.graph.scenes.has(path);
    const { mentions, unsearched } = findMentions(
      this.omoospace,
      (path) => links.seen.get(path)?.size === 0 || (isRead(path) && path.endsWith('.blend')),
    );
    return (this.found = {
      links,
      mentions: mentions.filter((mention) => !links.covers(mention)),
      unsearched: unsearched.filter((path) => !isRead(path)),
    });
  }

  /** What would be broken afterwards. With `always`, also what `relink` would mend. */
  async brokenBy(draft: Draft, always = false): Promise<Break[]> {
    const moves = relocationsOf(draft);
    if (moves.length === 0) return [];
    const { mentions, links } = await this.look();
    const breaks = new Breaks(draft, moves);
    const ofLinks = this.straysIn(links, draft)
      .filter(({ stray }) => always || !this.options.relink || stray.path === undefined)
      .flatMap(({ scene, stray }) => mentionsOf(scene, stray, (path) => links.realPathOf(path)))
      .map((mention) => ({ ...mention, causes: breaks.causesOfBroken(mention) }));
    return [...ofLinks, ...brokenAmong(mentions, breaks)];
  }

  /** For a change that goes ahead: what to say, and with `relink`, what to rewrite. */
  async settle(draft: Draft): Promise<Settled> {
    const moves = relocationsOf(draft);
    if (moves.length === 0) return { notes: [], mendable: this.mendable };
    const { mentions, links } = await this.look();
    const { relink, unwritten } = this.options;
    const listed = this.straysIn(links, draft).map(({ path, stray }): Listed => ({
      ...stray,
      path,
      to: stray.path,
    }));
    const stuck = listed.filter(({ to }) => !to);
    const stuckIn = groupBy(stuck, ({ path }) => path);
    const isListed = ({ by, target }: Mention) =>
      stuckIn.get(draft.pathNow(by))?.some(({ link }) => link.files.includes(target));
    const unlisted = mentions.filter((mention) => !isListed(mention));
    const notes = [
      ...describeMendable(
        relink ? [] : listed.filter(({ to }) => to),
        'Pass --relink to rewrite them',
      ),
      ...describeStuck(stuck),
      ...describeMentions(draft, brokenAmong(unlisted, new Breaks(draft, moves))),
      ...this.describeUnread(links, draft),
    ];
    const moved = (path: string) => draft.pathNow(path);
    if (!relink)
      return { notes, mendable: this.mendable, lateSaves: () => describeLateSaves(links, moved) };
    assertAllHere(links);
    const rewrites = await rewritesFor(links, links.brokenBy(draft, unwritten));
    return {
      notes,
      rewrites,
      mendable: 0,
      lateSaves: () => describeLateSaves(links, moved, rewrites),
    };
  }

  private straysIn(links: SceneLinks, draft: Draft) {
    const all = [
      ...links.brokenBy(draft, this.options.unwritten),
      ...links.doubtedBy(draft),
    ].flatMap(({ scene, path, strays }) =>
      strays
        .filter((stray) => links.matters(scene, stray))
        .map((stray) => ({ scene, path, stray })),
    );
    this.mendable = Math.max(
      this.mendable,
      all.filter(({ stray }) => stray.path !== undefined).length,
    );
    return all;
  }

  private describeUnread({ graph }: SceneLinks, draft: Draft): string[] {
    const unread = unreadIn(graph).filter((path) => !isAutosave(path));
    const [scenes, what] =
      this.unsearched.length > 0
        ? [
            this.unsearched,
            `${count(this.unsearched.length, 'file')} could not be searched for the old names`,
          ]
        : [unread, `The links of ${count(unread.length, 'scene')} could not be read`];
    return scenes
      .slice(0, 1)
      .map(
        (first) =>
          `${what}, such as ${draft.pathNow(first)}. Open such scenes afterwards, and relink what they miss.`,
      );
  }
}

function brokenAmong(mentions: readonly Mention[], breaks: Breaks): Break[] {
  return mentions.flatMap((mention) => {
    const causes = breaks.causesOf(mention);
    return causes.length > 0 ? { ...mention, causes } : [];
  });
}

function describeMentions(draft: Draft, broken: readonly Break[]): string[] {
  const lines = [...groupBy(broken, ({ by }) => by)].flatMap(([by, breaks]) =>
    [...groupBy(new Set(breaks.map(({ target }) => target)), parentPath)]
      .flatMap(([folder, targets]) =>
        targets.length > MOST_TARGETS_SHOWN
          ? `${count(targets.length, 'file')} in ${folder || '.'}`
          : targets,
      )
      .map((target) => `  ${draft.pathNow(by)} names ${target}`),
  );
  return lines.length > 0 ? ['These mentions will break. Mend them afterwards:', ...lines] : [];
}
