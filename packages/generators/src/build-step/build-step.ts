import { planBuildStep } from '@omoospace/core/plan';
import { listOf, repeatsOf } from '../options/lists';
import { type ProjectOptions, readProject } from '../setting/choose-project';
import type { Generator } from '../setting/generator';
import schema from './schema.json';

export interface BuildStepOptions extends ProjectOptions {
  name: string;
  /** Patterns, from the omoospace's root. */
  scenes?: string | string[];
  subspaces?: string | string[];
  recipe?: string;
  /** A program and its arguments. */
  run?: string | string[];
  to?: string;
  inputs?: string | string[];
  scripts?: boolean;
  chunk?: number;
  update?: boolean;
}

export const buildStep: Generator<BuildStepOptions> = {
  schema,
  async plan(setting, options) {
    const { name, recipe, to, scripts, chunk, update } = options;
    const words = repeatsOf(options.run);
    return planBuildStep(await readProject(setting, options), {
      ...{ name, recipe, to, scripts, chunk, update },
      scenes: listOf(options.scenes),
      subspaces: listOf(options.subspaces),
      // Nx splits one value at its commas, and so does the command.
      run: words.length === 1 ? listOf(words) : words,
      inputs: listOf(options.inputs),
    });
  },
};
