// The `yaml` library parses a whole text before it validates anything, which takes gigabytes for a
// few megabytes of brackets.
import type { CST, Document, LineCounter } from 'yaml';
import { OmoospaceError } from '../base/error';
import { yaml } from '../base/libraries';
import { limit } from '../base/limits';
import { formatNumber } from '../base/text';

/** Even a profile of only short entries in braces has three characters per token. */
const CHARACTERS_PER_TOKEN = 2;
/** A legitimate long list holds paths, one per line. */
const CHARACTERS_PER_ENTRY = 16;
/** The parser's stack also holds the document and the current value. */
const STACK_OVERHEAD = 3;

/** Parsing stopped at `offset`, because the text is over a limit. */
export class YamlLimitError extends OmoospaceError {
  constructor(
    readonly offset: number,
    problem: string,
    remedy: string,
  ) {
    super('limit', problem, remedy);
  }
}

export function tooDeep(offset = 0): YamlLimitError {
  const { value, variable } = limit('nesting');
  const problem = `The nesting is over the limit of ${value} levels.`;
  return new YamlLimitError(offset, problem, `Flatten it, or raise ${variable}.`);
}

/** Parses the first `most` documents. Throws a `YamlLimitError` as soon as a limit is exceeded. */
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
  const allowance = limit('yamlMarks');
  let tokens = 0;
  let errors = 0;
  let signs = 0;
  lines?.addNewLine(0);
  for (const lexeme of new Lexer().lex(source)) {
    const { offset } = parser;
    for (const token of parser.next(lexeme))
      if (token.type !== 'error' || errors++ === 0) yield token;
    if (parser.stack.length > nesting + STACK_OVERHEAD) throw tooDeep(offset);
    if (lexeme === CST.SCALAR || /^[*"'#\n]/.test(lexeme)) signs = 0;
    // The lexer's control tokens have no length in the source.
    if (parser.offset === offset || lexeme.startsWith(' ')) continue;
    const entries = Math.max(entriesIn(parser.stack.at(-1)), entriesIn(parser.stack.at(-2)));
    const isDense = entries > allowance.value + offset / CHARACTERS_PER_ENTRY;
    if (
      isDense ||
      ++tokens > allowance.value + offset / CHARACTERS_PER_TOKEN ||
      ++signs > allowance.value
    )
      throw new YamlLimitError(
        offset,
        `The YAML has ${formatNumber(tokens)} values, signs and line ends in its first ${formatNumber(offset)} characters, which is over the limit.`,
        `Shorten its lists, or raise ${allowance.variable}.`,
      );
  }
  yield* parser.end();
}
