import { join } from 'node:path';
import { pathFrom, printable, withProgress } from '@omoospace/core/base';
import { realDisk, cachingDisk } from '@omoospace/core/disk';
import { assertNoConflict, filesOf, type Plan, writesOf } from '@omoospace/core/plan';
import {
  applyChanges,
  commandOf,
  type Generator,
  nameOf,
  promptsAt,
  type Setting,
} from '@omoospace/generators';
import type { Command } from 'commander';
import { placeAt } from '../invocation/projects';
import type { Invocation, Output } from '../invocation/terminal';
import { readOptions } from './read-options';

/** Does what `nx g` would: plans, lists the changes, and makes them unless this is a dry run. */
export async function generate(
  generator: Generator<never>,
  command: Command,
  invocation: Invocation,
): Promise<void> {
  const { stdout, stderr, env } = invocation;
  const { dryRun = false, interactive } = command.opts<{
    dryRun?: boolean;
    interactive: boolean;
  }>();
  const disk = cachingDisk(realDisk);
  const cwd = process.cwd();
  const print = (output: Output, lines: readonly string[]) =>
    output.write(lines.map((line) => `${printable(line)}\n`).join(''));
  const prompts = interactive && stderr.isTTY ? promptsAt(process.stdin, process.stderr, env) : {};
  invocation.ranGenerator = true;
  const options = await readOptions(command, generator.schema, prompts.ask);
  const setting: Setting = {
    ...placeAt(disk, cwd, nameOf(generator.schema)),
    ...prompts,
    command: commandOf(generator.schema, options),
    isDryRun: dryRun,
    say: (line) => print(stderr, [line]),
    onChosen: (root) => (invocation.adviceTarget = root),
  };
  const plan = await generator.plan(setting, options as never);
  assertNoConflict(plan, disk);

  const listing = generator.endsInPath ? stderr : stdout;
  const lines = [...describeFiles(plan, setting), ...plan.notes];
  if (!dryRun && plan.actions.length > 0)
    lines.push(...(await applyChanges(setting.command, writesOf(plan, disk))));
  print(listing, lines);
  if (dryRun) print(stderr, ['This was a dry run, so nothing has changed.']);
  const done = plan.finish && !dryRun ? await withProgress(stderr, plan.finish) : [];
  const path = generator.endsInPath ? done.pop() : undefined;
  print(listing, done);
  if (path) stdout.write(`${stdout.isTTY ? printable(path) : path}\n`);
  if (plan.failure) throw plan.failure;
}

function describeFiles(plan: Plan, { disk, cwd }: Setting): string[] {
  return filesOf(plan).map(({ path }) => {
    const absolute = join(plan.root, path);
    return `${disk.follow(absolute) ? 'UPDATE' : 'CREATE'} ${pathFrom(cwd, absolute) ?? absolute}`;
  });
}
