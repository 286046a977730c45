// A plan's notes have one form. A change starts with a verb in capitals, a warning starts with
// "Warning:", and an indented line belongs to the note above it.
import { groupBy } from '../base/grouping';
import { type Paint, painter, printable } from '../base/text';
import {
  abridged,
  describeRest,
  LONG_LIST,
  SHOWN_OF_LONG_LIST,
  type TextStyle,
} from '../base/text-style';

const VERBS: [RegExp, Parameters<Paint>[0]][] = [
  [/^(CREATE|COPY|IMPORT|LINK|MARK|NEW|RESTORE|SHOT|VERSION)$/, 'green'],
  [/^(MOVE|RELINK|UPDATE|REPLACE|CHANGE|OUTPUT|ROUTE|UNDO|FORGET|FETCH)$/, 'cyan'],
  [/^(DELETE|REMOVE|TRASH|GONE)$/, 'red'],
  [/^(SKIP|KEEP|KEPT|LEAVE|ASIDE|HOOK|NO HOME|Warning:)$/, 'yellow'],
];
/** Each of these needs a person's attention, and a later run could not list it again. */
const NEVER_CUT = /^(Warning:|KEPT|LEAVE|GONE|ASIDE|HOOK|DELETE|NO HOME)$/;
const WARNS = /^(Warning:|KEPT|LEAVE|NO HOME)$/;

const isDetail = (line: string) => line.startsWith(' ');
const colourOf = (verb: string) => VERBS.find(([verbs]) => verbs.test(verb))?.[1];

/** Marks notes as warnings, which the command prints to stderr. */
export const warningNotes = (lines: readonly string[]) =>
  lines.map((line) => (isDetail(line) ? line : `Warning: ${line}`));

export interface Note {
  /** Empty for a plain sentence. */
  verb: string;
  text: string;
  details: string[];
  isWarning: boolean;
}

export function groupNotes(lines: readonly string[]): Note[] {
  const notes: Note[] = [];
  for (const text of lines) {
    const above = notes.at(-1);
    if (above && isDetail(text)) above.details.push(text);
    else {
      const [word = ''] = /^(NO HOME|\S+)/.exec(text) ?? [];
      const verb = colourOf(word) ? word : '';
      notes.push({ verb, text, details: [], isWarning: WARNS.test(verb) });
    }
  }
  return notes;
}

/** The lines to print, in their order. Of a long run of one verb, only the first are listed. */
export function formatNotes(
  lines: readonly string[],
  style: TextStyle & { hasFailed?: boolean },
): { text: string; isWarning: boolean }[] {
  const paint = painter(style.coloured);
  const notes = groupNotes(lines);
  const byVerb = groupBy(notes, ({ verb }) => verb);
  const seen = new Map<string, number>();
  return notes.flatMap(({ verb, text, details, isWarning }) => {
    const colour = colourOf(verb);
    const line = (whole: string) => ({
      text: (colour ? paint(colour, verb) : '') + printable(whole).slice(verb.length),
      isWarning,
    });
    const isWhole = style.verbose || NEVER_CUT.test(verb);
    const total = byVerb.get(verb)?.length ?? 0;
    const position = seen.get(verb) ?? 0;
    seen.set(verb, position + 1);
    if (verb && !isWhole && total > LONG_LIST && position >= SHOWN_OF_LONG_LIST)
      return position === SHOWN_OF_LONG_LIST
        ? line(`${verb} ... ${describeRest(total - position)}`)
        : [];
    // What a run has failed on is still there, so another run can list it.
    const below = abridged(details, { verbose: style.hasFailed ? style.verbose : isWhole }, '  ');
    return [line(text), ...below.map((each) => ({ text: printable(each), isWarning }))];
  });
}
