import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** The page's script or styles as one text, which the build puts beside this. */
export function pageSource(kind: 'js' | 'css'): string {
  return readFileSync(join(__dirname, `page.${kind}`), 'utf8');
}
