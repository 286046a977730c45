import {
  cached,
  groupBy,
  OmoospaceError,
  projectArgument,
  suggestCommand,
} from '@omoospace/core/base';
import type { Omoospace } from '@omoospace/core/model';
import { warningNotes } from '@omoospace/core/plan';
import {
  Excerpts,
  Graph,
  type PathMapper,
  type Relinking,
  type ResolvedLink,
  type Use,
} from '@omoospace/graph';
import { Draft, relocationsOf } from '@omoospace/journal';
import { symlinksBrokenBy } from './broken-symlinks';
import type { BrokenLinkUse } from './broken-use';
import { BreakCauses } from './break-causes';
import { type LateBreaks, lateBreaksOf } from './late-breaks';
import { describeMendable, describeUnmendable } from './link-text';
import {
  describeMentions,
  describeSymbolicLinks,
  describeUnread,
  describeUnreadable,
} from './mention-text';
import { misdirectedBy } from './misdirected-links';
import { programNamesChangedBy } from './program-names';
import { Relinker, relinkersOf } from './relinker';
import { type Rewrites, rewritesFor } from './rewrites';

export interface RelinkOptions {
  /** Rewrites the links that the moves would break, where their format allows it. */
  relink?: boolean;
  /** Proceeds even if a link would break. */
  force?: boolean;
}

export interface ImpactOptions extends RelinkOptions {
  /** Set if the user has named what to move. Relinking is then the default, and no file is skipped. */
  isExplicit?: boolean;
  /** Maps the path of a render that does not exist yet to its new path. */
  unwritten?: PathMapper;
  /** For a caller that shares one graph between plans. */
  readGraph?: () => Promise<Graph>;
}

/** What becomes of the links in a change. */
export interface LinkOutcome {
  notes: string[];
  /** One for each omoospace that has scenes to rewrite. */
  rewrites?: Rewrites[];
  mendable: number;
  /** Set where the change must not be made. The notes say why. */
  failure?: OmoospaceError;
  /** Call after the change, to check the scenes that were saved since they were read. */
  late?: () => Promise<LateBreaks>;
}

/** A use that a draft would break, with the moved paths that cause it. */
interface Break {
  use: Use;
  causes: string[];
}

/** What a draft would do to the uses in the graph. The graph is read once, when something first moves. */
export class Impact {
  /** The most links that `relink` would mend in any draft so far. */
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

  /** The files that may name others in a way that no search finds. Empty until the graph is read. */
  get unsearched(): readonly string[] {
    return this.read?.graph.searches[0]?.unread ?? [];
  }

  async graph(): Promise<Graph> {
    const excerpts = this.relink ? new Excerpts() : undefined;
    const { readGraph = () => Graph.read(this.omoospace, { excerpts }) } = this.options;
    const graph = this.read?.graph ?? (await readGraph());
    this.read ??= { graph, relinkers: relinkersOf(graph) };
    return graph;
  }

  /**
   * The uses that the draft would break, except profile items.
   * `always` includes the links that `relink` would mend.
   */
  async brokenBy(draft: Draft, always = false): Promise<Iterable<Break>> {
    const moves = relocationsOf(draft);
    if (moves.length === 0) return [];
    return this.breaksIn(await this.graph(), draft, new BreakCauses(draft, moves), always);
  }

  /** One at a time, since there may be hundreds of thousands. */
  private *breaksIn(
    graph: Graph,
    draft: Draft,
    causes: BreakCauses,
    always: boolean,
  ): Generator<Break> {
    const moved = (path: string) => draft.pathNow(path);
    const known = new Map<ResolvedLink, string | undefined>();
    for (const use of this.linksBrokenBy(draft)) {
      if (!always && this.relink && use.newPath !== undefined) continue;
      const { link, files } = use;
      use.target =
        cached(known, link, () => files.find((file) => moved(file) !== file) ?? files[0]) ??
        use.target;
      yield { use, causes: causes.ofLink(use) };
    }
    for (const use of symlinksBrokenBy(graph, moved)) yield { use, causes: causes.ofLink(use) };
    for (const use of graph.mentions) {
      const paths = use.certainty === 'unlikely' ? [] : causes.ofMention(use);
      if (paths.length > 0) yield { use, causes: paths };
    }
  }

  /** Throws if a scene that cannot be searched stops the draft's moves. */
  async assertSearched(draft: Draft): Promise<void> {
    if (relocationsOf(draft).length === 0) return;
    const unsearched = (await this.graph()).unreadable.find(({ isSearched }) => !isSearched);
    if (unsearched) throw this.stop(undefined, unsearched.path);
  }

  /** For a finished draft: whether it may go ahead, what to say, and what to rewrite. */
  async resolveLinks(draft: Draft): Promise<LinkOutcome> {
    const moves = relocationsOf(draft);
    if (moves.length === 0) return { notes: [], mendable: this.mendable };
    const graph = await this.graph();
    const { relink, mayBreak } = this;
    const { isExplicit } = this.options;
    const moved = (path: string) => draft.pathNow(path);
    // If the change is refused, nothing moves, so messages show the old paths.
    const shown = mayBreak ? moved : (path: string) => path;
    const { rewrites, refusals } = await this.tryRewrites(draft);
    const links = Array.from(this.linksBrokenBy(draft), (use) => {
      const refusal = use.newPath && refusals.get(use.by);
      const refused = refusal && { newPath: undefined, obstacle: refusal };
      return { ...use, ...refused, by: shown(use.by) };
    });
    const unmendable = links.filter(({ newPath }) => !newPath);
    const left = relink ? [] : links.filter(({ newPath }) => newPath);

    const unmendableIn = groupBy(unmendable, ({ by }) => by);
    const isReported = ({ by, target }: Use) =>
      unmendableIn.get(shown(by))?.some(({ files }) => files.includes(target));
    const causes = new BreakCauses(draft, moves);
    const mentions = graph.mentions.filter(
      (use) => causes.ofMention(use).length > 0 && !isReported(use),
    );
    const inScenes = mentions.filter(({ certainty }) => certainty === 'likely');
    const unreadable = graph.unreadable.filter(({ isSearched }) => isExplicit || !isSearched);
    const advice = isExplicit
      ? `Run ${relinkCommandsFor(graph, left).join(' and ')} afterwards`
      : 'Pass --relink to rewrite them';
    const faults = [
      ...describeMendable(left, advice),
      ...describeUnmendable(unmendable),
      ...describeMentions(
        'These scenes name what moves, and cannot be rewritten. Mend them in their own programs:',
        inScenes,
        shown,
      ),
      ...describeSymbolicLinks(symlinksBrokenBy(graph, moved), shown, moved),
      ...describeUnreadable(unreadable, shown),
    ];
    if (faults.length > 0 && !mayBreak) {
      const failure = this.stop([...left, ...unmendable, ...inScenes][0]?.by, unreadable[0]?.path);
      return { notes: faults, mendable: this.mendable, failure };
    }

    const accepted = new Set([
      ...[...left, ...unmendable].map(({ by, target }) => `${by}\0${target}`),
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
    const notes = warningNotes([
      ...faults,
      ...describeMentions('These mentions will break. Mend them afterwards:', inNotes, moved),
      ...describeUnread(this.unsearched.map(moved)),
    ]);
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

  /** `refusals` has the reason for each scene that cannot be rewritten. */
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

  private *linksBrokenBy(draft: Draft): Generator<BrokenLinkUse> {
    const { unwritten, isExplicit = false } = this.options;
    let mendable = 0;
    for (const relinker of this.read?.relinkers ?? [])
      for (const relinking of [
        ...relinker.brokenBy(draft, unwritten),
        ...relinker.possiblyBrokenBy(draft),
        ...programNamesChangedBy(relinker, draft),
        // `fix` keeps the words of a name, so a broken link to the new name does mean that file.
        ...misdirectedBy(relinker, draft, isExplicit),
      ]) {
        const { scene } = relinking;
        for (const use of relinker.usesOf({ scene, linkChanges: relinker.thatMatter(relinking) })) {
          if (use.newPath !== undefined) this.mendable = Math.max(this.mendable, ++mendable);
          yield use;
        }
      }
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
