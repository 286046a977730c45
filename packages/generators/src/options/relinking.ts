import type { Plan } from '@omoospace/core/plan/plan';
import type * as Reorganise from '@omoospace/reorganise';
import { reorganise } from '../setting/packages';
import type { Setting } from '../setting/setting';

export interface RelinkOption {
  /** Rewrites the links that the moves would break. Unset, a terminal asks. */
  relink?: boolean;
}

type Planner = Parameters<typeof Reorganise.offeringRelink>[0];

/** Plans a change that moves files. A dry run asks nothing, and lists the links that would break. */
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
