// The library builds all of a text before it judges any, which takes gigabytes for a few megabytes of brackets.
import type { CST, Document, LineCounter } from 'yaml';
import { OmoospaceError } from '../base/error';
import { yaml } from '../base/libraries';
import { limit } from '../base/limits';
import { grouped } from '../base/text';

/** A profile that is all short entries in braces has three characters to a mark. */
const CHARACTERS_PER_MARK = 2;
/** A long list is one of paths, each on a line of its own. */
const CHARACTERS_PER_ENTRY = 16;
/** The parser's stack also holds the document and the value at hand. */
const UNNESTED = 3;

/** A text that was given up at `offset`. */
export class YamlExcess extends OmoospaceError {
  constructor(
    readonly offset: number,
    problem: string,
    remedy: string,
  ) {
    super('limit', problem, remedy);
  }
}

export function tooDeep(offset = 0): YamlExcess {
  const { value, variable } = limit('nesting');
  const problem = `The nesting is over the limit of ${value} levels.`;
  return new YamlExcess(offset, problem, `Flatten it, or raise ${variable}.`);
}

/** The first `most` documents of a text. It throws a `YamlExcess` as soon as it can tell. */
export function parseYaml(source: string, lines?: LineCounter, most = Infinity): Document.Parsed[] {
  const composer = new (yaml().Composer)({
    // Every scalar stays text, so `2023.10` is not read as 2023.1.
    schema: 'failsafe',
    // The library's own test for repeated keys is quadratic.
    uniqueKeys: false,
    logLevel: 'silent',
  });
  // Each of a million errors would record a stack.
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  try {
    const documents: Document.Parsed[] = [];
    for (const document of composer.compose(tokensOf(source, lines), true, source.length))
      if (documents.push(document) >= most) break;
    return documents;
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}

const entriesIn = (token?: CST.Token) => (token && 'items' in token ? token.items.length : 0);

function* tokensOf(source: string, lines?: LineCounter): Generator<CST.Token> {
  const { CST, Lexer, Parser } = yaml();
  const parser = new Parser(lines?.addNewLine);
  const nesting = limit('nesting').value;
  const free = limit('yamlMarks');
  let marks = 0;
  let errors = 0;
  let signs = 0;
  lines?.addNewLine(0);
  for (const lexeme of new Lexer().lex(source)) {
    const { offset } = parser;
    for (const token of parser.next(lexeme))
      if (token.type !== 'error' || errors++ === 0) yield token;
    if (parser.stack.length > nesting + UNNESTED) throw tooDeep(offset);
    if (lexeme === CST.SCALAR || /^[*"'#\n]/.test(lexeme)) signs = 0;
    // The lexer's own signals take no room in the text.
    if (parser.offset === offset || lexeme.startsWith(' ')) continue;
    const entries = Math.max(entriesIn(parser.stack.at(-1)), entriesIn(parser.stack.at(-2)));
    const isDense = entries > free.value + offset / CHARACTERS_PER_ENTRY;
    if (isDense || ++marks > free.value + offset / CHARACTERS_PER_MARK || ++signs > free.value)
      throw new YamlExcess(
        offset,
        `The YAML has ${grouped(marks)} values, signs and line ends in its first ${grouped(offset)} characters, which is over the limit.`,
        `Shorten its lists, or raise ${free.variable}.`,
      );
  }
  yield* parser.end();
}
