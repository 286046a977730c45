import { resolve } from 'node:path';
import { type Ask, OmoospaceError, printable, suggestChoice } from '@omoospace/core/base';
import { realDisk } from '@omoospace/core/disk';
import { findRoot } from '@omoospace/core/scan';
import { Editor } from '../api/editor';
import { isActivated } from '../host/activation';
import { Host } from '../host/host';
import { workspaceAround } from '../installed/workspace-around';

export interface CommandRequest {
  /** A command's id, or a slash command's name. */
  id: string;
  args?: readonly string[];
  cwd: string;
  /** Relative to `cwd`. */
  file?: string;
  range?: string;
  say: (line: string) => void;
  ask?: Ask;
}

/** Runs a plugin's command, and returns its result. */
export async function runCommand({
  id: typed,
  args = [],
  cwd,
  file,
  range,
  say,
  ask,
}: CommandRequest): Promise<unknown> {
  const id = typed.replace(/^\//, '');
  const path = file === undefined ? undefined : resolve(cwd, file);
  const editor = path === undefined ? undefined : new Editor(path, range);
  const root = (path && findRoot(realDisk, path)) ?? findRoot(realDisk, cwd);
  const runContext = { workspaceRoot: workspaceAround(cwd), root, editor, say, ask };
  const host = new Host(runContext);
  try {
    await host.start((found) => isActivated(found, runContext, `onCommand:${id}`));
    for (const { message } of host.faults) say(printable(message));
    const command = host.registry.find('command', id);
    if (!command) {
      const declared = host.plugins.flatMap(({ found }) => found?.manifest.commands ?? []);
      const ids = [
        ...new Set([...host.registry.all('command'), ...declared].map((each) => each.id)),
      ].filter((each) => each !== id);
      throw new OmoospaceError(
        'not-found',
        `No plugin has the command "${id}".`,
        ids.length > 0 ? suggestChoice(id, ids) : 'See "omoospace plugin list".',
      );
    }
    const result = await command.run(...args);
    for (const line of (await editor?.save(runContext.workspaceRoot)) ?? []) say(printable(line));

    const status: unknown[] = [];
    for (const { run } of host.registry.all('status')) status.push(await run().catch(() => ''));
    if (status.some(Boolean)) say(printable(status.filter(Boolean).join(' | ')));
    return result;
  } finally {
    await host.close();
  }
}

export function formatCommandResult(result: unknown): string {
  const text = typeof result === 'string' ? result : JSON.stringify(result, undefined, 2);
  return text === undefined ? '' : `${text.split('\n').map(printable).join('\n')}\n`;
}
