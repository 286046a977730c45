import { limit } from '@omoospace/core/base';
import type { QuickJSContext, QuickJSHandle } from 'quickjs-emscripten-core';
import type { PluginFiles } from '../files/plugin-files';
import { moduleSource, resolveModule, SDK } from './modules';

const PAGE_BYTES = 2 ** 16;
/** What the engine is built to start with. */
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
 * A QuickJS of one plugin's own, with its quotas of memory and CPU. The engine's own memory limit
 * misses typed arrays, so the cap is on the WebAssembly memory that it lives in.
 */
export class Machine {
  /** Why it must not run again. */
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
    // A plugin could catch the engine's error and go on. The engine asks for less after a refusal, so the last answer counts.
    this.memory.grow = (pages) => {
      this.isOutOfMemory = true;
      const before = grow(pages);
      this.isOutOfMemory = false;
      return before;
    };
  }

  /** `send` is the plugin's one way out. */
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
    const way = context.newFunction('send', (method, json) =>
      machine.isOverQuota()
        ? { error: context.undefined }
        : context.newString(send(context.getString(method), context.getString(json))),
    );
    context.setProp(context.global, '__send', way);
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

  /** Hands the plugin an event, and lets it run until it waits. */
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

  /** A busy machine stretches the wall clock, and other threads swell the CPU time. */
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
