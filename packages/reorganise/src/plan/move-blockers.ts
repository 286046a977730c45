import { baseName, isWithin } from '@omoospace/core/base';
import type { Omoospace } from '@omoospace/core/model';
import { Units, unitsIn } from '@omoospace/core/scan';
import type { Use } from '@omoospace/graph';
import type { Draft, Move } from '@omoospace/journal';
import { Impact, type ImpactOptions } from '../impact/impact';
import { isNamedByProgram } from '../impact/program-names';

/**
 * The files that must not move, because something refers to them by path. A planner redrafts its
 * change until `learnFrom` finds no more.
 */
export class MoveBlockers {
  readonly impact: Impact;
  /** For each blocked path, a use that moving it would break. */
  private readonly blocked = new Map<string, Use>();
  private readonly projects: { path: string; what: string }[];
  private readonly force: boolean;
  private readonly units;
  private readonly lines = new Map<string, string>();

  constructor(
    omoospace: Omoospace,
    private readonly options: ImpactOptions,
  ) {
    // A rename never renames a model's parts, even when it may break other links.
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

  /** Why these moves are blocked, if they are. `place` names them in the SKIP line. */
  refuse(draft: Draft, moves: readonly Move[], place: string): string | undefined {
    for (const { from, name } of this.force ? [] : moves) {
      const path = draft.itemAt(from)?.origin?.path ?? from;
      const project = this.projects.find((each) => isWithin(path, each.path));
      const unit = name === baseName(from) ? undefined : this.units.get(path);
      const use = this.blocked.get(path);
      const reason = use ? describeUse(use, place) : unit && `${path} is ${unit.what}`;
      if (project)
        this.lines.set(
          project.path,
          `SKIP all in ${project.path || 'the folder'}: it is ${project.what}, which finds its files by their paths.`,
        );
      else if (reason) this.lines.set(path, `SKIP ${place}: ${reason}.`);
      if (project) return `it lies in ${project.what}`;
      if (reason) return reason;
    }
    return undefined;
  }

  /** Blocks the moves that break a use in this draft. True if any were new, so the caller must redraft. */
  async learnFrom(draft: Draft, counts?: (use: Use) => boolean): Promise<boolean> {
    const known = this.blocked.size;
    const all = this.force ? [] : await this.impact.brokenBy(draft, counts !== undefined);
    for (const { use, causes } of all)
      for (const path of !counts || counts(use) ? causes : [])
        if (!this.blocked.has(path)) this.blocked.set(path, use);
    if (this.blocked.size > known) this.lines.clear();
    return this.blocked.size > known;
  }

  /** Whether the omoospace's root is a program's project. */
  get blocksAll(): boolean {
    return !this.force && this.projects.some(({ path }) => path === '');
  }

  has(path: string): boolean {
    return this.blocked.has(path);
  }

  /** The lines that say what was skipped. */
  describe(): string[] {
    const mayRelink = !this.options.relink && this.impact.mendable > 0;
    const advice = [
      ...(mayRelink ? ['Pass --relink to move those whose links can be rewritten.'] : []),
      'Pass --force to move those too.',
    ];
    return this.lines.size > 0 ? [...this.lines.values(), ...advice] : [];
  }
}

function describeUse(use: Use, place: string): string {
  if (use.kind !== 'link' || !isNamedByProgram(use))
    return `${use.by} names ${use.target === place ? 'it' : use.target}`;
  const setting = use.link.stored.shape === 'folder' ? 'units' : 'ignore';
  return `${use.by} loads ${use.written}, and its program chooses the name. List that under check.${setting} in the profile`;
}
