import { homedir } from 'node:os';
import { resolve } from 'node:path';

/** The absolute form of a typed path. Expands `~`, since prompts and forms do not. */
export function absolutePath({ cwd }: { cwd: string }, typed: string): string {
  return resolve(cwd, typed.replace(/^~(?=$|[/\\])/, homedir));
}
