// Git commands for the user to paste. They must work with any file name.

/** `cmd` takes 8,191 characters in a line. */
const MAX_COMMAND_LENGTH = 6000;

/** No quoting protects these in both `cmd` and PowerShell, so each becomes a negated character class. */
const RANGES: Partial<Record<string, string>> = {
  $: '[^ -#&-~]',
  '%': '[^ -#&-~]',
  '!': '[^ #-~]',
  '`': '[^ -_a-~]',
};
const UNQUOTABLE_ON_WINDOWS = /[$%!`\u201c-\u201e]|\p{Cc}/gu;
/** A terminal does not print control characters literally. */
const UNPRINTABLE = /\p{Cc}/gu;

export interface GitPath {
  /** From the top of the repository. */
  path: string;
  isFolder: boolean;
}

/** Command lines for this system's shells, each with as many paths as fit. */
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
  // A folder's pathspec no longer matches its files once it has a wildcard.
  return isFolder ? `${glob}/*` : glob;
}
