import { limit } from '@omoospace/core/base';
import type { QuickJSContext, QuickJSHandle } from 'quickjs-emscripten-core';
import type { PluginFiles } from '../files/plugin-files';
import { moduleSource, resolveModule, SDK } from './modules';

const PAGE_BYTES = 2 ** 16;
/** The initial memory size that the QuickJS build requires. */
const FIRST_PAGES = 256;
const STACK_BYTES = 2 ** 18;

interface Memory {
  buffer: ArrayBuffer;
  grow(pages: number): number;
}
declare const WebAssembly: { Memory: new (pages: { initial: number; maximum: number }) => Memory };

const cpuNow = () => {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
};

/**
 * One plugin's QuickJS instance, with its memory and CPU quotas. QuickJS's own memory limit misses
 * typed arrays, so the cap is on its WebAssembly memory.
 */
export class Machine {
  /** Why the machine was stopped for good. */
  failure: string | undefined;
  cpuMilliseconds = 0;
  private context!: QuickJSContext;
  private receive!: QuickJSHandle;
  private readonly memory: Memory;
  private readonly quota = { memory: limit('pluginMegabytes'), task: limit('pluginTaskSeconds') };
  private isOutOfMemory = false;
  private started = { wall: 0, cpu: 0 };

  private constructor() {
    const maximum = Math.max(
      FIRST_PAGES,
      Math.floor((this.quota.memory.value * 2 ** 20) / PAGE_BYTES),
    );
    this.memory = new WebAssembly.Memory({ initial: FIRST_PAGES, maximum });
    const grow = this.memory.grow.bind(this.memory);
    // A plugin could catch the out-of-memory error and continue. QuickJS retries with a smaller
    // size, so only the last attempt counts.
    this.memory.grow = (pages) => {
      this.isOutOfMemory = true;
      const before = grow(pages);
      this.isOutOfMemory = false;
      return before;
    };
  }

  /** `send` is the plugin's only way to call the host. */
  static async start(
    files: PluginFiles,
    send: (method: string, json: string) => string,
  ): Promise<Machine> {
    const { newQuickJSWASMModuleFromVariant, newVariant } = await import('quickjs-emscripten-core');
    const { default: variant } = await import('@jitl/quickjs-wasmfile-release-sync');
    const machine = new Machine();
    const engine = await newQuickJSWASMModuleFromVariant(
      newVariant(variant as never, { wasmMemory: machine.memory as never }),
    );
    const runtime = engine.newRuntime({
      maxStackSizeBytes: STACK_BYTES,
      interruptHandler: () => machine.isOverQuota(),
    });
    runtime.setModuleLoader(
      (name) => {
        const source = moduleSource(files, name);
        return typeof source === 'string' ? source : { error: source };
      },
      (from, name) => resolveModule(files, from, name),
    );
    const context = (machine.context = runtime.newContext());
    const sendHandle = context.newFunction('send', (method, json) =>
      machine.isOverQuota()
        ? { error: context.undefined }
        : context.newString(send(context.getString(method), context.getString(json))),
    );
    context.setProp(context.global, '__send', sendHandle);
    machine.task(() =>
      context
        .unwrapResult(context.evalCode(`import '${SDK}';`, '/start', { type: 'module' }))
        .dispose(),
    );
    machine.receive = context.getProp(context.global, '__receive');
    return machine;
  }

  get memoryBytes(): number {
    return this.memory.buffer.byteLength;
  }

  /** Sends the plugin an event, and runs it until it has no pending jobs. */
  deliver(kind: 'call' | 'answer' | 'timer', id: number, json = ''): void {
    const { context } = this;
    this.task(() => {
      const args = [context.newString(kind), context.newNumber(id), context.newString(json)];
      context.unwrapResult(context.callFunction(this.receive, context.undefined, args)).dispose();
      for (const handle of args) handle.dispose();
    });
  }

  private task(enter: () => void): void {
    if (this.failure) return;
    this.started = { wall: performance.now(), cpu: cpuNow() };
    try {
      enter();
      const { runtime } = this.context;
      while (runtime.hasPendingJob() && !this.isOverQuota())
        runtime.executePendingJobs(100).dispose();
    } catch (error) {
      if (!this.isOverQuota()) this.failure = `crashed the sandbox (${(error as Error).message})`;
    }
    this.isOverQuota();
    this.cpuMilliseconds += this.spent();
  }

  /** Takes the smaller, since a busy computer inflates wall time and other threads inflate CPU time. */
  private spent(): number {
    return Math.min(performance.now() - this.started.wall, cpuNow() - this.started.cpu);
  }

  private isOverQuota(): boolean {
    const { memory, task } = this.quota;
    const allowed = task.value * 1000;
    if (this.isOutOfMemory)
      this.failure ??= `went over its ${memory.value} MB of memory (${memory.variable})`;
    if (performance.now() - this.started.wall > allowed && this.spent() > allowed)
      this.failure ??= `went over its ${task.value} s of CPU for one task (${task.variable})`;
    return this.failure !== undefined;
  }
}
