import { pathFrom } from './paths';

/** Safe without quotes in sh, cmd and PowerShell, which share no way to quote. */
export function isPlainWord(text: string): boolean {
  return /^[\p{L}\p{N}_/][\p{L}\p{M}\p{N}_./:-]*$/u.test(text);
}

/** The option that points a command typed in `cwd` at the omoospace in `root`. It is empty within that one. */
export function projectOption(cwd: string, root: string, platform = process.platform): string {
  if (pathFrom(root, cwd) !== undefined) return '';
  const isWindows = platform === 'win32';
  const path = pathFrom(cwd, root) ?? (isWindows ? root.replaceAll('\\', '/') : root);
  if (isPlainWord(path)) return ` --project=${path}`;
  if (!isWindows) return ` --project='${path.replaceAll("'", "'\\''")}'`;
  // No quote keeps these from both cmd and PowerShell.
  return /[%!$`“”„]/.test(path) ? ' --project=<its folder>' : ` --project="${path}"`;
}

/**
 * Messages give advice as `nx g omoospace:fix`. This makes `omoospace fix` of it for the generators
 * that the command has, or leaves it to Nx, and adds `option` where it says which omoospace is meant.
 */
export function restateAdvice(text: string, form: 'nx' | 'command', option = ''): string {
  return text.replace(/nx g omoospace:([\w-]+)([^"\n]*)/g, (whole, name: string, rest: string) => {
    if (NX_ONLY.test(name)) return whole;
    const added = ON_NO_PROJECT.test(name) || rest.includes('--project=') ? '' : option;
    return `${form === 'nx' ? 'nx g omoospace:' : 'omoospace '}${name}${added}${rest}`;
  });
}

/** The generators that the command lacks. */
export const NX_ONLY = /^(init|plugin|add-plugin)$/;
const ON_NO_PROJECT = /^(workspace|adopt|template-from|version-up)$/;
