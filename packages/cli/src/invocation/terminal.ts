import type { CommonFlags } from './common-options';

export interface Output {
  write(text: string): unknown;
  isTTY?: boolean;
  columns?: number;
}

/** Results go to `stdout`, and all else to `stderr`. */
export interface Terminal {
  stdout: Output;
  stderr: Output;
  env: Record<string, string | undefined>;
}

export const EXIT = { fine: 0, errorsFound: 1, couldNotRun: 2 } as const;

/** What a command has to work with. */
export interface Invocation extends Terminal {
  status: number;
  /** As it is typed: `plugin list`. */
  command: string;
  flags: CommonFlags;
  /** A path in the omoospace that the command works on. Suggested commands must point at that omoospace. */
  adviceTarget?: string;
  ranGenerator?: boolean;
  /** Set for JSON and similar output, which is read elsewhere, so advice must not name local paths. */
  printsData?: boolean;
}
