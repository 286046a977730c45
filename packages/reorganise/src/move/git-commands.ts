// Commands of git's for the user to paste, which must work whatever the files are called.

/** `cmd` takes 8,191 characters in a line. */
const MAX_COMMAND_LENGTH = 6000;

/** No quotes keep these from both `cmd` and PowerShell. Each is written as none of the other signs. */
const RANGES: Partial<Record<string, string>> = {
  $: '[^ -#&-~]',
  '%': '[^ -#&-~]',
  '!': '[^ #-~]',
  '`': '[^ -_a-~]',
};
const UNQUOTABLE_ON_WINDOWS = /[$%!`\u201c-\u201e]|\p{Cc}/gu;
/** A terminal does not show these as they are. */
const UNPRINTABLE = /\p{Cc}/gu;

export interface GitPath {
  /** From the top of the repository. */
  path: string;
  isFolder: boolean;
}

/** Lines for this system's shells, each with as many of the paths as fit. */
export function gitCommands(
  command: string,
  paths: readonly GitPath[],
  isWindows = process.platform === 'win32',
): string[] {
  const quoted = (word: string) => {
    if (/^(?!-)[\p{L}\p{N}_./-]+$/u.test(word)) return word;
    return isWindows ? `"${word}"` : `'${word.replaceAll("'", "'\\''")}'`;
  };
  const lines: string[] = [];
  for (const path of paths) {
    const isFull = (lines.at(-1)?.length ?? Infinity) > MAX_COMMAND_LENGTH;
    const word = quoted(pathspecOf(path, isWindows ? UNQUOTABLE_ON_WINDOWS : UNPRINTABLE));
    lines.push(`${isFull ? `  git ${command} --` : lines.pop()} ${word}`);
  }
  return lines;
}

function pathspecOf({ path, isFolder }: GitPath, unwritable: RegExp): string {
  if (path.search(unwritable) < 0) return /^:|[*?[\\]/.test(path) ? `:(literal)${path}` : path;
  const glob = path
    .replace(/^:|[*?[\\]/g, (sign) => (sign === '[' ? '[[]' : `\\${sign}`))
    .replace(unwritable, (sign) => RANGES[sign] ?? '?'.repeat(Buffer.byteLength(sign)));
  // With a wildcard, a folder no longer stands for its files.
  return isFolder ? `${glob}/*` : glob;
}
