import { giveKey, KEYED_TREES, keyTree } from '@omoospace/core/check';
import { realDisk } from '@omoospace/core/disk';
import { hiddenFilesKey } from '@omoospace/core/queries';
import { rootOf } from '@omoospace/core/scan';
import { loadPlugins } from '@omoospace/generators';
import { printResult } from '../invocation/print';
import type { Invocation } from '../invocation/terminal';

export interface FingerprintFlags {
  hex?: boolean;
  files?: boolean;
  build?: boolean;
  step?: string;
  current?: boolean;
}

const fromHex = (text: string) => Buffer.from(text, 'hex').toString();

export async function printFingerprint(
  dir: string,
  flags: FingerprintFlags,
  invocation: Invocation,
): Promise<void> {
  const fingerprint = await fingerprintOf(dir, flags, invocation);
  printResult(invocation, { fingerprint }, () => `${fingerprint}\n`);
}

async function fingerprintOf(
  dir: string,
  { hex, files, build, step, current }: FingerprintFlags,
  { env }: Invocation,
): Promise<string> {
  const folder = hex ? fromHex(dir) : dir;
  if (build) {
    const { buildKeyOf } = await import('@omoospace/build');
    const request = step === undefined ? { mustBeCurrent: current } : { step: fromHex(step) };
    const own = await buildKeyOf(rootOf(realDisk, folder), request);
    return giveKey(own, folder, env[KEYED_TREES], JSON.stringify(request));
  }
  return files ? hiddenFilesKey(folder) : keyTree(folder, loadPlugins, env[KEYED_TREES]);
}
