import {
  abridged,
  asWarnings,
  count,
  formatNumber,
  groupBy,
  painter,
  printable,
  type TextStyle,
} from '@omoospace/core/base';
import type { Affected, AffectedRoute } from './affected';

/** GitHub refuses a comment of over 65,536 characters. */
const MAX_IN_MARKDOWN = 150;

type Quote = (text: string) => string;

function reasonOf({ path, cause, through }: AffectedRoute, quote: Quote): string {
  if (path === cause) return `${quote(cause)} has changed`;
  return `loads ${quote(cause)}${through ? `, through ${quote(through)}` : ''}`;
}

function summaryOf({ base, affected }: Affected, quote: Quote): string {
  const { length } = affected;
  const what =
    length === 1 ? '1 shot or asset' : `${length ? formatNumber(length) : 'no'} shots or assets`;
  return `The changes since ${quote(base)} touch ${what}.`;
}

const gapsIn = ({ unreadable, caution }: Affected, quote: Quote) => [
  ...unreadable
    .slice(0, 10)
    .map(({ path }) => `${quote(path)} cannot be read, and may be touched too.`),
  ...(unreadable.length > 10
    ? [`So it is with ${count(unreadable.length - 10, 'more file')}.`]
    : []),
  ...(caution ? [caution] : []),
];

export function formatAffected(result: Affected, style: TextStyle = {}): string {
  const paint = painter(style.coloured);
  const lines = [...groupBy(result.affected, ({ omoospace }) => omoospace)].flatMap(
    ([omoospace, all]) => [
      paint('bold', printable(omoospace)),
      ...abridged(
        all.map((each) => `  ${printable(each.route)}  ${paint('dim', reasonOf(each, printable))}`),
        style,
        '  ',
      ),
      '',
    ],
  );
  const gaps = gapsIn(result, printable).map((line) => paint('yellow', line));
  return [...lines, summaryOf(result, printable), ...asWarnings(gaps, style), ''].join('\n');
}

/** In a code span, a name can be no link, mention or HTML. */
function code(text: string): string {
  const longest = Math.max(0, ...(text.match(/`+/g) ?? []).map((run) => run.length));
  const fence = '`'.repeat(longest + 1);
  const space = longest > 0 ? ' ' : '';
  return fence + space + printable(text) + space + fence;
}

export function affectedMarkdown(result: Affected): string {
  const shown = result.affected.slice(0, MAX_IN_MARKDOWN);
  const more = result.affected.length - shown.length;
  const lists = [...groupBy(shown, ({ omoospace }) => omoospace)].flatMap(([omoospace, all]) => [
    `### ${code(omoospace)}`,
    all.map((each) => `- ${code(each.route)}: ${reasonOf(each, code)}`).join('\n'),
  ]);
  const rest =
    more > 0
      ? [`Run \`omoospace affected --verbose\` to see the other ${formatNumber(more)}.`]
      : [];
  return `${[summaryOf(result, code), ...lists, ...rest, ...gapsIn(result, code)].join('\n\n')}\n`;
}
