import { findRoot } from '@omoospace/core/scan';
import type { Generator } from '../setting/generator';
import { reorganise } from '../setting/packages';
import { absolutePath } from '../setting/typed-path';
import schema from './schema.json';

export interface VersionUpOptions {
  /** A scene, from the working directory. */
  file: string;
  /** False leaves the copy's output paths as they are. */
  relink?: boolean;
  /** From the workspace's root. Nx fills it in. */
  workingDirectory?: string;
}

export const versionUp: Generator<VersionUpOptions> = {
  schema,
  endsInPath: true,
  async plan(setting, options) {
    const file = absolutePath(setting, options.file);
    const root = findRoot(setting.disk, file);
    if (root) setting.onChosen?.(root);
    return (await reorganise()).planVersionUp(setting.disk, { file, relink: options.relink });
  },
};
