import { spawn } from 'node:child_process';

const OPENERS: Partial<Record<NodeJS.Platform, [string, ...string[]]>> = {
  darwin: ['open'],
  // Unlike `start`, it needs no shell.
  win32: ['rundll32', 'url.dll,FileProtocolHandler'],
};

/** Opens the program that `BROWSER` names, or else the system's browser. */
export function openBrowser(url: string, env: NodeJS.ProcessEnv, onFailure: () => void): void {
  const own = OPENERS[process.platform];
  // With no display, xdg-open would start a text browser where nobody sees it.
  if (!own && !env['BROWSER'] && !env['DISPLAY'] && !env['WAYLAND_DISPLAY']) return onFailure();
  const [program, ...words] = env['BROWSER'] ? [env['BROWSER']] : (own ?? ['xdg-open']);
  // Detached, so that Ctrl-C does not also end a browser that it started.
  spawn(program, [...words, url], { env, stdio: 'ignore', detached: true })
    .on('error', onFailure)
    .on('exit', (status) => status && onFailure())
    .unref();
}
