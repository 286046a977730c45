import { OmoospaceError } from '@omoospace/core/base';
import type { Location } from '@omoospace/core/profile';

export type Dialect = 'epp' | 'structure-creator';

export const FORMAT_FIELDS = ['name', 'width', 'height', 'framerate', 'aspectx', 'aspecty'];

/** The variables that epp itself gives to a template. */
export const EPP_NAMES = [
  'PROJECTNAME',
  'SHOTNAME',
  ...FORMAT_FIELDS.map((field) => `format_${field}`),
  ...['TIMEFS', 'TIME', 'DATEFS', 'DATE', 'ROOT'].map((name) => `__${name}__`),
];

/** Text of a template that may hold variables, and where it starts. */
export interface Text {
  text: string;
  at: Location;
  dialect: Dialect;
}

/** A part of a body with `template="true"`. */
export type Block =
  | { kind: 'text'; text: Text }
  | { kind: 'if'; variable: string; then: Block[]; otherwise: Block[] }
  | { kind: 'for'; item: string; variable: string; body: Block[]; at: Location };

export interface Body {
  blocks: Block[];
  /** Whether its variables are replaced. */
  parsed: boolean;
}

export type Content =
  | { kind: 'text'; body: Body }
  | { kind: 'copy'; src: Text }
  | { kind: 'download'; url: Text; sha256?: Text; raw: boolean }
  | { kind: 'image'; width?: Text; height?: Text; background?: Text; format?: Text }
  | { kind: 'sqlite'; body: Body };

export interface FileNode {
  kind: 'file';
  name: Text;
  content?: Content;
  /** Text that is added before or after what the file holds. */
  additions: { side: 'prepend' | 'append'; body: Body }[];
  override: boolean;
}

export interface FolderNode {
  kind: 'folder';
  name: Text;
  id?: string;
  children: Node[];
}

export interface RepeatNode {
  kind: 'repeat';
  count: Text;
  as: string;
  start?: Text;
  step?: Text;
  pad?: Text;
  children: Node[];
}

export type Node =
  | FileNode
  | FolderNode
  | RepeatNode
  | { kind: 'if'; variable: string; then: Node[]; otherwise: Node[] }
  | { kind: 'hook'; command: Text };

export interface Variable {
  name: string;
  at: Location;
  description?: string;
  placeholder?: string;
  example?: string;
  default?: string;
  required: boolean;
  pattern?: RegExp;
  minLength?: number;
  maxLength?: number;
}

/** An array is the answer to a multiple-choice question. */
export type Answer = string | boolean | string[];

/** A question of a wizard. Its `name` is its id, and its `description` is what is asked. */
export interface Question extends Omit<Variable, 'default'> {
  kind: 'text' | 'boolean' | 'single' | 'multiple';
  help?: string;
  choices: { id: string; label: string }[];
  default?: Answer;
  /** Ask only after one of these answers to another question, or after any answer if the list is empty. */
  shownIf?: { question: string; answers: (string | boolean)[] };
  /** The variables that its answer sets. */
  effects: {
    variable: string;
    action: 'include' | 'exclude' | 'set';
    /** The variable's value for each choice. */
    values?: ReadonlyMap<string, string>;
  }[];
}

/** A parsed template of either dialect. */
export interface Template {
  path: string;
  dialect: Dialect;
  description?: string;
  nodes: Node[];
  variables: Variable[];
  questions: Question[];
  /** The templates that it extends, before they are merged in. */
  bases: Text[];
  /** If true, only the listed entries are created: no .gitkeep, and no ignore file. */
  exact: boolean;
  warnings: Warning[];
}

export function placeText({ path, line, column }: Location): string {
  return `${path}:${line}:${column}`;
}

export interface Warning {
  at: Location;
  message: string;
}

export const warningText = ({ at, message }: Warning) => `${placeText(at)}: ${message}`;

/** An error at a location in a template. */
export class TemplateError extends OmoospaceError {
  constructor(
    code: OmoospaceError['code'],
    readonly at: Location,
    /** The problem without the location. */
    readonly detail: string,
    remedy: string,
  ) {
    super(code, `${placeText(at)}: ${detail}`, remedy);
  }
}

export function faultAt(
  at: Location,
  problem: string,
  remedy: string,
  code: OmoospaceError['code'] = 'invalid-template',
): OmoospaceError {
  return new TemplateError(code, at, problem, remedy);
}

/** The location of the character at `index`. */
export function locationIn({ text, at }: Pick<Text, 'text' | 'at'>, index: number): Location {
  const lines = text.slice(0, index).split('\n');
  const column = (lines.at(-1)?.length ?? 0) + (lines.length > 1 ? 1 : at.column);
  return { path: at.path, line: at.line + lines.length - 1, column };
}

export function childrenOf(node: Node): Node[] {
  if (node.kind === 'if') return node.then.concat(node.otherwise);
  return 'children' in node ? node.children : [];
}

/** These nodes and all within them, parents first. */
export function everyNode(nodes: readonly Node[]): Node[] {
  const all = [...nodes];
  for (const node of all) for (const child of childrenOf(node)) all.push(child);
  return all;
}
