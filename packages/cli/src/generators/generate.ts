import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { pathFrom, printable, toJson, wantsColour, withProgress } from '@omoospace/core/base';
import { realDisk, cachingDisk } from '@omoospace/core/disk';
import {
  assertNoConflict,
  changesFrom,
  filesOf,
  formatNotes,
  groupNotes,
  type Plan,
  type PlannedChange,
  writesOf,
} from '@omoospace/core/plan';
import {
  applyChanges,
  commandOf,
  type Generator,
  promptsAt,
  type Setting,
} from '@omoospace/generators';
import type { Command } from 'commander';
import { printLines } from '../invocation/print';
import { placeOf } from '../invocation/projects';
import type { Invocation } from '../invocation/terminal';
import { readOptions } from './read-options';

/** Does what `nx g` would: plans, lists the changes, and makes them unless this is a dry run. */
export async function generate(
  generator: Generator<never>,
  command: Command,
  invocation: Invocation,
): Promise<void> {
  const { stdout, stderr, env, flags } = invocation;
  const { dryRun = false, interactive } = command.opts<{
    dryRun?: boolean;
    interactive: boolean;
  }>();
  const disk = cachingDisk(realDisk);
  // With --json, nobody would see the list that a question is about.
  const asks = interactive && !flags.json && stderr.isTTY;
  const prompts = asks ? promptsAt(process.stdin, process.stderr, env) : {};
  invocation.ranGenerator = true;
  const options = await readOptions(command, generator.schema, invocation, prompts.ask);
  let chosen: string | undefined;
  const setting: Setting = {
    ...placeOf(invocation, disk),
    ...prompts,
    command: commandOf(generator.schema, options),
    isDryRun: dryRun,
    onChosen: (root) => (chosen = invocation.adviceTarget = root),
  };
  const plan = await generator.plan(setting, options as never);
  assertNoConflict(plan, disk);

  const written = writtenBy(plan, setting);
  const hasWork = plan.actions.length > 0 || plan.finish !== undefined;
  const print = (notes: readonly string[]) =>
    printNotes(notes, invocation, {
      verbose: dryRun || flags.verbose,
      hasFailed: plan.failure !== undefined,
      // The notes of a plan that was refused say why.
      isAside: Boolean(generator.endsInPath || (plan.failure && !hasWork)),
    });
  const notes = [...plan.notes];
  if (!dryRun && plan.actions.length > 0)
    notes.push(...(await applyChanges(setting.command, writesOf(plan, disk))));
  print([...written.map((change) => describeWrite(change, plan, setting)), ...notes]);
  if (dryRun) printLines(stderr, ['This was a dry run, so nothing has changed.']);
  const done = plan.finish && !dryRun ? await withProgress(stderr, plan.finish) : [];
  const path = generator.endsInPath ? done.pop() : undefined;
  print(done);

  if (flags.json) {
    const all = groupNotes([...notes, ...done]);
    const textsOf = (areWarnings: boolean) =>
      all.flatMap(({ text, details, isWarning }) =>
        isWarning === areWarnings ? [text, ...details].join('\n') : [],
      );
    const { changes = [], failure } = plan;
    const root = chosen ?? plan.root;
    stdout.write(
      toJson({
        root,
        applied: hasWork && !dryRun,
        changes: changesFrom(root, plan.root, [...written, ...changes]),
        messages: textsOf(false),
        warnings: textsOf(true),
        path,
        error: failure && { code: failure.code, message: failure.message },
      }),
    );
  } else if (path) stdout.write(`${stdout.isTTY ? printable(path) : path}\n`);
  if (plan.failure) throw plan.failure;
}

function writtenBy(plan: Plan, { disk }: Setting): PlannedChange[] {
  return filesOf(plan).map(({ path }) => ({
    action: disk.follow(join(plan.root, path)) ? 'update' : 'create',
    path,
  }));
}

function describeWrite({ action, path }: PlannedChange, { root }: Plan, { cwd }: Setting): string {
  const absolute = join(root, path);
  return `${action.toUpperCase()} ${pathFrom(cwd, absolute) ?? absolute}`;
}

/** Warnings go to stderr, and with `isAside` all notes do. With `--json`, the others are left to that. */
function printNotes(
  notes: readonly string[],
  { stdout, stderr, env, flags }: Invocation,
  { isAside, ...style }: { isAside: boolean; verbose?: boolean; hasFailed: boolean },
): void {
  const listing = isAside ? stderr : stdout;
  for (const { text, isWarning } of formatNotes(notes, { ...style, coloured: true })) {
    const output = isWarning ? stderr : listing;
    if (output === stdout && flags.json) continue;
    output.write(`${wantsColour(output, env) ? text : stripVTControlCharacters(text)}\n`);
  }
}
