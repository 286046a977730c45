import type { Ask } from '@omoospace/core/base';
import type { Omoospace } from '@omoospace/core/model';
import type { Discovered } from '../installed/discover';
import type { PluginList } from '../installed/plugin-list';
import type { CallResult } from '../sandbox/sandbox';
import type { Editor } from './editor';
import type { Registry } from './registry';

/** The context of one command that runs plugins. */
export interface RunContext {
  workspaceRoot: string;
  /** The folder that `workspace.*` is confined to. Unset outside any omoospace. */
  root?: string;
  /** Set during a check, which must be repeatable, so plugins can then read only this. */
  checked?: Omoospace;
  editor?: Editor;
  /** Prints a line for the user. */
  say(line: string): void;
  ask?: Ask;
}

export interface Caller extends RunContext {
  plugin: Discovered;
  list: PluginList;
  registry: Registry;
}

/** The arguments come from the plugin, and may be anything. */
export type Methods = Record<string, (caller: Caller, ...args: unknown[]) => CallResult>;

/** An async method, which runs after the plugin's current task ends. */
export function later(work: (caller: Caller, ...args: unknown[]) => unknown): Methods[string] {
  return (caller, ...args) => ({ later: () => work(caller, ...args) });
}
