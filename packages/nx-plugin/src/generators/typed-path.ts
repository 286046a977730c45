import { homedir } from 'node:os';
import { resolve } from 'node:path';
import type { Tree } from '@nx/devkit';
import type { ProjectOptions } from './project-options';

/** The absolute form of a path that was typed where Nx was started. A prompt or a form expands no `~`. */
export function absolutePath(
  tree: Tree,
  { workingDirectory = '' }: ProjectOptions,
  typed: string,
): string {
  return resolve(tree.root, workingDirectory, typed.replace(/^~(?=$|[/\\])/, homedir));
}
