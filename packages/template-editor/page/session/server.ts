// URLs are relative, so each includes the token in the page's own URL.
import type {
  Merged,
  MergeRequest,
  Opened,
  Preview,
  PreviewRequest,
  Refusal,
  SaveRequest,
} from '../../src/messages';

export class Refused extends Error {
  constructor(
    readonly reason: Refusal['cause'] | 'stopped',
    message: string,
  ) {
    super(message);
  }
}

export function refusedBy(error: unknown): Refused {
  return error instanceof Refused
    ? error
    : new Refused(
        'stopped',
        'The command has ended. Run it again, and use the page that it opens.',
      );
}

async function ask(route: string, body?: object, signal?: AbortSignal): Promise<Response> {
  const response = await fetch(
    route,
    body && { method: 'POST', body: JSON.stringify(body), signal },
  );
  if (response.ok) return response;
  const { cause, message } = (await response.json()) as Refusal;
  throw new Refused(cause, message);
}

export async function open(): Promise<Opened> {
  return (await (await ask('file')).json()) as Opened;
}

/** The version on disk. Undefined while there is no file. */
export async function version(): Promise<string | undefined> {
  return ((await (await ask('version')).json()) as { version?: string }).version;
}

/** Returns the file's new version. */
export async function save(request: SaveRequest): Promise<string> {
  return ((await (await ask('save', request)).json()) as { version: string }).version;
}

export async function merge(request: MergeRequest): Promise<Merged> {
  return (await (await ask('merge', request)).json()) as Merged;
}

export async function* preview(
  request: PreviewRequest,
  signal: AbortSignal,
): AsyncGenerator<Preview> {
  const { body } = await ask('preview', request, signal);
  const reader = body?.pipeThrough(new TextDecoderStream()).getReader();
  let started = '';
  for (let chunk = await reader?.read(); chunk?.value !== undefined; chunk = await reader?.read()) {
    const lines = chunk.value.split('\n');
    lines[0] = started + lines[0];
    started = lines.pop() ?? '';
    for (const line of lines) yield JSON.parse(line) as Preview;
  }
}
