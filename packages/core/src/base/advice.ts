import { AsyncLocalStorage } from 'node:async_hooks';
import { pathFrom } from './paths';

/** Safe without quotes in sh, cmd and PowerShell, which share no way to quote. */
export function isPlainWord(text: string): boolean {
  return /^[\p{L}\p{N}_/][\p{L}\p{M}\p{N}_./:-]*$/u.test(text);
}

/** The `--project` option that a command typed in `cwd` needs. Empty if `cwd` is inside `root`. */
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
  // No quoting escapes these characters in both cmd and PowerShell.
  return /[%!$`“”„]/.test(path) ? '--project=<its folder>' : `--project="${path}"`;
}

/** How the user can run a generator from their working directory. */
export interface CommandStyle {
  /** Set to suggest `omoospace fix` instead of `nx g omoospace:fix`. */
  withoutNx?: boolean;
  /** Selects the omoospace, as in ` --project=Film`. Empty if no option is needed. */
  projectOption: string;
}

const NX_STYLE: CommandStyle = { projectOption: '' };
const WITHOUT_PROJECT_OPTION = new Set(['workspace', 'adopt', 'template-from', 'version-up']);

const styles = new AsyncLocalStorage<() => CommandStyle>();

/**
 * Sets the style of the commands suggested during `run`. `style` is called lazily, since a command
 * may choose its omoospace while it runs.
 */
export function withCommandStyle<T>(style: () => CommandStyle, run: () => T): T {
  return styles.run(style, run);
}

/** The command line that runs a generator with these arguments. */
export function suggestCommand(generator: string, ...args: string[]): string {
  const { withoutNx, projectOption } = styles.getStore()?.() ?? NX_STYLE;
  const skipsProjectOption =
    WITHOUT_PROJECT_OPTION.has(generator) || args.some((arg) => arg.startsWith('--project='));
  const program = withoutNx ? 'omoospace ' : 'nx g omoospace:';
  return [program + generator + (skipsProjectOption ? '' : projectOption), ...args].join(' ');
}
