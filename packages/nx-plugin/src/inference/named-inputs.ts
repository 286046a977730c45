// A .nxignore hides media from every task's hash. These named inputs bring them back.
import type { NxJsonConfiguration } from '@nx/devkit';
import type { Input } from './cache-key';

/** The named input that stands for all hidden files of an omoospace. */
export const HIDDEN_FILES = 'omoospaceFiles';

export type NamedInputs = NonNullable<NxJsonConfiguration['namedInputs']>;

export const NX_DEFAULT_INPUTS: NamedInputs = { default: ['{projectRoot}/**/*'] };

/** The workspace's named inputs, for one omoospace. Each that names project files also gets `keys`. */
export function namedInputsOf(shared: NamedInputs | undefined, keys: Input[]): NamedInputs {
  const namesFiles = (input: Input) =>
    (typeof input === 'string' ? input : 'fileset' in input ? input.fileset : '').startsWith(
      '{projectRoot}',
    );
  const widened = Object.entries({ ...NX_DEFAULT_INPUTS, ...shared })
    .filter(([, inputs]) => inputs.some(namesFiles))
    .map(([name, inputs]) => [name, [...inputs, ...keys]] as const);
  return { ...Object.fromEntries(widened), [HIDDEN_FILES]: keys };
}
