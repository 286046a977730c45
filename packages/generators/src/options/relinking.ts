import type { Plan } from '@omoospace/core/plan';
import type * as Reorganise from '@omoospace/reorganise';
import { reorganise } from '../setting/packages';
import type { Setting } from '../setting/setting';

export interface RelinkOption {
  /** Rewrites the links that the moves would break. */
  relink?: boolean;
}

/** For a change that the user has spelt out, which relinks by default. */
export interface MoveOptions extends RelinkOption {
  /** Goes on where a link would break all the same. */
  force?: boolean;
}

type Planner = Parameters<typeof Reorganise.offeringRelink>[0];

/** Plans a change that leaves loaded files alone, and offers at a terminal to relink them. A dry run asks nothing. */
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
