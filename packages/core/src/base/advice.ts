import { AsyncLocalStorage } from 'node:async_hooks';
import { pathFrom } from './paths';

/** Safe without quotes in sh, cmd and PowerShell, which share no way to quote. */
export function isPlainWord(text: string): boolean {
  return /^[\p{L}\p{N}_/][\p{L}\p{M}\p{N}_./:-]*$/u.test(text);
}

/** The option that points a command typed in `cwd` at the omoospace in `root`. It is empty within that one. */
export function projectOption(cwd: string, root: string, platform = process.platform): string {
  if (pathFrom(root, cwd) !== undefined) return '';
  return ` ${projectArgument(pathFrom(cwd, root) ?? root, platform)}`;
}

/** `--project` with a folder, as one word for the shell. */
export function projectArgument(folder: string, platform = process.platform): string {
  const isWindows = platform === 'win32';
  const path = isWindows ? folder.replaceAll('\\', '/') : folder;
  if (isPlainWord(path)) return `--project=${path}`;
  if (!isWindows) return `--project='${path.replaceAll("'", "'\\''")}'`;
  // No quote keeps these from both cmd and PowerShell.
  return /[%!$`“”„]/.test(path) ? '--project=<its folder>' : `--project="${path}"`;
}

/** How the user can run a generator from where they stand. */
export interface CommandStyle {
  /** Set where it is `omoospace fix`, and not `nx g omoospace:fix`. */
  withoutNx?: boolean;
  /** Says which omoospace is meant, as ` --project=Film` does. It is empty where that is plain. */
  projectOption: string;
}

const NX_STYLE: CommandStyle = { projectOption: '' };
const ON_NO_PROJECT = new Set(['workspace', 'adopt', 'template-from', 'version-up']);

const styles = new AsyncLocalStorage<() => CommandStyle>();

/** Has all advice that `run` gives in this style. It is asked late, since a command may choose its omoospace as it goes. */
export function withCommandStyle<T>(style: () => CommandStyle, run: () => T): T {
  return styles.run(style, run);
}

/** The command line that runs a generator with these arguments. */
export function suggestCommand(generator: string, ...args: string[]): string {
  const { withoutNx, projectOption } = styles.getStore()?.() ?? NX_STYLE;
  const isSettled =
    ON_NO_PROJECT.has(generator) || args.some((arg) => arg.startsWith('--project='));
  const program = withoutNx ? 'omoospace ' : 'nx g omoospace:';
  return [program + generator + (isSettled ? '' : projectOption), ...args].join(' ');
}
