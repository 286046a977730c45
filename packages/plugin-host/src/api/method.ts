import type { Ask } from '@omoospace/core/base';
import type { Omoospace } from '@omoospace/core/model';
import type { Discovered } from '../installed/discover';
import type { PluginList } from '../installed/plugin-list';
import type { Served } from '../sandbox/sandbox';
import type { Editor } from './editor';
import type { Registry } from './registry';

/** What a run of plugins has to work with. */
export interface Occasion {
  workspaceRoot: string;
  /** The folder that `workspace.*` is confined to. Unset outside any omoospace. */
  root?: string;
  /** Set during a check, which must be repeatable: plugins then see this and nothing else. */
  checked?: Omoospace;
  editor?: Editor;
  /** Takes a line for the user. */
  say(line: string): void;
  ask?: Ask;
}

export interface Caller extends Occasion {
  plugin: Discovered;
  list: PluginList;
  registry: Registry;
}

/** Its arguments come from the plugin, and may be anything. */
export type Methods = Record<string, (caller: Caller, ...args: unknown[]) => Served>;

/** A method whose work is done after the plugin's task. */
export function later(work: (caller: Caller, ...args: unknown[]) => unknown): Methods[string] {
  return (caller, ...args) => ({ later: () => work(caller, ...args) });
}
