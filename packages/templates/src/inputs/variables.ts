import { Scope } from '../expand/scope';
import { Substitution } from '../expand/substitute';
import { type Block, everyNode, type Node, type Template, type Text } from '../model/model';

export interface UsedVariable {
  name: string;
  required: boolean;
  description?: string;
  default?: string;
  /** A placeholder that is valid where the variable is used, for a preview. */
  standIn?: string;
}

/** The variables that a template defines or uses in any branch, except loop and built-in variables. */
export function variablesOf(template: Template, passed: readonly string[] = []): UsedVariable[] {
  const used = new Map<string, UsedVariable>();
  const nodes = everyNode(template.nodes);
  const loops = new Set(
    nodes.flatMap((node) => (node.kind === 'repeat' ? [node.as, `${node.as}_1`] : [])),
  );
  // In epp, `$name` with no semicolon is a variable only where one of that name is passed.
  const at = { path: template.path, line: 1, column: 1 };
  const known = [...passed, ...loops].map((name) => ({ name, at, required: false }));
  const note = (name: string, required: boolean, standIn?: string) => {
    const existing = used.get(name.toLowerCase());
    if (loops.has(name) || name === '__ROOT__') return;
    const isTyped = standIn !== undefined && !standIn.startsWith('[');
    used.set(name.toLowerCase(), {
      name,
      ...existing,
      required: existing?.default === undefined && (required || (existing?.required ?? false)),
      standIn:
        existing?.default === undefined
          ? isTyped
            ? standIn
            : (existing?.standIn ?? standIn)
          : undefined,
    });
  };
  const scan = (text: Text | undefined, required: boolean, standIn?: string) => {
    const values = new Substitution(new Scope(new Map(), known, new Date()));
    if (text) values.required(text);
    for (const name of values.missing.keys()) {
      const isDate = text?.text.includes(`%${name}:format(`);
      note(name, required, isDate ? '2000-01-01' : required ? (standIn ?? `[${name}]`) : undefined);
    }
  };
  const scanBlocks = (blocks: readonly Block[]) => {
    for (const block of blocks) {
      if (block.kind === 'text') scan(block.text, false);
      else {
        note(block.variable, false);
        if (block.kind === 'for') loops.add(block.item);
        scanBlocks(block.kind === 'if' ? block.then.concat(block.otherwise) : block.body);
      }
    }
  };
  const scanFile = ({ name, content, additions }: Node & { kind: 'file' }) => {
    scan(name, true);
    for (const { body } of [...additions, ...(content && 'body' in content ? [content] : [])])
      if (body.parsed) scanBlocks(body.blocks);
    if (content?.kind === 'copy') scan(content.src, true);
    if (content?.kind === 'download') {
      scan(content.url, true, content.url.text.startsWith('%') ? 'https://example.com' : '1');
      scan(content.sha256, true, '0'.repeat(64));
    }
    if (content?.kind !== 'image') return;
    for (const side of [content.width, content.height]) scan(side, true, '1');
    scan(content.background, true, 'CCC');
    scan(content.format, true, 'png');
  };

  for (const { name, required, description, default: text } of template.variables)
    used.set(name.toLowerCase(), {
      name,
      required: required && text === undefined,
      description,
      default: text,
    });
  for (const { name, description, required, default: answer } of template.questions) {
    const text = answer === undefined ? used.get(name.toLowerCase())?.default : String(answer);
    used.set(name.toLowerCase(), {
      name,
      description,
      default: text,
      required: required && text === undefined,
    });
  }
  for (const node of nodes) {
    if (node.kind === 'file') scanFile(node);
    else if (node.kind === 'folder') scan(node.name, true);
    else if (node.kind === 'if') note(node.variable, false);
    else if (node.kind === 'hook') scan(node.command, false);
    else
      for (const number of [node.count, node.start, node.step, node.pad]) scan(number, true, '1');
  }
  // The wizard gives these their values.
  for (const { name, effects, default: answer } of template.questions)
    for (const key of effects.map(({ variable }) => variable.toLowerCase())) {
      const existing = used.get(key);
      if (existing && key !== name.toLowerCase())
        used.set(key, {
          ...existing,
          required: false,
          standIn: answer === undefined ? existing.standIn : undefined,
        });
    }
  return [...used.values()];
}
