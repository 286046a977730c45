import { suggestCommand } from '../base/advice';
import { OmoospaceError } from '../base/error';
import { childPath, fold } from '../base/paths';
import type { Omoospace } from '../model/omoospace';
import { PROCESS_NUMBER } from '../names/processes';
import { formatRoute, isSubspaceFolder } from '../names/route';
import { typedName, usableName } from '../names/typed-name';
import { folderAt } from '../scan/folder';
import { assertReadable, subspaceFolderOf, parentSubspace } from './parent';
import type { Action, Plan } from './plan';
import { withGitKeepsIgnored } from './python-library';

export interface ProcessRequest {
  names: readonly string[];
  /** A route. */
  parent?: string;
  /** Whether names get `001-` and so on, going on from the highest there. The default is true. */
  numbered?: boolean;
}

export function planProcesses(omoospace: Omoospace, request: ProcessRequest): Plan {
  const { model, config } = omoospace;
  const { layout } = model;
  assertReadable(omoospace, model.places.sources);
  const parent = parentSubspace(model, request.parent);
  const parentFolder = subspaceFolderOf(model, parent);
  if (parentFolder === undefined) {
    const route = formatRoute(parent.route);
    throw new OmoospaceError(
      'not-found',
      `The subspace ${route} has no folder to hold processes.`,
      `Give it one with "${suggestCommand('subspace', route)}".`,
    );
  }

  const siblings = folderAt(model.top, parentFolder)?.folders ?? [];
  const taken = new Map(
    siblings.map(({ name, path }) => [
      fold(name.replace(PROCESS_NUMBER, '')),
      `already exists, as ${path}`,
    ]),
  );
  let last = siblings.reduce(
    (highest, { name }) => Math.max(highest, Number(PROCESS_NUMBER.exec(name)?.[1] ?? 0)),
    0,
  );

  const actions = request.names.map((typed): Action => {
    const ownNumber = PROCESS_NUMBER.exec(typed.trim())?.[1];
    const process = typedName(typed.trim().replace(PROCESS_NUMBER, ''), layout.style);
    if (layout.marksSubspaces && isSubspaceFolder(process.split('_'), false, layout)) {
      throw new OmoospaceError(
        'invalid-name',
        `"${process}" names a subspace, not a process.`,
        `Create it with "${suggestCommand('subspace')}".`,
      );
    }
    const clash = taken.get(fold(process));
    if (clash)
      throw new OmoospaceError('exists', `The process ${process} ${clash}.`, 'Leave it out.');
    taken.set(fold(process), 'is asked for twice');

    const number =
      ownNumber ?? (request.numbered === false ? undefined : String(last + 1).padStart(3, '0'));
    last = Math.max(last, Number(number ?? 0));
    return {
      kind: 'make-folder',
      path: childPath(parentFolder, usableName(number ? `${number}-${process}` : process)),
    };
  });
  const notes = layout.marksSubspaces
    ? []
    : [
        'In the lean layout every folder is a subspace, so a process becomes a part of the routes in it.',
      ];
  return { root: config.root, actions: withGitKeepsIgnored(config, actions), notes };
}
