// Node cannot read or write an access control list (ACL), so this calls the system's programs.
import { spawnSync, type SpawnSyncOptions } from 'node:child_process';
import { statSync } from 'node:fs';
import { dirname } from 'node:path';
import { OmoospaceError } from '../base/error';

/** Keeps a command line far below any system's limit. */
const PATHS_PER_CALL = 200;

const SET_DACL = `$acl = New-Object Security.AccessControl.FileSecurity
$acl.SetSecurityDescriptorSddlForm((Get-Acl -LiteralPath $env:ACL_FROM).Sddl, 'Access')
[IO.File]::SetAccessControl($env:ACL_TO, $acl)`;

function run(program: string, args: string[], options: SpawnSyncOptions = {}) {
  const { status, stdout, stderr } = spawnSync(program, args, {
    windowsHide: true,
    maxBuffer: Infinity,
    ...options,
    env: { ...process.env, LC_ALL: 'C', TAR_OPTIONS: '', ...options.env },
  });
  // tar only prints a warning when it cannot set an ACL.
  return { output: stdout ?? '', succeeded: status === 0 && stderr.length === 0 };
}

/**
 * False if no path has an ACL, and no parent folder has one that a new file could inherit. Takes
 * many paths at once, since a process per file would take longer than rewriting the files.
 */
export function mayHaveAcl(paths: readonly string[]): boolean {
  if (process.platform === 'win32') return true;
  const all = [...new Set(paths.flatMap((path) => [path, dirname(path)]))];
  const flags = process.platform === 'darwin' ? '-ldnLe' : '-ldnL';
  for (let start = 0; start < all.length; start += PATHS_PER_CALL) {
    const { output } = run('ls', [flags, '--', ...all.slice(start, start + PATHS_PER_CALL)]);
    if (/^(\S{10}\+| 0: )/m.test(output.toString())) return true;
  }
  return false;
}

export function copyAcl(from: string, to: string): void {
  const copy = { darwin: onMac, win32: onWindows }[process.platform as string] ?? onLinux;
  if (copy(from, to)) return;
  throw new OmoospaceError(
    'unwritable',
    `The access control list of ${from} could not be copied, so its new file might be open to more people.`,
    'Run this as its owner, on a disk that keeps such lists.',
  );
}

function onLinux(from: string, to: string): boolean {
  if (!statSync(from).isDirectory())
    return run('cp', ['--attributes-only', '--preserve=mode', '--', from, to]).succeeded;
  // cp cannot copy a folder without its contents.
  const packed = run('tar', ['-cf-', '--acls', '--no-recursion', '.'], { cwd: from });
  const flags = ['-xpmf-', '--acls', '--no-same-owner', '--warning=no-timestamp'];
  return packed.succeeded && run('tar', flags, { cwd: to, input: packed.output }).succeeded;
}

function onMac(from: string, to: string): boolean {
  const listed = run('/bin/ls', ['-ldLe', '--', from]);
  const input = [...listed.output.toString().matchAll(/^ ?\d+: (.*)$/gm)]
    .map(([, entry = '']) => `${entry.replace(' inherited ', ' ')}\n`)
    .join('');
  return listed.succeeded && run('/bin/chmod', [input ? '-E' : '-N', to], { input }).succeeded;
}

/**
 * A new file inherits the same entries as the old one. A moved file keeps its ACL, so folders need
 * no copy.
 */
function onWindows(from: string, to: string): boolean {
  if (statSync(from).isDirectory()) return true;
  const entriesOf = (path: string) =>
    run('icacls', [path])
      .output.toString()
      .match(/\S+:\(.*\)/g) ?? [];
  const old = entriesOf(from);
  if (old.every((entry) => entry.includes('(I)')) || old.join() === entriesOf(to).join())
    return true;
  const flags = ['-NoProfile', '-NonInteractive', '-Command', SET_DACL.replaceAll('\n', '; ')];
  return run('powershell', flags, { env: { ACL_FROM: from, ACL_TO: to } }).succeeded;
}
