import type { Discovered } from '../installed/discover';
import type { RemoteFunction, CallResult } from '../sandbox/sandbox';

export type Kind = 'command' | 'rule' | 'tool' | 'resource' | 'prompt' | 'status' | 'listener';

export interface Registration {
  kind: Kind;
  id: string;
  plugin: string;
  run: RemoteFunction;
  /** Every field that the plugin passed. */
  fields: Record<string, unknown>;
}

/** What the active plugins have registered. */
export class Registry {
  private readonly entries = new Map<string, Registration>();
  private count = 0;

  all(kind: Kind): Registration[] {
    return [...this.entries.values()].filter((entry) => entry.kind === kind);
  }

  find(kind: Kind, id: string): Registration | undefined {
    return this.entries.get(`${kind} ${id}`);
  }

  add(
    { plugin }: { plugin: Discovered },
    kind: Kind,
    id: string | undefined,
    run: unknown,
    fields = {},
  ): CallResult {
    const key = `${kind} ${id ?? ++this.count}`;
    const existing = this.entries.get(key);
    if (existing) throw new Error(`The ${key} is already registered, by ${existing.plugin}.`);
    if (typeof run !== 'function') throw new TypeError(`The ${key} has no function to call.`);
    this.entries.set(key, {
      kind,
      id: id ?? '',
      plugin: plugin.listing.name,
      run: run as RemoteFunction,
      fields,
    });
    return { dispose: () => this.entries.delete(key) };
  }
}
