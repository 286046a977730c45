import { OmoospaceError } from '../base/error';
import { compareText, segmentsOf } from '../base/paths';
import { requireSubspace } from '../model/find-subspace';
import type { Model } from '../model/model';
import type { Omoospace } from '../model/omoospace';
import type { Subspace } from '../model/subspaces';
import { assertLayoutKnown } from '../scan/config';

/** A plan based on a partial scan could duplicate something unseen, or pick the wrong layout. */
export function assertReadable({ config, model }: Omoospace, mainFolder: string): void {
  assertLayoutKnown(config);
  const folder = model.top.folders.find(({ path }) => path === mainFolder);
  if (folder?.failure)
    throw new OmoospaceError('unreadable', `Cannot read ${mainFolder}:`, `${folder.failure}.`);
}

/** The subspace that `--parent` names, or the omoospace itself. */
export function parentSubspace(model: Model, parent: string | undefined): Subspace {
  return parent?.trim() ? requireSubspace(model, parent) : model.tree;
}

/** The folder for a subspace's children. If it has several, the one nearest the top. */
export function subspaceFolderOf(model: Model, subspace: Subspace): string | undefined {
  if (subspace === model.tree) return model.places.sources;
  const depth = (path: string) => segmentsOf(path).length;
  return subspace.folders
    .filter(({ role, folder }) => role === 'work' && folder?.state === 'listed')
    .map(({ path }) => path)
    .sort((a, b) => depth(a) - depth(b) || compareText(a, b))[0];
}
