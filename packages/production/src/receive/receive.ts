import fs from 'node:fs';
import { join } from 'node:path';
import {
  cannot,
  count,
  OmoospaceError,
  type ProgressOptions,
  suggestCommand,
  type Tally,
  tallyFor,
} from '@omoospace/core/base';
import type { LoadPlugins } from '@omoospace/core/check';
import { digestOf, type PackageSource, withInterruption } from '@omoospace/core/disk';
import type { Omoospace } from '@omoospace/core/model';
import { badPackage } from '@omoospace/core/names';
import type { FileChange, Plan } from '@omoospace/core/plan';
import { assertLayoutKnown } from '@omoospace/core/scan';
import { isRead, kindOf, mayBeRead, RelinkError } from '@omoospace/formats';
import { checkLinks, readScene, writeChanged } from '@omoospace/graph';
import { applyChanges, Preparations } from '@omoospace/journal';
import { openSource } from '@omoospace/packaging';
import { describeSorted } from './receive-text';
import { Received } from './received';
import { type Against, readReturned, type Returned, type ReturnedFile } from './returned';
import { type Sorted, sortFiles } from './sort-files';
import { LinkTurner } from './turn-back';

export interface ReceiveRequest {
  /** Absolute: a ZIP or a folder. */
  source: string;
  against?: Against;
  encoding?: string;
  /** As `undo` shows it. */
  command: string;
  loadPlugins: LoadPlugins;
}

/** Takes in what came back from an export. It only adds files. */
export async function planReceive(omoospace: Omoospace, request: ReceiveRequest): Promise<Plan> {
  const { config } = omoospace;
  assertLayoutKnown(config);
  const source = await openSource(request.source, request.encoding);
  const returned = await readReturned(config, request.source, source, request.against).finally(() =>
    source.close(),
  );
  const received = new Received(config, returned.record);
  const sorted = await sortFiles(omoospace, returned, received, request.source);
  const plan: Plan = { root: config.root, actions: [], notes: describeSorted(returned, sorted) };
  if (sorted.taken.length === 0)
    return { ...plan, notes: [...plan.notes, 'There is nothing to take in.'] };

  plan.changes = sorted.taken.map(({ to }) => ({ action: 'create', path: to }));
  plan.finish = async (progress) => {
    const preparations = new Preparations();
    let lines: string[];
    let mistaken: string[];
    try {
      const { changes, notes, namesakes } = await unpack(
        omoospace,
        source,
        returned,
        sorted,
        preparations,
        {
          ...request,
          ...progress,
        },
      );
      mistaken = namesakes;
      lines = [
        ...notes,
        ...(await applyChanges(request.command, [...changes, received.writeWith(sorted.taken)])),
      ];
    } catch (error) {
      throw cannot(
        'write',
        `what ${request.source} holds`,
        error,
        'Nothing was changed. Mend that, then try again.',
      );
    } finally {
      source.close();
      preparations.drop();
    }
    const scenes = sorted.taken.flatMap(({ as, to }) =>
      as !== 'aside' && isRead(kindOf(to)) ? to : [],
    );
    const { findings = [], summary } =
      scenes.length > 0
        ? await checkLinks(scenes, {
            cwd: config.root,
            allowIgnored: false,
            loadPlugins: request.loadPlugins,
          })
        : {};
    const errors = (summary?.errors ?? 0) + mistaken.length;
    if (errors > 0)
      plan.failure = new OmoospaceError(
        'broken-link',
        `What was taken in has ${count(errors, 'broken link')}.`,
        `Mend those, or run "${suggestCommand('undo')}".`,
      );
    return [
      ...lines,
      `Took in ${count(sorted.taken.length, 'file')}. "${suggestCommand('undo')}" reverses it.`,
      ...mistaken,
      ...findings.map(
        ({ severity, path, message, rule }) => `${path}: ${severity}: ${message} (${rule})`,
      ),
      ...(summary
        ? [
            `Checked the links of ${count(scenes.length, 'scene')}: ${count(errors, 'error')}, ${count(summary.warnings, 'warning')}.`,
          ]
        : []),
    ];
  };
  return plan;
}

/** Unpacks each file under a hidden name, and rewrites the links of the scenes. */
async function unpack(
  { config }: Omoospace,
  source: PackageSource,
  returned: Returned,
  sorted: Sorted,
  preparations: Preparations,
  request: ReceiveRequest & ProgressOptions,
): Promise<{ changes: FileChange[]; notes: string[]; namesakes: string[] }> {
  if (source.reopen?.() === false) throw changedMeanwhile(request.source);
  const tally = tallyFor(
    'Unpacking',
    sorted.taken.map(({ file }) => file.entry),
    request,
  );
  const turner = new LinkTurner(config, returned, sorted);
  const changes: FileChange[] = [];
  const notes: string[] = [];
  const namesakes: string[] = [];
  await withInterruption(async (interruption) => {
    for (const taken of sorted.taken) {
      await interruption.look();
      const path = join(config.root, taken.to);
      let prepared = preparations.for(path);
      if ((await writeTo(prepared, taken.file, tally)) !== taken.file.sha256)
        throw changedMeanwhile(request.source);
      const scene = { path: prepared, name: taken.to };
      const reading =
        taken.as !== 'aside' && mayBeRead(kindOf(taken.to)) ? await readScene(scene) : undefined;
      const turned = reading && !reading.flaw ? turner.changesFor(taken, reading) : [];
      const [namesake] = reading ? turner.namesakesIn(taken, reading) : [];
      if (namesake)
        namesakes.push(
          `${taken.to}: error: It now loads our ${namesake.own}, and was made with theirs, which is ${namesake.to}.`,
        );
      const rewritten = turned.length > 0 ? preparations.for(path) : undefined;
      try {
        if (rewritten && (await writeChanged(scene, turned, rewritten))) {
          fs.chmodSync(rewritten, fs.statSync(prepared).mode);
          prepared = rewritten;
        }
      } catch (error) {
        if (!(error instanceof RelinkError)) throw error;
        notes.push(`The links of ${taken.to} stay as they came back: ${error.message}.`);
      }
      changes.push({ kind: 'add', path, prepared });
    }
  });
  return { changes, notes, namesakes };
}

/** Returns the checksum of what it wrote. */
async function writeTo(path: string, { entry }: ReturnedFile, tally: Tally): Promise<string> {
  const file = fs.openSync(path, 'wx');
  try {
    return await digestOf(entry.read(), (chunk) => {
      fs.writeFileSync(file, chunk);
      tally(chunk.length);
    });
  } finally {
    fs.closeSync(file);
  }
}

const changedMeanwhile = (path: string) =>
  badPackage(path, 'has changed while it was read', 'Wait until it is whole, then try again.');
