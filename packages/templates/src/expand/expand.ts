import { join, sep } from 'node:path';
import { limit } from '@omoospace/core/base';
import {
  faultAt,
  type FileNode,
  type FolderNode,
  type Node,
  placeText,
  type RepeatNode,
  type Template,
  type Text,
} from '../model/model';
import { rootOf } from '../read/read-template';
import { escapeShell } from './escape-shell';
import { additionOf, contentSourceOf, type FileAccess } from './content-sources';
import { absoluteName, isAbsoluteName, namesOf } from './names';
import type { Hook, Output, OutputFile } from './output';
import { RepeatedNames } from './repeated-names';
import { Scope, type Values } from './scope';
import { Substitution, textOf } from './substitute';

/** One application of a template. */
export interface Run {
  values: Values;
  /** The absolute folder to create it in. */
  directory: string;
  /** A folder to use as the template's root, whatever the root is named. */
  onto?: string;
  /** Variables that were left empty on purpose. They are empty in a file's text, but still missing in a name. */
  blanks?: readonly string[];
  /** Variables whose values mean "no" in a word that conditions do not recognise. */
  falseVariables?: readonly string[];
  /** The prefix of its errors: `shots.csv:3`. */
  label?: string;
}

export interface Expansion {
  /** The top folder, or the run's directory if the template has several. */
  root: string;
  ids: Map<string, string>;
  hooks: Hook[];
}

/** Expands runs of one template into one output. */
export class Expander {
  readonly output: Output = new Map();
  readonly values: Substitution;
  private readonly entries = limit('templateEntries');
  private readonly counted = { entries: 0, rounds: 0 };
  private current: Expansion = { root: '', ids: new Map(), hooks: [] };
  private repeated = new RepeatedNames();

  constructor(
    private readonly template: Template,
    private readonly access: FileAccess,
    private readonly now = new Date(),
  ) {
    this.values = new Substitution(new Scope(new Map(), [], now));
  }

  /** Counts a run's entries without making any, and refuses too many. */
  measure(run: Run): void {
    this.enter(run);
    const visit = (node: Node): void => {
      if (node.kind === 'if') return this.branchOf(node).forEach(visit);
      if (node.kind !== 'repeat') {
        this.count('entries', node.kind === 'hook' ? node.command : node.name);
        return node.kind === 'folder' ? node.children.forEach(visit) : undefined;
      }
      this.repeat(node, () => {
        // An iteration that makes nothing still takes time.
        this.count('rounds', node.count);
        node.children.forEach(visit);
      });
    };
    this.template.nodes.forEach(visit);
  }

  expand(run: Run): Expansion {
    this.enter(run);
    const top = rootOf(this.template.nodes);
    const folder = run.onto ?? run.directory;
    this.current = { root: folder, ids: new Map(), hooks: [] };
    this.repeated = new RepeatedNames();
    for (const node of this.template.nodes) {
      if (node !== top) this.visit(node, folder);
      else this.current.root = this.folder(top, folder, run.onto);
    }
    for (const { at, message } of this.repeated.warnings) this.values.warn(at, message);
    return this.current;
  }

  private enter({ values, directory, blanks = [], falseVariables }: Run): void {
    const at = { path: this.template.path, line: 1, column: 1 };
    const optional = blanks.map((name) => ({ name, at, required: false }));
    this.values.scope = new Scope(
      new Map([['__ROOT__', directory], ...values]),
      [...this.template.variables, ...optional],
      this.now,
      falseVariables,
    );
  }

  private count(what: 'entries' | 'rounds', { at }: Text): void {
    const { value, variable } = this.entries;
    if (++this.counted[what] <= (what === 'rounds' ? 4 * value : value)) return;
    throw faultAt(
      at,
      `The template makes more than the limit of ${value} entries.`,
      `Lower its counts, or raise ${variable}.`,
      'limit',
    );
  }

  private branchOf(node: Node & { kind: 'if' }): Node[] {
    return this.values.scope.isTrue(node.variable) ? node.then : node.otherwise;
  }

  private visit(node: Node, folder: string): void {
    if (node.kind === 'folder') this.folder(node, folder);
    else if (node.kind === 'file') this.file(node, folder);
    else if (node.kind === 'if') for (const child of this.branchOf(node)) this.visit(child, folder);
    else if (node.kind === 'repeat')
      this.repeat(node, () => node.children.forEach((child) => this.visit(child, folder)));
    else {
      const pieces = this.values.optional(node.command);
      const shown = pieces.map(textOf).join('').trim();
      this.current.hooks.push({
        ...escapeShell(pieces, process.platform === 'win32'),
        shown,
        at: node.command.at,
      });
    }
  }

  private repeat(node: RepeatNode, round: () => void): void {
    const [count, start = 0, step = 1, pad = 0] = (['count', 'start', 'step', 'pad'] as const).map(
      (name) => {
        const written = node[name];
        const text = written && this.values.required(written)?.map(textOf).join('').trim();
        if (text === undefined || (name === 'pad' ? /^\d\d?$/ : /^\d{1,15}$/).test(text))
          return text === undefined ? text : Number(text);
        throw faultAt(
          node.count.at,
          `The ${name} is "${text}".`,
          `Give a whole number from 0 ${name === 'pad' ? 'to 99' : 'up'}.`,
        );
      },
    );
    const padded = (number: number) => String(number).padStart(pad, '0');
    // If the count is missing, runs once, so that missing variables inside are found too.
    for (let index = 0; index < (count ?? 1); index++) {
      const number = start + index * step;
      this.values.scope.with(
        [
          [node.as, padded(number)],
          [`${node.as}_1`, padded(number + 1)],
        ],
        round,
      );
    }
  }

  /** The path for a name. Adds the folders on the way to the output. Undefined if a variable is missing. */
  private pathOf(name: Text, parent: string): string | undefined {
    if (isAbsoluteName(name))
      return absoluteName(name, this.values, this.access.allowOutside ?? false);
    return namesOf(name, this.values)?.reduce((folder, each, index) => {
      if (index > 0) this.addFolder(folder, name);
      return folder.endsWith(sep) ? join(folder, each) : folder + sep + each;
    }, parent);
  }

  private addFolder(path: string, { at }: Text): void {
    const existing = this.output.get(path);
    if (existing?.kind === 'file' && this.isWhole) throw duplicateError(path, at, existing);
    if (!existing) this.output.set(path, { kind: 'folder', at });
  }

  private get isWhole(): boolean {
    return this.values.missing.size === 0;
  }

  private folder({ name, id, children }: FolderNode, parent: string, onto?: string): string {
    const path = onto ?? this.pathOf(name, parent) ?? parent;
    this.addFolder(path, name);
    const { ids } = this.current;
    if (id && this.isWhole && (ids.get(id) ?? path) !== path)
      throw faultAt(name.at, `Two folders have the id "${id}".`, 'Give each its own.');
    if (id) ids.set(id, path);
    this.repeated.note(name, path, () => children.forEach((child) => this.visit(child, path)));
    return path;
  }

  private file(node: FileNode, parent: string): void {
    const path = this.pathOf(node.name, parent) ?? '';
    const name = { text: path, at: node.name.at, dialect: node.name.dialect };
    const contentSource =
      node.content && contentSourceOf(node.content, name, this.values, this.access);
    const additions = node.additions.map(({ side, body }) =>
      additionOf(side, body, path, this.values),
    );
    const file: OutputFile = {
      kind: 'file',
      at: name.at,
      contentSource,
      additions,
      override: node.override,
    };
    const existing = this.output.get(path);
    if (!this.isWhole) return;
    if (existing?.kind === 'folder' || path === parent)
      throw duplicateError(path, name.at, existing);
    this.repeated.note(node.name, path);
    // A template's own file overrides the one from its base.
    if (!existing || existing.at?.path !== name.at.path) return void this.output.set(path, file);
    if (
      contentSource &&
      existing.contentSource &&
      JSON.stringify(contentSource) !== JSON.stringify(existing.contentSource)
    )
      throw duplicateError(path, name.at, existing);
    existing.contentSource ??= contentSource;
    existing.additions.push(...additions);
  }
}

function duplicateError(path: string, at: Text['at'], existing?: { at?: Text['at'] }) {
  const other =
    existing?.at && placeText(existing.at) !== placeText(at)
      ? `, also at line ${existing.at.line}`
      : '';
  return faultAt(
    at,
    `${path} is made twice in different ways${other}.`,
    'Give each a name of its own.',
    'exists',
  );
}
