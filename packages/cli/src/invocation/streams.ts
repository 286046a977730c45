import { writeSync } from 'node:fs';
import { causeOf, systemCode } from '@omoospace/core/base';
import { EXIT, type Output } from './terminal';

const DESCRIPTORS = { stdout: 1, stderr: 2 };
type Name = keyof typeof DESCRIPTORS;

/** Node cannot create a stream for every kind of inherited descriptor, but can still write to it directly. */
export function outputTo(name: Name): Output {
  try {
    return process[name].on('error', (error) => failed(name, error));
  } catch (error) {
    if (!systemCode(error)) throw error;
    return { write: (text) => writeAll(name, text) };
  }
}

function writeAll(name: Name, text: string): void {
  const bytes = Buffer.from(text);
  try {
    for (let done = 0; done < bytes.length;) done += writeSync(DESCRIPTORS[name], bytes, done);
  } catch (error) {
    failed(name, error);
  }
}

let hasFailed = false;

/**
 * A reader such as `head` may close the pipe early. That does not change the exit status, but a
 * full disk does.
 */
function failed(name: Name, error: unknown): void {
  if (hasFailed || /^(EPIPE|EOF)$/.test(systemCode(error) ?? '')) return;
  hasFailed = true;
  // Wait for the exit, since a change may be under way.
  process.once('exit', () => {
    process.exitCode = EXIT.couldNotRun;
    if (name === 'stdout')
      writeAll('stderr', `Cannot write the output: ${causeOf(error)}. Send it elsewhere.\n`);
  });
}
