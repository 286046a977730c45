export type ErrorCode =
  /** A link is broken, or would be. That is a finding, so the command exits with 1 and not with 2. */
  | 'broken-link'
  | 'invalid-name'
  | 'invalid-option'
  | 'invalid-profile'
  | 'invalid-package'
  | 'invalid-template'
  | 'plugin'
  | 'not-found'
  | 'outside'
  | 'exists'
  | 'interrupted'
  | 'limit'
  | 'unreadable'
  | 'unwritable';

/** A fault in the user's input or files, as opposed to a bug. Its message is fit to print alone. */
export class OmoospaceError extends Error {
  override readonly name = 'OmoospaceError';

  constructor(
    readonly code: ErrorCode,
    readonly problem: string,
    readonly remedy: string,
  ) {
    super(`${problem} ${remedy}`);
  }
}

/** Another program has the file open. The file is fine, so it must not be reported as faulty or replaced. */
export class InUseError extends OmoospaceError {}

const CAUSES: Record<string, string> = {
  EACCES: 'permission denied',
  EBUSY: 'it is in use',
  EDQUOT: 'the disk quota is used up',
  EEXIST: 'a file is in the way',
  EFBIG: 'the file is larger than the disk or a limit allows',
  EIO: 'the disk reported an error',
  EISDIR: 'it is a folder',
  ELOOP: 'its links form a loop',
  ENAMETOOLONG: 'the path is too long',
  ENOENT: 'it is not there',
  ENOSPC: 'the disk is full',
  ENOTDIR: 'a part of the path is a file',
  ENOTEMPTY: 'it is not empty',
  EPERM: 'permission denied',
  EROFS: 'the disk is read-only',
};

export function systemCode(error: unknown): string | undefined {
  const code = (error as NodeJS.ErrnoException | undefined)?.code;
  return typeof code === 'string' && /^(E[A-Z0-9]+|UNKNOWN)$/.test(code) ? code : undefined;
}

/** Returns undefined on a file system error, and rethrows any other. */
export function ignoringFsErrors<T>(attempt: () => T): T | undefined {
  try {
    return attempt();
  } catch (error) {
    if (systemCode(error)) return undefined;
    throw error;
  }
}

/** Windows gives EPERM for a folder with an open file in it, and for a rename onto an open file. */
export function isInUse(error: unknown): boolean {
  const code = systemCode(error);
  const call = (error as NodeJS.ErrnoException)?.syscall ?? '';
  return code === 'EBUSY' || (code === 'EPERM' && /^(rename|unlink|rmdir|)$/.test(call));
}

export const CLOSE_IT = 'Close it in the program that has it open, then try again';

/** What to do about a failed file system call. */
export function remedyFor(error: unknown, usual: string): string {
  return isInUse(error) ? `${CLOSE_IT}.` : usual;
}

/**
 * Why a file system call failed, without the absolute path that Node's own message carries and
 * that would differ between clones. Anything else is a bug, and is thrown again.
 */
export function causeOf(error: unknown): string {
  const code = systemCode(error);
  if (!code) throw error;
  if (code === 'EPERM' && isInUse(error)) return 'it is in use, or permission is denied';
  return CAUSES[code] ?? code;
}

/** Wraps a file system error in a readable message. An OmoospaceError is returned unchanged. */
export function cannot(
  verb: 'read' | 'write',
  what: string,
  error: unknown,
  remedy: string,
): OmoospaceError {
  if (error instanceof OmoospaceError) return error;
  const code = verb === 'read' ? 'unreadable' : 'unwritable';
  const Fault = isInUse(error) ? InUseError : OmoospaceError;
  return new Fault(code, `Cannot ${verb} ${what}: ${causeOf(error)}.`, remedyFor(error, remedy));
}

/** Returns undefined on a file system error or an OmoospaceError. */
export function ignoringUserErrors<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof OmoospaceError || systemCode(error)) return undefined;
    throw error;
  }
}
