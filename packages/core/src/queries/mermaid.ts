import { formatNumber } from '../base/text';
import type { Branch } from './tree';

const SHAPES = { directory: ['[[', ']]'], file: ['[', ']'], phantom: ['([', '])'] };
const STYLES = { phantom: 'stroke-dasharray:4 3,fill:transparent', trial: 'font-style:italic' };

/** A flowchart of the tree. With a `title`, the omoospace itself is its root. */
export function drawMermaid(
  title: string | undefined,
  top: readonly Branch[],
  remarks: readonly string[],
): string {
  const lines = title === undefined ? [] : [`n0{{"${asText(title)}"}}`];
  const members = { phantom: [] as string[], trial: [] as string[] };
  const draw = (branch: Branch, parent?: string) => {
    // Ids are generated, since a name may be a Mermaid keyword, such as `end`.
    const id = `n${lines.length}`;
    const [open, close] = SHAPES[branch.kind];
    const label = asText(branch.name) + (branch.hidden ? ` +${formatNumber(branch.hidden)}` : '');
    const edge = parent ? `${parent} ${branch.void ? '-.-' : '---'} ` : '';
    lines.push(`${edge}${id}${open}"${label}"${close}`);
    if (branch.kind === 'phantom') members.phantom.push(id);
    if (branch.void) members.trial.push(id);
    for (const child of branch.children) draw(child, id);
  };
  for (const branch of top) draw(branch, title === undefined ? undefined : 'n0');

  for (const remark of remarks) lines.push(`n${lines.length}>"${asText(remark)}"]`);
  for (const name of ['phantom', 'trial'] as const)
    if (members[name].length > 0)
      lines.push(`classDef ${name} ${STYLES[name]}`, `class ${members[name].join(',')} ${name}`);
  return `flowchart LR\n${lines.map((line) => `  ${line}\n`).join('')}`;
}

/** A label may hold HTML, Markdown and directives, so each sign becomes a character reference. */
function asText(text: string): string {
  return text
    .replace(/[\s\p{C}]+/gu, ' ')
    .replace(/[^\p{L}\p{M}\p{N} ]/gu, (sign) => `#${sign.codePointAt(0)};`);
}
