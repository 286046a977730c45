import type { Tree } from '@nx/devkit';
import { initGenerator } from '../init/init';

export function presetGenerator(tree: Tree): Promise<void> {
  return initGenerator(tree);
}

export default presetGenerator;
