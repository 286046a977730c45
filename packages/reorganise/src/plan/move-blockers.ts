import { baseName, isWithin } from '@omoospace/core/base';
import type { Omoospace } from '@omoospace/core/model';
import { Units, unitsIn } from '@omoospace/core/scan';
import type { Draft, Move } from '@omoospace/journal';
import type { Use } from '@omoospace/links';
import { Impact, type ImpactOptions } from '../impact/impact';

/**
 * What a change must leave alone, because something finds it by its path. A planner drafts its
 * change, and drafts it again for as long as `learnFrom` finds more.
 */
export class MoveBlockers {
  readonly impact: Impact;
  /** Under each path, a use that its move would break. */
  private readonly held = new Map<string, Use>();
  private readonly projects: { path: string; what: string }[];
  private readonly force: boolean;
  private readonly units;
  private readonly lines = new Map<string, string>();

  constructor(
    omoospace: Omoospace,
    private readonly options: ImpactOptions,
  ) {
    // A model keeps the names of its parts through a rename, also one that may break other links.
    this.force = !!options.force && !options.isExplicit;
    const { config, model } = omoospace;
    const { sources, contents } = config.places;
    const units = new Units(config, model.settings);
    this.impact = new Impact(omoospace, options);
    this.units = unitsIn(model.top);
    this.projects = [...(model.layout.name === 'lean' ? [''] : []), sources, contents].flatMap(
      (path) => {
        const what = units.projectAt(path);
        return what ? { path, what } : [];
      },
    );
  }

  /** Whether these moves must stay unmade. `place` is what the line that says so calls them. */
  refuse(draft: Draft, moves: readonly Move[], place: string): boolean {
    for (const { from, name } of this.force ? [] : moves) {
      const path = draft.itemAt(from)?.origin?.path ?? from;
      const project = this.projects.find((each) => isWithin(path, each.path));
      const unit = name === baseName(from) ? undefined : this.units.get(path);
      const use = this.held.get(path);
      const reason = use
        ? `${use.by} names ${use.target === place ? 'it' : use.target}`
        : unit && `${path} is ${unit.what}`;
      if (project)
        this.lines.set(
          project.path,
          `SKIP all in ${project.path || 'the folder'}: it is ${project.what}, which finds its files by their paths.`,
        );
      else if (reason) this.lines.set(path, `SKIP ${place}: ${reason}.`);
      if (project ?? reason) return true;
    }
    return false;
  }

  /** Holds what breaks a use in this draft. True if there was any, so that it must be drafted anew. */
  async learnFrom(draft: Draft, counts?: (use: Use) => boolean): Promise<boolean> {
    const known = this.held.size;
    const all = this.force ? [] : await this.impact.brokenBy(draft, counts !== undefined);
    for (const { use, causes } of counts ? all.filter((each) => counts(each.use)) : all)
      for (const path of causes) if (!this.held.has(path)) this.held.set(path, use);
    if (this.held.size > known) this.lines.clear();
    return this.held.size > known;
  }

  /** Whether the omoospace's root is a program's project. */
  get holdsAll(): boolean {
    return !this.force && this.projects.some(({ path }) => path === '');
  }

  has(path: string): boolean {
    return this.held.has(path);
  }

  /** What was left alone. */
  describe(): string[] {
    const mayRelink = !this.options.relink && this.impact.mendable > 0;
    const advice = [
      ...(mayRelink ? ['Pass --relink to move those whose links can be rewritten.'] : []),
      'Pass --force to move those too.',
    ];
    return this.lines.size > 0 ? [...this.lines.values(), ...advice] : [];
  }
}
