import type { IncomingMessage } from 'node:http';
import { limit, OmoospaceError } from '@omoospace/core/base';
import type { MergeRequest, PreviewRequest, SaveRequest } from './messages';

/** JSON escaping may turn one byte of a template into several. */
const JSON_GROWTH = 3;

const malformed = () =>
  new OmoospaceError(
    'invalid-option',
    'The request is not one of this editor.',
    'Reload the page.',
  );

async function readJson(request: IncomingMessage, texts = 1): Promise<Record<string, unknown>> {
  const { value, variable } = limit('templateMegabytes');
  // Node reads no more than Content-Length. A request without that header is refused too.
  if (!(Number(request.headers['content-length']) <= texts * JSON_GROWTH * value * 2 ** 20))
    throw new OmoospaceError(
      'limit',
      `The template is over the limit of ${value} MB.`,
      `Shorten it, or raise ${variable}.`,
    );
  const chunks: Buffer[] = [];
  for await (const chunk of request) chunks.push(chunk as Buffer);
  try {
    return { ...(JSON.parse(Buffer.concat(chunks).toString()) as object) };
  } catch {
    throw malformed();
  }
}

const isText = (value: unknown) => typeof value === 'string';

function isTable(rows: unknown, ...tests: ((cell: unknown) => boolean)[]): boolean {
  return (
    Array.isArray(rows) &&
    rows.every((row) => Array.isArray(row) && tests.every((test, index) => test(row[index])))
  );
}

export async function readSave(request: IncomingMessage): Promise<SaveRequest> {
  const body = await readJson(request);
  if (!isTable(body['splices'], Number.isInteger, Number.isInteger, isText)) throw malformed();
  return body as unknown as SaveRequest;
}

export async function readMerge(request: IncomingMessage): Promise<MergeRequest> {
  const body = await readJson(request, 2);
  if (!isText(body['base']) || !isText(body['text'])) throw malformed();
  return body as unknown as MergeRequest;
}

export async function readPreview(request: IncomingMessage): Promise<PreviewRequest> {
  const body = await readJson(request);
  if (!isText(body['text']) || !isTable(body['values'], isText, isText)) throw malformed();
  return body as unknown as PreviewRequest;
}
