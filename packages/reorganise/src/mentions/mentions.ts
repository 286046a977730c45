import { OmoospaceError } from '@omoospace/core/base/error';
import { groupBy } from '@omoospace/core/base/grouping';
import type { Omoospace } from '@omoospace/core/model/omoospace';
import { type Draft, relocationsOf } from '@omoospace/journal';
import type { Moved, Relinking } from '@omoospace/links';
import { Breaks } from './breaks';
import { findMentions, type Found } from './find-mentions';
import { type Late, lateBreaksOf } from './late-breaks';
import { describeMendable, describeStuck, type Listed } from './link-text';
import {
  describeMentions,
  describeSymbolicLinks,
  describeUnasked,
  describeUnread,
} from './mention-text';
import { misledBy } from './misled-links';
import { type Rewrites, rewritesFor } from './rewrites';
import { mentionsOf } from './scene-links';
import type { Mention } from './search';
import { symbolicLinksBrokenBy } from './symbolic-links';

/** A mention that a change would break, with the paths whose moves do that. */
export interface Break extends Mention {
  causes: string[];
}

export interface Relinks {
  /** Rewrites the links that the moves would break, where their format allows it. */
  relink?: boolean;
  /** Goes on where a link would break all the same. */
  force?: boolean;
}

export interface MentionOptions extends Relinks {
  /** Set where the user has said what is to move, so that it relinks by default and leaves no file out. */
  isExplicit?: boolean;
  /** Gives its new name to a render that is not there yet. */
  unwritten?: Moved;
}

/** What becomes of the links in a change. */
export interface Settled {
  notes: string[];
  rewrites?: Rewrites;
  mendable: number;
  /** Set where the change must not be made. The notes say why. */
  failure?: OmoospaceError;
  /** For afterwards: what to say of the scenes that were saved since they were read. */
  lateSaves?: () => Promise<string[]>;
  /** For afterwards: the links of those scenes that the moves have broken. */
  lateBreaks?: () => Promise<Late>;
}

/**
 * Which files of an omoospace name which others: by their links where those can be read, and
 * otherwise by a search for names. It looks once, when something first moves.
 */
export class Mentions {
  /** How many links `relink` would mend, as far as any draft has shown. */
  mendable = 0;
  private found?: Found;
  private readonly relink: boolean;
  private readonly mayBreak: boolean;

  constructor(
    private readonly omoospace: Omoospace,
    private readonly options: MentionOptions,
  ) {
    const { relink, force = false, isExplicit = false } = options;
    this.relink = relink ?? isExplicit;
    this.mayBreak = force || (isExplicit && !this.relink);
  }

  /** The files that may name others in a way that no search finds. It is empty until `look` has run. */
  get unsearched(): string[] {
    return this.found?.unread ?? [];
  }

  async look(): Promise<Found> {
    return (this.found ??= await findMentions(this.omoospace));
  }

  /** What would be broken afterwards, but for lists. With `always`, also what `relink` would mend. */
  async brokenBy(draft: Draft, always = false): Promise<Break[]> {
    const moves = relocationsOf(draft);
    if (moves.length === 0) return [];
    const found = await this.look();
    const { mentions, links } = found;
    const breaks = new Breaks(draft, moves);
    const ofLinks = this.straysIn(found, draft)
      .filter(({ stray }) => always || !this.relink || stray.path === undefined)
      .flatMap(({ scene, stray }) => mentionsOf(scene, stray, (path) => links.realPathOf(path)));
    const ofSymbolicLinks = symbolicLinksBrokenBy(found, (path) => draft.pathNow(path)).map(
      ({ path: by, target }): Mention => ({
        by,
        as: 'scene',
        target,
        isFolder: false,
        isAnchored: false,
        depth: 0,
      }),
    );
    return [
      ...[...ofLinks, ...ofSymbolicLinks].map((mention) => ({
        ...mention,
        causes: breaks.causesOfBroken(mention),
      })),
      ...brokenAmong(
        mentions.filter(({ as }) => as !== 'list'),
        breaks,
      ),
    ];
  }

  /** For a finished draft: whether it may go ahead, what to say, and what to rewrite. */
  async settle(draft: Draft): Promise<Settled> {
    const moves = relocationsOf(draft);
    if (moves.length === 0) return { notes: [], mendable: this.mendable };
    const found = await this.look();
    const { relink, mayBreak } = this;
    const moved = (path: string) => draft.pathNow(path);
    const { rewrites, refusals } = await this.tryRewrites(found, draft);
    const listed = this.straysIn(found, draft).map(({ scene, path, stray }): Listed => {
      const refusal = stray.path && refusals.get(scene.path);
      const to = refusal ? undefined : stray.path;
      return {
        ...stray,
        path: mayBreak ? path : scene.path,
        to,
        obstacle: refusal || stray.obstacle,
      };
    });
    const stuck = listed.filter(({ to }) => !to);
    const left = relink ? [] : listed.filter(({ to }) => to);
    // A change that is stopped leaves each file at its old path.
    const shown = mayBreak ? moved : (path: string) => path;
    const listedIn = groupBy(stuck, ({ path }) => path);
    const isListed = ({ by, target }: Mention) =>
      listedIn.get(shown(by))?.some(({ link }) => link.files.includes(target));
    const broken = brokenAmong(found.mentions, new Breaks(draft, moves)).filter(
      (mention) => !isListed(mention),
    );
    const inScenes = broken.filter(({ as }) => as === 'scene');
    const unasked = found.unasked.filter(
      ({ isSearched }) => this.options.isExplicit || !isSearched,
    );
    const advice = this.options.isExplicit
      ? 'Run "nx g omoospace:relink" afterwards'
      : 'Pass --relink to rewrite them';
    const faults = [
      ...describeMendable(left, advice),
      ...describeStuck(stuck),
      ...describeMentions(
        'These scenes name what moves, and cannot be rewritten. Mend them in their own programs:',
        inScenes,
        shown,
      ),
      ...describeSymbolicLinks(symbolicLinksBrokenBy(found, moved), shown, moved),
      ...describeUnasked(unasked, shown),
    ];
    if (faults.length > 0 && !mayBreak) {
      const first = [...left, ...stuck][0]?.path ?? inScenes[0]?.by;
      return {
        notes: faults,
        mendable: this.mendable,
        failure: this.stop(first, unasked[0]?.path),
      };
    }

    const inNotes = broken.filter(({ as }) => as !== 'scene');
    const accepted = new Set([
      ...[...left, ...stuck].map(({ path, link }) => `${path}\0${link.target}`),
      ...broken.map(({ by, target }) => `${moved(by)}\0${target}`),
    ]);
    const lateBreaks = async () => {
      const late = await lateBreaksOf(found, draft, rewrites);
      const fresh = late.broken.filter(({ path, target }) => !accepted.has(`${path}\0${target}`));
      return { ...late, broken: fresh };
    };
    const notes = [
      ...faults,
      ...describeMentions('These mentions will break. Mend them afterwards:', inNotes, moved),
      ...describeUnread(found.unread.map(moved)),
    ];
    return { notes, rewrites, mendable: relink ? 0 : this.mendable, lateBreaks };
  }

  private stop(scene: string | undefined, unasked: string | undefined): OmoospaceError {
    const problem = scene
      ? `This would break a link of ${scene}.`
      : unasked
        ? `This may break a link of ${unasked}, which cannot be read.`
        : 'This would break a symbolic link.';
    const other = this.options.isExplicit ? ', or --no-relink to touch no scene' : '';
    return new OmoospaceError(
      'broken-link',
      problem,
      `Nothing was changed. Pass --force to move all the same${other}.`,
    );
  }

  /** `refusals` says why each of some scenes cannot take its new paths. */
  private async tryRewrites({ links }: Found, draft: Draft) {
    const refusals = new Map<string, string>();
    const refuse = ({ scene }: Relinking, cause: string) => void refusals.set(scene.path, cause);
    const rewrites = this.relink
      ? await rewritesFor(links, links.brokenBy(draft, this.options.unwritten), refuse)
      : undefined;
    return { rewrites, refusals };
  }

  private straysIn({ links }: Found, draft: Draft) {
    const { unwritten, isExplicit = false } = this.options;
    const all = [
      ...links.brokenBy(draft, unwritten),
      ...links.doubtedBy(draft),
      // `fix` keeps a file's words, so a dead link to its new name means that very file.
      ...misledBy(links, draft, isExplicit),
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
}

function brokenAmong(mentions: readonly Mention[], breaks: Breaks): Break[] {
  return mentions.flatMap((mention) => {
    const causes = breaks.causesOf(mention);
    return causes.length > 0 ? { ...mention, causes } : [];
  });
}
