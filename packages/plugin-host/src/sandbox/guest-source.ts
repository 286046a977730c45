import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** The SDK and its runtime as one module, which the build puts beside the host. */
export function guestSource(): string {
  return readFileSync(join(__dirname, 'guest.mjs'), 'utf8');
}
