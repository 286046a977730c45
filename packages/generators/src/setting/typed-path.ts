import { homedir } from 'node:os';
import { resolve } from 'node:path';

/** The absolute form of a path that was typed. A prompt or a form expands no `~`. */
export function absolutePath({ cwd }: { cwd: string }, typed: string): string {
  return resolve(cwd, typed.replace(/^~(?=$|[/\\])/, homedir));
}
