import { createHash } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import type { ReportData } from './data/data';
import { pack } from './packing';
import { pageSource } from './page-source';

/** Distinguishes an earlier report from a user's own file. */
export const MARK = '<meta name="generator" content="omoospace report">';

/**
 * Data up to this length stays plain JSON. Longer data is gzipped, which cancels out the
 * thumbnails' own base64 overhead, so that is paid only once.
 */
const PLAIN_CHARACTERS = 2 ** 20;

/** A self-contained page. Its content security policy allows only these styles and this script, and no requests. */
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
      : // Escape `<`, so that no name can close the element or open a comment.
        ['application/json', json.replaceAll('<', '\\u003c')];
  return `<script id="data" type="${type}">${text}</script>`;
}
