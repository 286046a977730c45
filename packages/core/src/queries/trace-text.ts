import { type Paint, painter, printable } from '../base/text';
import { abridged, asWarnings, type TextStyle } from '../base/text-style';
import { describeOrigin, describeStale } from './origin-text';
import type { Lineage, Trace, TracedFile } from './trace';

export function formatTrace(
  { path, kind, lineages, unreadable }: Trace,
  style: TextStyle = {},
): string {
  const paint = painter(style.coloured);
  const blocks = [
    ...lineages.map((lineage) => abridged(linesOf(lineage, paint), style, '  ').join('\n')),
    ...(lineages.length === 0
      ? [printable(`${path} is no ${kind} with a route, and holds none.`)]
      : []),
    ...asWarnings(
      unreadable.map((folder) =>
        paint('red', `${printable(folder)} could not be read, and is left out.`),
      ),
      style,
    ),
  ];
  return `${blocks.join('\n\n')}\n`;
}

function linesOf({ route, sources, contents }: Lineage, paint: Paint): string[] {
  const line = (label: string, { path, sequence, modified }: TracedFile) =>
    `  ${label}  ${printable(sequence ?? path)}${modified ? `  ${paint('dim', localTime(modified))}` : ''}`;
  return [
    paint('bold', route || 'No source: the name does not start with the route of any source file.'),
    ...sources.map((source) => line('source ', source)),
    ...contents.flatMap(({ cause, built, ...content }) => {
      const remark =
        cause && (cause.kind === 'build' ? 'out of date: ' : '') + printable(describeStale(cause));
      return [
        line('content', content) + (remark ? `  ${paint('yellow', remark)}` : ''),
        ...(built ? [`           ${paint('dim', printable(describeOrigin(built)))}`] : []),
      ];
    }),
    ...(contents.length === 0 ? ['  No content is named after it.'] : []),
  ];
}

/** `2026-03-14 09:30`, in local time. */
function localTime(iso: string): string {
  const date = new Date(iso);
  const shifted = new Date(date.getTime() - date.getTimezoneOffset() * 60_000);
  return shifted.toISOString().slice(0, 16).replace('T', ' ');
}
