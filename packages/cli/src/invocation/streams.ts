import { writeSync } from 'node:fs';
import { systemCode } from '@omoospace/core/base/error';
import type { Output } from './terminal';

const DESCRIPTORS = { stdout: 1, stderr: 2 };

/** Node cannot make a stream of all that a launcher may hand down, though it can still write to it. */
export function outputTo(name: keyof typeof DESCRIPTORS): Output {
  try {
    return process[name].on('error', ignoreIfLeft);
  } catch (error) {
    if (!systemCode(error)) throw error;
    return { write: (text) => writeAll(DESCRIPTORS[name], Buffer.from(text)) };
  }
}

function writeAll(file: number, bytes: Buffer): void {
  try {
    for (let done = 0; done < bytes.length;) done += writeSync(file, bytes, done);
  } catch (error) {
    ignoreIfLeft(error);
  }
}

/** A reader such as `head` may leave before the end. That changes no verdict. */
function ignoreIfLeft(error: unknown): void {
  if (!/^(EPIPE|EOF)$/.test(systemCode(error) ?? '')) throw error;
}
