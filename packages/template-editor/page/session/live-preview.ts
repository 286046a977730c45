import type { Preview, Problem } from '../../src/messages';
import * as server from './server';

/** A pause in typing. */
const PAUSE_MS = 200;

/** Follows the text and the form, and keeps the last tree while a new one is on its way or fails. */
export class LivePreview {
  shown: Preview = {};
  /** Until this is false, what is shown is of an earlier text and proves nothing. */
  isPending = true;
  readonly values = new Map<string, string>();
  asPart?: boolean;
  private timer?: number;
  private asking?: AbortController;

  constructor(
    private readonly textOf: () => string,
    private readonly hear: (refused?: server.Refused) => void,
  ) {}

  get problems(): Problem[] {
    const { fault, fields = [], warnings = [], verdict } = this.shown;
    const ofValues = fields.flatMap(({ fault: message }): Problem[] =>
      message ? [{ severity: 'error', message }] : [],
    );
    return fault ? [fault] : [...ofValues, ...warnings, ...(verdict?.findings ?? [])];
  }

  refresh(pause = PAUSE_MS): void {
    this.isPending = true;
    this.asking?.abort();
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.ask(), pause);
    this.hear();
  }

  private async ask(): Promise<void> {
    const { signal } = (this.asking = new AbortController());
    const request = { text: this.textOf(), values: [...this.values], asPart: this.asPart };
    try {
      for await (const part of server.preview(request, signal)) {
        if (signal.aborted) return;
        this.take(part);
        this.hear();
      }
    } catch (error) {
      if (signal.aborted) return;
      const refused = server.refusedBy(error);
      this.take({ fault: { severity: 'error', message: refused.message } });
      this.hear(refused);
    }
  }

  private take(part: Preview): void {
    this.shown = { ...this.shown, ...(part.entries && { fault: undefined }), ...part };
    this.isPending = !part.fault && !part.verdict;
  }
}
