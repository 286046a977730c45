import { join } from 'node:path';
import { fileTargetOf } from '../jobs/outputs';
import { runBlender } from './blender';
import type { Recipe } from './recipe';

const exporting = (format: 'glb' | 'fbx'): Recipe => ({
  programOf: () => 'blender',
  isLight: true,
  outputsOf: (scene) => ({ targets: [fileTargetOf(scene, 'Models', format)] }),
  keysOf: async (survey) => (await import('../frames/frame-keys.js')).frameKeysOf(survey, true),
  run(task) {
    const [target] = task.outputs.targets;
    return runBlender(task, { do: format, path: join(task.stageOf(target), target.name) });
  },
});

export const glb = exporting('glb');
export const fbx = exporting('fbx');
