import { OmoospaceError, printable } from '@omoospace/core/base';

/** Runs a step, and makes its error one that Nx prints as a plain line. */
export async function withPlainErrors<T>(step: () => Promise<T>): Promise<T> {
  try {
    return await step();
  } catch (error) {
    if (error instanceof OmoospaceError) {
      error.message = printable(error.message);
      // With a stack, Nx invites the user to look at it, but this error is not a bug.
      error.stack = undefined;
    }
    throw error;
  }
}
