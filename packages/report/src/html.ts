import { createHash } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import type { ReportData } from './data/data';
import { pack } from './packing';
import { pageSource } from './page-source';

/** How an earlier report is told from a file of the user's. */
export const MARK = '<meta name="generator" content="omoospace report">';

/** Up to here the data stays readable in the file. Past it, compressing takes back what base64 adds to the thumbnails, so they pay for it once. */
const PLAIN_CHARACTERS = 2 ** 20;

/** One file that needs nothing else. Its policy lets only these very styles and this script run, and nothing load. */
export function htmlOf(data: ReportData): string {
  const script = pageSource('js');
  const styles = pageSource('css');
  const allow = (text: string) => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
  const policy = `default-src 'none'; img-src data:; script-src ${allow(script)}; style-src ${allow(styles)}; base-uri 'none'; form-action 'none'`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
${MARK}
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>${data.name.replace(/[&<]/g, (sign) => `&#${sign.charCodeAt(0)};`)}</title>
<style>${styles}</style>
</head>
<body>
<p id="fallback">This report is drawn by its own script. If you see only this, save the file and open it in a browser that runs scripts.</p>
${dataElement(data)}
<script>${script}</script>
</body>
</html>
`;
}

function dataElement(data: ReportData): string {
  const json = JSON.stringify(pack(data));
  const [type, text] =
    json.length > PLAIN_CHARACTERS
      ? ['application/gzip', gzipSync(json).toString('base64')]
      : // No name can then end the element, or open a comment.
        ['application/json', json.replaceAll('<', '\\u003c')];
  return `<script id="data" type="${type}">${text}</script>`;
}
