import type { Plan } from '@omoospace/core/plan';
import type { Schema } from './schema';
import type { Setting } from './setting';

/** All that Nx and the command need to offer a generator. Each has its own way to apply the plan. */
export interface Generator<Options> {
  schema: Schema;
  plan(setting: Setting, options: Options): Promise<Plan>;
  /** Set if the last output line is a path for scripts. The command then prints only that on stdout. */
  endsInPath?: boolean;
}
