import { kindOf } from '@omoospace/formats';
import type { Job } from '../jobs/job';
import { fbx, glb } from './blender-export';
import { blenderRender } from './blender-render';
import { melt } from './melt';
import type { Recipe } from './recipe';
import { run } from './run';

export function recipeOf({ step, scene }: Job): Recipe {
  if (step.recipe === 'render') return kindOf(scene) === 'blend' ? blenderRender : melt;
  return step.recipe ? { glb, fbx }[step.recipe] : run;
}
