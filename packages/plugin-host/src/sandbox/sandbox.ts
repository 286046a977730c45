import { limit, type OmoospaceError } from '@omoospace/core/base';
import type { PluginFiles } from '../files/plugin-files';
import { pluginFault } from '../manifest/fault';
import { isRecord, recordOf } from '../manifest/fields';
import { Machine } from './machine';
import { withSourceLine } from './modules';
import { pathFunction } from './path-function';

/** A proxy for a function in the plugin. It rejects with an error that names the plugin. */
export type RemoteFunction<T = unknown> = (...args: unknown[]) => Promise<T>;

/** The result of an API call: an immediate value, async work, or a function that removes a registration. */
export type CallResult =
  { value?: unknown } | { later: () => unknown; waitsForUser?: boolean } | { dispose: () => void };

interface Request {
  resolve(value: unknown): void;
  reject(error: OmoospaceError): void;
  timer: NodeJS.Timeout;
  outcome?: { value?: unknown; error?: unknown; stack?: unknown };
}

/** The limit on timers, pending calls and registrations together, since they use the host's memory. */
const MAX_HELD = 10_000;

/**
 * Handles the messages to and from one plugin: its calls, its timers, and the host's requests with
 * their time limit.
 */
export class Sandbox {
  private machine!: Machine;
  private readonly requests = new Map<number, Request>();
  private readonly timers = new Map<number, NodeJS.Timeout>();
  private readonly registrations = new Map<number, () => void>();
  private readonly requestLimit = limit('pluginRequestSeconds');
  private lastId = 0;
  private inFlight = 0;
  private questions = 0;

  private constructor(
    private readonly name: string,
    private readonly files: PluginFiles,
    private readonly serve: (method: string, args: unknown[]) => CallResult,
  ) {}

  static async start(name: string, files: PluginFiles, serve: Sandbox['serve']): Promise<Sandbox> {
    const sandbox = new Sandbox(name, files, serve);
    sandbox.machine = await Machine.start(files, (method, json) => sandbox.answer(method, json));
    return sandbox;
  }

  get usage(): { cpuMilliseconds: number; memoryBytes: number } {
    return {
      cpuMilliseconds: Math.round(this.machine.cpuMilliseconds),
      memoryBytes: this.machine.memoryBytes,
    };
  }

  get isStopped(): boolean {
    return this.machine.failure !== undefined;
  }

  /** Calls the plugin's function with this index. Function 0 imports the plugin. */
  request(index: number, args: unknown[]): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const { value, variable } = this.requestLimit;
      const expire = () =>
        this.questions > 0
          ? timer.refresh()
          : this.stop(`went over its ${value} s for one request (${variable})`);
      const [id, timer] = [++this.lastId, setTimeout(expire, value * 1000)] as [
        number,
        NodeJS.Timeout,
      ];
      this.requests.set(id, { resolve, reject, timer });
      this.deliver('call', id, JSON.stringify([index, ...args]));
    });
  }

  /** Stops the plugin, and removes its registrations. */
  stop(reason: string): void {
    this.machine.failure ??= reason;
    for (const timer of this.timers.values()) clearInterval(timer);
    for (const dispose of this.registrations.values()) dispose();
    for (const id of this.requests.keys())
      this.end(id)?.reject(pluginFault(this.name, `was stopped: it ${this.machine.failure}`));
    this.timers.clear();
    this.registrations.clear();
  }

  private end(id: number): Request | undefined {
    const request = this.requests.get(id);
    clearTimeout(request?.timer);
    this.requests.delete(id);
    return request;
  }

  private deliver(...event: Parameters<Machine['deliver']>): void {
    this.machine.deliver(...event);
    if (this.machine.failure) return this.stop(this.machine.failure);
    // A request ends only when all calls that it started have finished, awaited or not. Nested
    // requests cannot wait for that.
    for (const [id, { outcome }] of this.requests) {
      if (!outcome || (this.inFlight > 0 && this.requests.size === 1)) continue;
      if (outcome.error === undefined) this.end(id)?.resolve(outcome.value);
      else
        this.end(id)?.reject(
          pluginFault(
            this.name,
            `failed: ${withSourceLine(this.files, outcome.error, outcome.stack)}`,
          ),
        );
    }
    if (this.requests.size > 0 && this.inFlight + this.timers.size === 0)
      this.stop('waits on a promise that never settles');
  }

  private answer(method: string, json: string): string {
    try {
      const args = this.decode(json);
      return JSON.stringify(
        method.startsWith('$') && method !== '$log'
          ? this.internalCall(method, args)
          : this.reply(this.serve(method, args)),
      );
    } catch (error) {
      return JSON.stringify(failureOf(error));
    }
  }

  private decode(json: string): unknown[] {
    const revive = (_: string, value: unknown) => {
      const index = isRecord(value) ? value['$function'] : undefined;
      return typeof index === 'number' ? (...args: unknown[]) => this.request(index, args) : value;
    };
    return [JSON.parse(json, json.includes('$function') ? revive : undefined) as unknown].flat();
  }

  private nextId(): number {
    if (this.timers.size + this.inFlight + this.registrations.size >= MAX_HELD)
      this.machine.failure ??= `holds more than ${MAX_HELD} timers, calls and registrations`;
    return ++this.lastId;
  }

  private reply(result: CallResult): object {
    if (!('later' in result) && !('dispose' in result)) return result;
    const id = this.nextId();
    if ('dispose' in result) {
      this.registrations.set(id, result.dispose);
      return { disposable: id };
    }
    this.inFlight++;
    this.questions += result.waitsForUser ? 1 : 0;
    // Runs after the plugin's task, so that the host's work does not count against its CPU quota.
    void new Promise(setImmediate)
      .then(() => (this.isStopped ? undefined : result.later()))
      .then((value) => ({ value }), failureOf)
      .then((reply) => {
        this.inFlight--;
        this.questions -= result.waitsForUser ? 1 : 0;
        if (result.waitsForUser) for (const { timer } of this.requests.values()) timer.refresh();
        this.deliver('answer', id, JSON.stringify(reply));
      });
    return { pending: id };
  }

  /** Handles the runtime's internal calls, which need no permission. */
  private internalCall(method: string, [first, ...rest]: unknown[]): object {
    if (method === '$path') return { value: pathFunction(first, rest) };
    const [second] = rest;
    const id = Number(first);
    if (method === '$return') {
      const request = this.requests.get(id);
      if (request) request.outcome = { ...recordOf(second), ...request.outcome };
    } else if (method === '$fail') {
      for (const request of this.requests.values())
        request.outcome = { error: request.outcome?.error ?? String(first) };
    } else if (method === '$dispose') {
      this.registrations.get(id)?.();
      this.registrations.delete(id);
    } else if (method === '$stopTimer') {
      clearInterval(this.timers.get(id));
      this.timers.delete(id);
    } else if (method === '$timer') return { value: this.startTimer(id, second === true) };
    return {};
  }

  private startTimer(milliseconds: number, repeats: boolean): number {
    const id = this.nextId();
    const fire = () => {
      if (!repeats) this.timers.delete(id);
      this.deliver('timer', id);
    };
    this.timers.set(
      id,
      (repeats ? setInterval : setTimeout)(fire, Math.min(milliseconds || 0, 2 ** 31 - 1)).unref(),
    );
    return id;
  }
}

function failureOf(error: unknown) {
  const { name, message } = error as Error;
  return { error: { name, message } };
}
