import type { Plan } from '@omoospace/core/plan';
import type { Schema } from './schema';
import type { Setting } from './setting';

/** All that Nx and the command need to offer a generator. Each has its own way to apply the plan. */
export interface Generator<Options> {
  schema: Schema;
  plan(setting: Setting, options: Options): Promise<Plan>;
  /** Its last line is a path that scripts wait for, so the command prints that alone on stdout. */
  endsInPath?: boolean;
}
