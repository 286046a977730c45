import type { Plan } from '@omoospace/core/plan';
import type * as Reorganise from '@omoospace/reorganise';
import { reorganise } from '../setting/packages';
import type { Setting } from '../setting/setting';

export interface RelinkOption {
  /** Rewrites the links that the moves would break. */
  relink?: boolean;
}

/** For a move that the user has named explicitly, which relinks by default. */
export interface MoveOptions extends RelinkOption {
  /** Proceeds even if a link would break. */
  force?: boolean;
}

type Planner = Parameters<typeof Reorganise.offeringRelink>[0];

/**
 * Plans a change that skips the files that scenes load. At a terminal it offers to move and relink
 * them, except in a dry run.
 */
export async function withRelinking(
  { ask, isDryRun }: Setting,
  { relink }: RelinkOption,
  plan: (planners: typeof Reorganise, relink: boolean | undefined) => ReturnType<Planner>,
): Promise<Plan> {
  const planners = await reorganise();
  return planners.offeringRelink(
    (answer) => plan(planners, answer),
    relink,
    isDryRun ? undefined : ask,
  );
}
