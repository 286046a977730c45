import { groupBy, OmoospaceError, projectArgument, suggestCommand } from '@omoospace/core/base';
import type { Omoospace } from '@omoospace/core/model';
import { Draft, relocationsOf } from '@omoospace/journal';
import { Graph, type Moved, type Relinking, type Use } from '@omoospace/links';
import { symlinksBrokenBy } from './broken-symlinks';
import type { BrokenLinkUse } from './broken-use';
import { Causes } from './causes';
import { type Late, lateBreaksOf } from './late-breaks';
import { describeMendable, describeStuck } from './link-text';
import {
  describeMentions,
  describeSymbolicLinks,
  describeUnread,
  describeUnreadable,
} from './mention-text';
import { misledBy } from './misled-links';
import { Relinker, relinkersOf } from './relinker';
import { type Rewrites, rewritesFor } from './rewrites';

export interface Relinks {
  /** Rewrites the links that the moves would break, where their format allows it. */
  relink?: boolean;
  /** Goes on where a link would break all the same. */
  force?: boolean;
}

export interface ImpactOptions extends Relinks {
  /** Set where the user has said what is to move, so that it relinks by default and leaves no file out. */
  isExplicit?: boolean;
  /** Gives its new name to a render that is not there yet. */
  unwritten?: Moved;
}

/** What becomes of the links in a change. */
export interface Settled {
  notes: string[];
  /** For each omoospace that has any. */
  rewrites?: Rewrites[];
  mendable: number;
  /** Set where the change must not be made. The notes say why. */
  failure?: OmoospaceError;
  /** For afterwards: what to say of the scenes that were saved since they were read. */
  late?: () => Promise<Late>;
}

/** What a draft would do to the uses in the graph. It reads that once, when something first moves. */
export class Impact {
  /** How many links `relink` would mend, as far as any draft has shown. */
  mendable = 0;
  private read?: { graph: Graph; relinkers: Relinker[] };
  private readonly relink: boolean;
  private readonly mayBreak: boolean;

  constructor(
    private readonly omoospace: Omoospace,
    private readonly options: ImpactOptions,
  ) {
    const { relink, force = false, isExplicit = false } = options;
    this.relink = relink ?? isExplicit;
    this.mayBreak = force || (isExplicit && !this.relink);
  }

  /** The files that may name others in a way that no search finds. It is empty until the graph is read. */
  get unsearched(): readonly string[] {
    return this.read?.graph.searches[0]?.unread ?? [];
  }

  async graph(): Promise<Graph> {
    const graph = this.read?.graph ?? (await Graph.read(this.omoospace));
    this.read ??= { graph, relinkers: relinkersOf(graph) };
    return graph;
  }

  /**
   * What would be broken afterwards, but for lists, each with the paths whose moves do that. With
   * `always`, also what `relink` would mend.
   */
  async brokenBy(draft: Draft, always = false): Promise<{ use: Use; causes: string[] }[]> {
    const moves = relocationsOf(draft);
    if (moves.length === 0) return [];
    const graph = await this.graph();
    const causes = new Causes(draft, moves);
    const moved = (path: string) => draft.pathNow(path);
    const links = this.linksBrokenBy(draft)
      .filter(({ newPath }) => always || !this.relink || newPath === undefined)
      .map((use) => ({
        ...use,
        target: use.files.find((file) => moved(file) !== file) ?? use.files[0] ?? use.target,
      }));
    return [
      ...[...links, ...symlinksBrokenBy(graph, moved)].map((use) => ({
        use,
        causes: causes.ofLink(use),
      })),
      ...graph.mentions
        .filter(({ certainty }) => certainty !== 'unlikely')
        .map((use) => ({ use, causes: causes.ofMention(use) }))
        .filter((each) => each.causes.length > 0),
    ];
  }

  /** For a finished draft: whether it may go ahead, what to say, and what to rewrite. */
  async settle(draft: Draft): Promise<Settled> {
    const moves = relocationsOf(draft);
    if (moves.length === 0) return { notes: [], mendable: this.mendable };
    const graph = await this.graph();
    const { relink, mayBreak } = this;
    const { isExplicit } = this.options;
    const moved = (path: string) => draft.pathNow(path);
    // A change that is stopped leaves each file at its old path.
    const shown = mayBreak ? moved : (path: string) => path;
    const { rewrites, refusals } = await this.tryRewrites(draft);
    const links = this.linksBrokenBy(draft).map((use) => {
      const refusal = use.newPath && refusals.get(use.by);
      const refused = refusal && { newPath: undefined, obstacle: refusal };
      return { ...use, ...refused, by: shown(use.by) };
    });
    const stuck = links.filter(({ newPath }) => !newPath);
    const left = relink ? [] : links.filter(({ newPath }) => newPath);

    const stuckIn = groupBy(stuck, ({ by }) => by);
    const isTold = ({ by, target }: Use) =>
      stuckIn.get(shown(by))?.some(({ files }) => files.includes(target));
    const causes = new Causes(draft, moves);
    const mentions = graph.mentions.filter(
      (use) => causes.ofMention(use).length > 0 && !isTold(use),
    );
    const inScenes = mentions.filter(({ certainty }) => certainty === 'likely');
    const unreadable = graph.unreadable.filter(({ isSearched }) => isExplicit || !isSearched);
    const advice = isExplicit
      ? `Run ${relinkCommandsFor(graph, left).join(' and ')} afterwards`
      : 'Pass --relink to rewrite them';
    const faults = [
      ...describeMendable(left, advice),
      ...describeStuck(stuck),
      ...describeMentions(
        'These scenes name what moves, and cannot be rewritten. Mend them in their own programs:',
        inScenes,
        shown,
      ),
      ...describeSymbolicLinks(symlinksBrokenBy(graph, moved), shown, moved),
      ...describeUnreadable(unreadable, shown),
    ];
    if (faults.length > 0 && !mayBreak) {
      const failure = this.stop([...left, ...stuck, ...inScenes][0]?.by, unreadable[0]?.path);
      return { notes: faults, mendable: this.mendable, failure };
    }

    const accepted = new Set([
      ...[...left, ...stuck].map(({ by, target }) => `${by}\0${target}`),
      ...mentions.map(({ by, target }) => `${moved(by)}\0${target}`),
    ]);
    const late = async () => {
      graph.saveIndexes();
      const { broken, notes } = await lateBreaksOf(graph, draft, rewrites);
      return {
        notes,
        broken: broken.filter(({ by, target }) => !accepted.has(`${by}\0${target}`)),
      };
    };
    const inNotes = mentions.filter(({ certainty }) => certainty !== 'likely');
    const notes = [
      ...faults,
      ...describeMentions('These mentions will break. Mend them afterwards:', inNotes, moved),
      ...describeUnread(this.unsearched.map(moved)),
    ];
    return { notes, rewrites, mendable: relink ? 0 : this.mendable, late };
  }

  private stop(scene: string | undefined, unreadable: string | undefined): OmoospaceError {
    const problem = scene
      ? `This would break a link of ${scene}.`
      : unreadable
        ? `This may break a link of ${unreadable}, which cannot be read.`
        : 'This would break a symbolic link.';
    const other = this.options.isExplicit ? ', or --no-relink to touch no scene' : '';
    return new OmoospaceError(
      'broken-link',
      problem,
      `Nothing was changed. Pass --force to move all the same${other}.`,
    );
  }

  /** `refusals` says why each of some scenes cannot take its new paths. */
  private async tryRewrites(draft: Draft) {
    const refusals = new Map<string, string>();
    const rewrites: Rewrites[] = [];
    for (const relinker of this.relink ? (this.read?.relinkers ?? []) : []) {
      const all = relinker.brokenBy(draft, this.options.unwritten);
      const refuse = ({ scene }: Relinking, cause: string) =>
        void refusals.set(relinker.isOwn ? scene.path : relinker.keyOf(scene.path), cause);
      if (all.length > 0) rewrites.push(await rewritesFor(relinker, all, refuse));
    }
    return { rewrites: rewrites.filter(({ steps }) => steps.length > 0), refusals };
  }

  private linksBrokenBy(draft: Draft): BrokenLinkUse[] {
    const { unwritten, isExplicit = false } = this.options;
    const all = (this.read?.relinkers ?? []).flatMap((relinker) =>
      [
        ...relinker.brokenBy(draft, unwritten),
        ...relinker.doubtedBy(draft),
        // `fix` keeps a file's words, so a dead link to its new name means that very file.
        ...misledBy(relinker, draft, isExplicit),
      ].flatMap(({ scene, linkChanges }) =>
        relinker.usesOf({
          scene,
          linkChanges: linkChanges.filter((each) => relinker.matters(scene, each)),
        }),
      ),
    );
    const mendable = all.filter(({ newPath }) => newPath !== undefined).length;
    this.mendable = Math.max(this.mendable, mendable);
    return all;
  }
}

/** `relink` mends only the scenes of the omoospace that it is run in. */
function relinkCommandsFor({ workspace }: Graph, uses: readonly Use[]): string[] {
  const owners = new Set(
    uses.map(({ by }) => workspace.ownerOf(workspace.own, by) ?? workspace.own),
  );
  return [...owners].map((owner) => {
    const args = owner === workspace.own ? [] : [projectArgument(owner.root)];
    return `"${suggestCommand('relink', ...args)}"`;
  });
}
