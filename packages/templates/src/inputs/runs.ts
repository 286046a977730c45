import { join } from 'node:path';
import { OmoospaceError, pathFrom } from '@omoospace/core/base';
import type { Disk } from '@omoospace/core/disk';
import { readOmoospace } from '@omoospace/core/model';
import { joinSteps, numbered } from '@omoospace/core/names';
import { type Plan, recordShots, ShotTree } from '@omoospace/core/plan';
import { findRoot, readConfig } from '@omoospace/core/scan';
import type { Run } from '../expand/expand';
import type { Template } from '../model/model';
import { rootOf } from '../read/read-template';
import { readRows, type Row, type SheetOptions } from './csv';
import { ownFormats } from './formats';
import { nameValues, profileValues, readValues, type ValueOptions } from './values';

export interface RunsRequest extends ValueOptions, SheetOptions {
  workspaceRoot: string;
  studio?: string;
  /** Where to apply the template. Each target's values are defaults. */
  targets: readonly Run[];
  allowOutside?: boolean;
}

export interface Runs {
  runs: Run[];
  /** Makes the episodes and sequences that a sheet's rows lie in. */
  base?: Plan;
  notes: string[];
}

/** One run for each target, or for each row of the sheet in each. */
export async function runsOf(disk: Disk, template: Template, request: RunsRequest): Promise<Runs> {
  const studio = request.studio ?? request.workspaceRoot;
  const given = readValues(disk, { ...request, workspaceRoot: studio });
  const { rows, notes } = request.csv
    ? await readRows(disk, template, request, ownFormats(disk, studio))
    : { rows: undefined, notes: [] };
  const all: Runs = { runs: [], notes };
  const known = new Map<string | undefined, [string, string][]>();
  const takesRowName = isNamedByRow(template);
  for (const target of request.targets) {
    if (!request.allowOutside && pathFrom(request.workspaceRoot, target.directory) === undefined)
      throw new OmoospaceError(
        'outside',
        `${target.directory} is outside the Nx workspace.`,
        'Give a folder inside it, or pass --allowOutside.',
      );
    const root = findRoot(disk, target.directory);
    if (root && !known.has(root)) known.set(root, profileValues(readConfig(disk, root)));
    const start = [...(known.get(root) ?? []), ...target.values];
    const isPlaced = rows?.some(
      ({ above, name }) => above.length > 0 || (takesRowName && isBare(name)),
    );
    const placed =
      rows && isPlaced ? await placeRows(disk, root, target.directory, rows, notes) : undefined;
    all.base ??= placed?.base;
    if (!rows) all.runs.push({ ...target, values: new Map([...start, ...given]) });
    for (const [index, { label, blanks, falseVariables, defaults, values }] of rows?.entries() ??
      [])
      all.runs.push({
        directory: placed?.directories[index] ?? target.directory,
        label,
        blanks,
        falseVariables,
        values: new Map([
          ...start,
          ...defaults,
          ...given,
          ...values,
          ...(takesRowName ? nameValues(placed?.names[index]) : []),
        ]),
      });
  }
  return all;
}

const isBare = (name = '') => numbered(name)?.prefix === '';

/** Whether the root folder's name is just the row's name, in which case a bare number needs a prefix. */
function isNamedByRow({ nodes }: Template): boolean {
  return /^[%$](SHOTNAME|PROJECT_?NAME)(:\w+)?[%;]$/i.test(rootOf(nodes)?.name.text ?? '');
}

/** Among an omoospace's sources, each row goes into the folder of its sequence. */
async function placeRows(
  disk: Disk,
  root: string | undefined,
  directory: string,
  rows: readonly Row[],
  notes: string[],
) {
  const model = root === undefined ? undefined : (await readOmoospace(root, disk)).model;
  const path = root && pathFrom(root, directory);
  const folder = model?.sources.find(({ entry }) => entry.path === path);
  // People usually run commands at the omoospace's root, but shots do not belong there.
  if (!root || !model || (!folder && path !== model.places.sources && path !== '')) {
    if (rows.some(({ above }) => above.length > 0))
      notes.push(
        `Warning: The episodes and sequences of the sheet are not made, since ${directory} is no folder among an omoospace's sources.`,
      );
    return undefined;
  }
  const places = new ShotTree(model, folder);
  const around = (folder?.route ?? []).map((text) => ({ text }));
  const directories = rows.map(({ above }) => {
    const steps = joinSteps(around, above);
    return steps.length > around.length ? join(root, places.folderOf(places.at(steps))) : directory;
  });
  const base = { root, ...recordShots(model, places.all, () => undefined) };
  const names = rows.map(({ above, name = '' }) =>
    isBare(name)
      ? places.nameFor(places.at(joinSteps(around, above)), { text: name, level: 'shot' })
      : undefined,
  );
  notes.push(...places.notes);
  return { directories, names, base };
}
