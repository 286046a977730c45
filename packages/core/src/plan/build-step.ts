import { OmoospaceError } from '../base/error';
import { requireSubspace } from '../model/find-subspace';
import type { Omoospace } from '../model/omoospace';
import { formatRoute } from '../names/route';
import { whyNotStepName } from '../profile/build-steps';
import { editYaml, keyIn, setValue } from '../profile/edit';
import { isSameName, keyedEntries, removeAt } from '../profile/entry-edit';
import { Field } from '../profile/field';
import { readProfile } from '../profile/read-profile';
import type { Plan } from './plan';

export interface BuildStepRequest {
  name: string;
  scenes?: readonly string[];
  subspaces?: readonly string[];
  recipe?: string;
  run?: readonly string[];
  to?: string;
  inputs?: readonly string[];
  scripts?: boolean;
  chunk?: number;
  /** Changes the given keys of a step that is already there. */
  update?: boolean;
}

export function planBuildStep({ config, model }: Omoospace, request: BuildStepRequest): Plan {
  const { file, root, steps, layout } = config;
  const old = steps.find((step) => isSameName(step.name, request.name));
  const name = old?.name ?? request.name.trim();
  const fault = whyNotStepName(name);
  if (fault)
    throw new OmoospaceError('invalid-name', `The name "${name}" ${fault}.`, 'Choose another.');
  if (old && !request.update)
    throw new OmoospaceError(
      'exists',
      `The step ${name} is already in ${file.path}.`,
      'Pass --update to change it, or choose another name.',
    );
  const held = Field.of(file).get('build');
  if (steps.length === 0 && (held.shape === 'map' ? held.entries()[0] : held.shape !== 'empty'))
    throw new OmoospaceError(
      'exists',
      `${file.path} uses the key "build" for something else.`,
      'Give that another key.',
    );

  const given = (list: readonly string[] = []) => (list.length > 0 ? list : undefined);
  const slashed = (path: string) => path.replaceAll('\\', '/');
  const values = {
    scenes: given(request.scenes?.map(slashed)),
    subspaces: given(
      request.subspaces?.map((typed) => formatRoute(requireSubspace(model, typed).route)),
    ),
    recipe: request.recipe,
    run: given(request.run),
    to: request.to && slashed(request.to),
    inputs: given(request.inputs?.map(slashed)),
    scripts: request.scripts,
    chunk: request.chunk,
  };
  const bytes = editYaml(file, (top) => {
    const entry = keyedEntries(top, ['build'], 'recipe').open(name);
    const replaced = keyIn(entry, [values.run ? 'recipe' : values.recipe ? 'run' : '']);
    const at = entry.items.findIndex(({ key }) => String(key) === replaced);
    if (replaced) removeAt(entry, at, replaced);
    for (const [key, value] of Object.entries(values)) setValue(entry, [key], value);
  });
  const { problems } = readProfile({ path: file.path, bytes }, layout.mainFolders).file;
  const problem = problems.find(({ doubtful }) => !doubtful);
  if (problem)
    throw new OmoospaceError('invalid-option', 'The step was not written.', problem.message);
  return { root, actions: [{ kind: 'update', path: file.path, bytes }], notes: [] };
}
