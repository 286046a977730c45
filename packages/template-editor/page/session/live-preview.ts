import type { Preview, Problem } from '../../src/messages';
import * as server from './server';

/** How long to wait after the last keystroke. */
const PAUSE_MS = 200;

/** Refreshes when the text or the form changes. Keeps the last tree while a new preview is pending or has failed. */
export class LivePreview {
  shown: Preview = {};
  /** While true, `shown` belongs to an earlier text and may be wrong. */
  isPending = true;
  readonly values = new Map<string, string>();
  asPart?: boolean;
  private timer?: number;
  private asking?: AbortController;

  constructor(
    private readonly textOf: () => string,
    private readonly onUpdate: () => void,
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
    this.onUpdate();
  }

  /** The value that was typed for a variable follows it to its new name. */
  moveValue(from: string | undefined, to: string): void {
    const value = from && this.values.get(from);
    if (!value || this.values.get(to)) return;
    this.values.delete(from);
    this.values.set(to, value);
    this.refresh();
  }

  private async ask(): Promise<void> {
    const { signal } = (this.asking = new AbortController());
    const request = { text: this.textOf(), values: [...this.values], asPart: this.asPart };
    try {
      for await (const part of server.preview(request, signal)) {
        if (signal.aborted) return;
        this.take(part);
        this.onUpdate();
      }
    } catch (error) {
      if (signal.aborted) return;
      this.take({ fault: { severity: 'error', message: server.refusedBy(error).message } });
      this.onUpdate();
    }
  }

  private take(part: Preview): void {
    this.shown = { ...this.shown, ...(part.entries && { fault: undefined }), ...part };
    this.isPending = !part.fault && !part.verdict;
  }
}
