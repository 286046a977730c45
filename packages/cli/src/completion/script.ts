import { readFileSync } from 'node:fs';
import { join } from 'node:path';

const ENDINGS = { bash: 'bash', zsh: 'zsh', fish: 'fish', powershell: 'ps1' };

export type Shell = keyof typeof ENDINGS;
export const SHELLS = Object.keys(ENDINGS);

export function scriptFor(shell: Shell): string {
  const text = readFileSync(join(__dirname, 'scripts', `omoospace.${ENDINGS[shell]}`), 'utf8');
  // A package built from a clone on Windows may have CRLF, which bash cannot read.
  return text.replaceAll('\r\n', '\n');
}
