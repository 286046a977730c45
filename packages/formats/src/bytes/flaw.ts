import { causeOf, isInUse, remedyFor, systemCode } from '@omoospace/core/base';

/**
 * Why a scene cannot be read. `other` is a file that only shares the extension, and `not-read` a
 * variant of the format that we do not know. Only the last three can go away without a change to the file.
 */
export type FlawKind =
  'other' | 'not-read' | 'damaged' | 'too-new' | 'placeholder' | 'limit' | 'access' | 'in-use';

/** Whether the file is none of those that we read, so that it is no fault of the file. */
export const isDeclined = (kind?: FlawKind) => kind === 'other' || kind === 'not-read';

/** Whether the disk failed, and not the scene. */
export const isDiskError = (kind?: FlawKind) => kind === 'access' || kind === 'in-use';

/** The message follows "cannot be read:", and ends with the remedy. */
export class SceneReadError extends Error {
  constructor(
    readonly kind: FlawKind,
    readonly reason: string,
    remedy: string,
  ) {
    super(`${reason}. ${remedy}`);
  }
}

const RESTORE = 'Restore it from a backup, or save it again.';

export const damaged = (what: string) => new SceneReadError('damaged', what, RESTORE);

export const cutOff = () => damaged('it is cut off, as after a save or a copy that did not finish');

/** `what` follows "is no": `Blender file`. */
export const wrongFormat = (what: string) =>
  damaged(`it is no ${what}, so it is encrypted, damaged or misnamed`);

export const tooNew = (version: string) =>
  new SceneReadError(
    'too-new',
    `it is in ${version}, which is too new for this release`,
    'Update omoospace.',
  );

export const pastLimit = (what: string, remedy: string) =>
  new SceneReadError('limit', what, remedy);

export const otherFormat = () => new SceneReadError('other', 'it is no scene', 'Give a scene.');

export const notRead = (why: string) =>
  new SceneReadError('not-read', why, 'Check its links in its own program.');

export function flawOf(error: unknown): SceneReadError {
  if (error instanceof SceneReadError) return error;
  if (systemCode(error))
    return new SceneReadError(
      isInUse(error) ? 'in-use' : 'access',
      causeOf(error),
      remedyFor(error, 'Mend that, then check again.'),
    );
  // A number in the file has led a read past the bytes that it describes.
  if (/^ERR_(OUT_OF_RANGE|BUFFER_OUT_OF_BOUNDS)$/.test(String((error as { code?: string }).code)))
    return damaged('its data is damaged');
  throw error;
}
