// The `yaml` library parses a whole text before it validates anything, which takes gigabytes for a
// few megabytes of brackets.
import type { CST, Document, LineCounter } from 'yaml';
import { OmoospaceError } from '../base/error';
import { yaml } from '../base/libraries';
import { limit } from '../base/limits';
import { formatNumber } from '../base/text';

/** A list of paths has three marks in a line, and may be as long as its file may be large. */
const CHARACTERS_PER_MARK = 6;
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

function* tokensOf(source: string, lines?: LineCounter): Generator<CST.Token> {
  const parser = new (yaml().Parser)(lines?.addNewLine);
  const nesting = limit('nesting').value;
  let errors = 0;
  lines?.addNewLine(0);
  for (const lexeme of lexemesOf(source, lines)) {
    const { offset } = parser;
    for (const token of parser.next(lexeme))
      if (token.type !== 'error' || errors++ === 0) yield token;
    if (parser.stack.length > nesting + STACK_OVERHEAD) throw tooDeep(offset);
  }
  yield* parser.end();
}

/** Splitting a text takes a tenth of the time of parsing it, so one over the limit is never parsed. */
function lexemesOf(source: string, lines?: LineCounter): string[] {
  const { CST, Lexer } = yaml();
  const { value, variable } = limit('yamlMarks');
  const lexemes: string[] = [];
  let marks = 0;
  let offset = 0;
  for (const lexeme of new Lexer().lex(source)) {
    const isScalar = lexemes.at(-1) === CST.SCALAR;
    lexemes.push(lexeme);
    // The lexer's control tokens are not in the source.
    if (!isScalar && [CST.SCALAR, CST.DOCUMENT, CST.FLOW_END].includes(lexeme)) continue;
    if (
      (isScalar || !lexeme.startsWith(' ')) &&
      ++marks > Math.max(value, offset / CHARACTERS_PER_MARK)
    ) {
      for (const { index } of source.slice(0, offset).matchAll(/\n/g)) lines?.addNewLine(index + 1);
      throw new YamlLimitError(
        offset,
        `The YAML has over ${formatNumber(value)} values, signs and line ends, which is the limit.`,
        `Shorten its lists, or raise ${variable}.`,
      );
    }
    offset += lexeme.length;
  }
  return lexemes;
}
