// The examples of a page of the manual, as the steps that its reader takes.
// CONTRIBUTING.md says how to write them.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

const START_OR_BLOCK = /<!-- start: (.+) -->|^ *```(\w*)\n([^]*?)^ *```/gm;
const LOOKS_LIKE_SHELL = /^ *(\$ |(nx|npx|npm|omoospace|git) )/m;

const withoutComment = (line) => line.replace(/(^|\s+)#.*/, '').trim();

export const commandsIn = (text) => text.split('\n').map(withoutComment).filter(Boolean);

/** Each fenced block with the paragraph before it, and each mark of a new start, in order. */
export function partsOf(markdown) {
  return [...markdown.matchAll(START_OR_BLOCK)].map(({ 1: start, 2: language, 3: text, index }) => {
    const lead = markdown.slice(0, index).trim().split('\n\n').at(-1);
    return { start, language, text, lead };
  });
}

export const readPage = (page) => readFileSync(join(__dirname, '..', page), 'utf8');

/** A step is `{ start }`, `{ file, text }` or `{ command, shown }`. */
export function stepsOf(markdown) {
  return partsOf(markdown).flatMap(({ start, language, text, lead }) => {
    if (start) return { start };
    if (/<!-- not run: .+ -->$/.test(lead)) return [];
    const file = /Save\s+this\s+as\s+`([^`]+)`/.exec(lead)?.[1];
    if (file) return { file, text };
    if (language === 'sh') return commandsIn(text).map((command) => ({ command, shown: [] }));
    if (language === 'console' && text.startsWith('$ ')) return sessionOf(text);
    if (/^(console|bash|shell|zsh|powershell)$/.test(language) || LOOKS_LIKE_SHELL.test(text))
      throw new Error(`Make this an sh or console block, or mark it as not run:\n${text}`);
    return [];
  });
}

function sessionOf(text) {
  return text
    .split(/^\$ /m)
    .slice(1)
    .map((part) => {
      const [command, ...shown] = part.split('\n').filter((line) => line.trim());
      return { command: withoutComment(command), shown };
    });
}

/** The first shown line that the output lacks. Lines may be left out, and `…` stands for any text. */
export function firstMissing(shown, output) {
  const printed = output.split('\n').map((line) => line.trim());
  let next = 0;
  return shown.find((line) => {
    const literal = line.trim().replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
    const pattern = new RegExp(`^${literal.replaceAll('…', '.*')}$`);
    next = printed.findIndex((each, index) => index >= next && pattern.test(each)) + 1;
    return next === 0;
  });
}
