import type { Invocation } from '../invocation/terminal';

const PRETTY = { format: 'pretty' } as const;

/**
 * Answers a call of hooks or of CI that has only paths, and gives false for any other. Loading the
 * argument parser would add a sixth to such a call.
 */
export async function answerPlainCall(
  [command, ...rest]: readonly string[],
  invocation: Invocation,
): Promise<boolean> {
  const flag = command === 'route' ? '--next' : command === 'fingerprint' ? '--hex' : undefined;
  const paths = rest.filter((word) => word !== flag);
  if (paths.some((word) => word.startsWith('-'))) return false;
  const [hasFlag, dir] = [paths.length < rest.length, paths[0] ?? '.'];
  if (command === 'route' && paths.length > 0) {
    (await import('./route.js')).printRoutes(paths, { next: hasFlag }, invocation);
    return true;
  }
  if (!/^(links|check|fingerprint)$/.test(command ?? '')) return false;
  if (command !== 'links' && paths.length > 1) return false;
  invocation.subject = dir;
  if (command === 'links')
    await (await import('./links.js')).printLinks([dir, ...paths.slice(1)], PRETTY, invocation);
  else if (command === 'check')
    await (await import('./check.js')).printCheck(dir, PRETTY, invocation);
  else await (await import('./fingerprint.js')).printFingerprint(dir, { hex: hasFlag }, invocation);
  return true;
}
