import { limit } from '@omoospace/core/base';
import { type Block, faultAt, type Text, locationIn } from '../model/model';
import { DIRECTIVE, VARIABLE_NAME } from '../model/variable-syntax';

const NAME = `%?(${VARIABLE_NAME})%?`;
const ARGUMENTS = {
  if: new RegExp(`^${NAME}$`, 'u'),
  for: new RegExp(`^${NAME}\\s+in\\s+${NAME}$`, 'u'),
};

interface Open {
  block: Block & { kind: 'if' | 'for' };
  into: Block[];
  at: Text['at'];
}

/** Parses a body with `template="true"`. A line that holds only a directive is removed whole. */
export function readDirectives(body: Text): Block[] {
  const { text } = body;
  const top: Block[] = [];
  const open: Open[] = [];
  let done = 0;
  let at = body.at;
  const advance = (index: number) => {
    at = locationIn({ text: text.slice(done, index), at }, index - done);
    done = index;
  };
  const addText = (end: number) => {
    if (end > done)
      (open.at(-1)?.into ?? top).push({
        kind: 'text',
        text: { ...body, text: text.slice(done, end), at },
      });
  };

  for (const match of text.matchAll(new RegExp(DIRECTIVE, 'g'))) {
    const [all, word = '', rest = ''] = match;
    const end = match.index + all.length;
    const before = /(?:^|\n)([ \t]*)$/.exec(
      text.slice(Math.max(0, match.index - 200), match.index),
    )?.[1];
    const after = /^[ \t]*(\n|$)/.exec(text.slice(end, end + 200))?.[0];
    const isAlone = before !== undefined && after !== undefined;
    addText(match.index - (isAlone ? before.length : 0));
    advance(match.index);

    const last = open.at(-1);
    if (word === 'if' || word === 'for') {
      const [, first, second = ''] = ARGUMENTS[word].exec(rest) ?? [];
      if (!first)
        throw faultAt(
          at,
          `${all} is not understood.`,
          'Write {{if NAME}} or {{for item in NAME}}.',
        );
      const block: Open['block'] =
        word === 'if'
          ? { kind: word, variable: first, then: [], otherwise: [] }
          : { kind: word, item: first, variable: second, body: [], at };
      (last?.into ?? top).push(block);
      open.push({ block, into: block.kind === 'if' ? block.then : block.body, at });
      const nesting = limit('nesting');
      if (open.length > nesting.value)
        throw faultAt(
          at,
          `The nesting is over the limit of ${nesting.value} levels.`,
          `Flatten it, or raise ${nesting.variable}.`,
          'limit',
        );
    } else if (
      word === 'else' &&
      !rest &&
      last?.block.kind === 'if' &&
      last.into === last.block.then
    )
      last.into = last.block.otherwise;
    else if (word === `end${last?.block.kind}`) open.pop();
    else
      throw faultAt(
        at,
        `${all} has nothing to belong to.`,
        'Close each {{if}} with {{endif}}, and each {{for}} with {{endfor}}.',
      );
    advance(end + (isAlone ? after.length : 0));
  }
  addText(text.length);

  const unclosed = open.at(-1);
  if (!unclosed) return top;
  throw faultAt(
    unclosed.at,
    `{{${unclosed.block.kind}}} is never closed.`,
    `Add {{end${unclosed.block.kind}}}.`,
  );
}
