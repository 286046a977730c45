import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { OmoospaceError, systemCode } from '@omoospace/core/base';
import type { Opened, Refusal } from './messages';
import type { Previewer } from './previewer';
import { readMerge, readPreview, readSave } from './requests';
import { EncodingError } from './saved-text';
import type { TemplateFile } from './template-file';

export interface ServerOptions {
  file: TemplateFile;
  previewer: Previewer;
  page: { script: string; styles: string };
  dialect?: Opened['dialect'];
}

const LOOPBACK = '127.0.0.1';

/** No request contains a path, so only the template and its backups can be reached. */
export async function serve({ file, previewer, page, dialect }: ServerOptions, port = 0) {
  const token = randomBytes(24).toString('hex');
  const nonce = randomBytes(16).toString('hex');
  let saving: Promise<unknown> = Promise.resolve();

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const send = (type: string, body: string) =>
      void response.setHeader('Content-Type', `${type}; charset=utf-8`).end(body);
    const route = routeOf(request, token);
    switch (route) {
      case 'GET ':
        return send('text/html', htmlWith(nonce));
      case 'GET page.js':
        return send('text/javascript', page.script);
      case 'GET page.css':
        return send('text/css', page.styles);
      case 'GET file':
        return send('application/json', JSON.stringify({ ...file.open(), dialect }));
      case 'GET version':
        return send('application/json', JSON.stringify({ version: file.version() }));
      case 'POST save': {
        const save = await readSave(request);
        const saved = saving.then(() => file.save(save));
        saving = saved.catch(() => undefined);
        return send('application/json', JSON.stringify({ version: await saved }));
      }
      case 'POST merge': {
        const merged = file.merge(await readMerge(request));
        const opened = { ...merged.opened, dialect };
        return send('application/json', JSON.stringify({ ...merged, opened }));
      }
      case 'POST preview': {
        const unwanted = new AbortController();
        response.on('close', () => unwanted.abort());
        const preview = await readPreview(request);
        response.setHeader('Content-Type', 'application/x-ndjson');
        await previewer.preview(preview, (part) => response.write(`${part}\n`), unwanted.signal);
        return void response.end();
      }
      default:
        response.statusCode = route ? 404 : 403;
        return send(
          'text/plain',
          'Open the whole address that "omoospace template edit" printed.\n',
        );
    }
  }

  const server = createServer((request, response) => {
    for (const [name, value] of Object.entries(headersWith(nonce))) response.setHeader(name, value);
    answer(request, response).catch((error: Error) => {
      if (response.headersSent) return void response.destroy();
      response.writeHead(error instanceof OmoospaceError ? 409 : 500, {
        'Content-Type': 'application/json',
      });
      response.end(JSON.stringify(refusalOf(error)));
    });
  });
  await once(server.listen(port, LOOPBACK), 'listening').catch((error: unknown) => {
    const code = systemCode(error);
    if (!code) throw error;
    throw new OmoospaceError(
      'invalid-option',
      code === 'EADDRINUSE'
        ? `Port ${port} is in use.`
        : `Cannot listen on port ${port} (${code}).`,
      'Give another --port, or leave it out to get a free one.',
    );
  });
  return {
    url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/${token}/`,
    async close(): Promise<void> {
      server.close();
      await saving;
      server.closeAllConnections();
      previewer.stop();
    },
  };
}

/** Undefined unless the request comes from the editor's own page. */
function routeOf({ method, url = '', headers, socket }: IncomingMessage, token: string) {
  // Guards against DNS rebinding: another site's name can resolve to this address, but its Host
  // header still has that name.
  const own = [LOOPBACK, 'localhost']
    .map((name) => new URL(`http://${name}:${socket.localPort}`))
    .find(({ host }) => host === headers.host);
  const isOwn = own && (headers.origin === own.origin || (method === 'GET' && !headers.origin));
  const start = Buffer.from(`/${token}/`);
  const given = Buffer.from(url.slice(0, token.length + 2));
  const hasToken = given.length === start.length && timingSafeEqual(given, start);
  return isOwn && hasToken ? `${method} ${url.slice(start.length)}` : undefined;
}

function refusalOf(error: Error): Refusal {
  const isChanged = error instanceof OmoospaceError && error.code === 'exists';
  const cause = error instanceof EncodingError ? 'encoding' : isChanged ? 'changed' : 'other';
  return { cause, message: error.message };
}

/** The nonce lets CodeMirror add its styles. */
function headersWith(nonce: string) {
  return {
    'Content-Security-Policy': `default-src 'none'; script-src 'self'; style-src 'self' 'nonce-${nonce}'; connect-src 'self'; img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'`,
    'Cache-Control': 'no-store',
    'Cross-Origin-Resource-Policy': 'same-origin',
    'Referrer-Policy': 'same-origin',
    'X-Content-Type-Options': 'nosniff',
  };
}

function htmlWith(nonce: string): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>Template editor</title>
<link rel="stylesheet" href="page.css">
<script src="page.js" nonce="${nonce}" defer></script>
</head>
<body><p id="fallback">Opening the editor, which needs a browser that runs scripts…</p></body>
</html>
`;
}
