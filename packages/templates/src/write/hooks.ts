import { spawnSync, type StdioOptions } from 'node:child_process';
import { tmpdir } from 'node:os';
import { clearProgress, OmoospaceError } from '@omoospace/core/base';
import type { Hook } from '../expand/output';
import { placeText } from '../model/model';

/** /v turns on delayed expansion, so that cmd inserts values after it has parsed the line. */
const FLAGS = ['/d', '/v:on', '/s', '/c'];

/** Starts a separate cmd for the hook, so that the outer cmd never parses the hook's line. */
const RELAY = `process.exit(child_process.spawnSync('cmd.exe', JSON.parse(process.env.OMOOSPACE_HOOK), { stdio: 'inherit', windowsVerbatimArguments: true }).status ?? 1)`;

/** cmd cannot start in a network folder. `pushd` maps a drive letter to it, which `popd` must release. */
const ON_SHARE = `pushd "!OMOOSPACE_ROOT!" && (set "OMOOSPACE_ROOT=!CD!" & "!OMOOSPACE_NODE!" -e "${RELAY}" & set STATUS=!errorlevel!& popd & exit !STATUS!)`;

/** A hook prints to stderr, since stdout may be JSON. */
const STDIO: StdioOptions = ['inherit', 2, 2];

/** Runs a hook in the created root, with the terminal. */
export function runHook({ line, env, refusal, shown, at }: Hook, cwd: string): void {
  const failure = (what: string) =>
    new OmoospaceError(
      'invalid-template',
      `${placeText(at)}: The hook "${shown}" ${what}.`,
      'The files are written, and the hooks after it did not run.',
    );
  if (refusal) throw failure(`was not run, since ${refusal}. Give a value without it`);
  clearProgress();
  const { status, signal, error } = spawnShell(line, { ...process.env, ...env }, cwd);
  if (status !== 0) throw failure(`ended with ${error?.message ?? signal ?? `status ${status}`}`);
}

function spawnShell(line: string, env: NodeJS.ProcessEnv, cwd: string) {
  if (process.platform !== 'win32')
    return spawnSync('/bin/sh', ['-c', line], { cwd, env, stdio: STDIO });
  const argsFor = (own: string) => [...FLAGS, `"${own}"`];
  const options = { stdio: STDIO, windowsVerbatimArguments: true };
  if (!cwd.startsWith('\\\\')) return spawnSync('cmd.exe', argsFor(line), { ...options, cwd, env });
  return spawnSync('cmd.exe', argsFor(ON_SHARE), {
    ...options,
    cwd: tmpdir(),
    env: {
      ...env,
      OMOOSPACE_ROOT: cwd,
      OMOOSPACE_NODE: process.execPath,
      OMOOSPACE_HOOK: JSON.stringify(argsFor(`cd /d "!OMOOSPACE_ROOT!" && ${line}`)),
    },
  });
}
