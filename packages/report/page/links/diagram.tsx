import { formatNumber, printable } from '../../src/data/data';
import type { LinkGraph } from './graph';

const WIDTH = 172;
const HEIGHT = 26;
const GAP = 48;
const ROW = 34;
const MAX_LETTERS = 24;

interface LinkDiagramProps {
  graph: LinkGraph;
  chosen: number | undefined;
  linkOf: (file: number) => string;
}

/** Each file is drawn to the right of a scene that loads it. */
export function LinkDiagram({ graph, chosen, linkOf }: LinkDiagramProps) {
  const columns = graph.columnsAround(chosen);
  if (columns.length < 2) return null;
  const rowsOf = ({ files, more }: (typeof columns)[number]) => files.length + Number(more > 0);
  const rows = Math.max(...columns.map(rowsOf));
  const placeOf = (column: number, row: number) => ({
    x: 1 + column * (WIDTH + GAP),
    y: 1 + (row + (rows - rowsOf(columns[column] ?? { files: [], more: 0 })) / 2) * ROW,
  });
  const places = new Map(
    columns.flatMap(({ files }, column) =>
      files.map((file, row) => [file, placeOf(column, row)] as const),
    ),
  );
  const width = columns.length * (WIDTH + GAP) - GAP + GAP / 2;
  const height = rows * ROW - 6;
  return (
    <div class="picture">
      <svg
        viewBox={`0 0 ${width} ${height}`}
        width={width}
        height={height}
        role="group"
        aria-label="What loads what"
      >
        {[...places].flatMap(([file, from]) =>
          graph.inputsOf(file).map((input) => {
            const to = places.get(input);
            return (
              to && (
                <path key={`${file} ${input}`} class={graph.stateOf(input)} d={curve(from, to)} />
              )
            );
          }),
        )}
        {[...places].map(([file, { x, y }]) => (
          <a
            key={file}
            href={linkOf(file)}
            class={`${graph.stateOf(file)} ${graph.scenes.has(file) ? 'scene' : ''}`}
            aria-current={file === chosen || undefined}
          >
            <title>{`${printable(graph.pathOf(file))} (${graph.stateOf(file)})`}</title>
            <rect x={x} y={y} width={WIDTH} height={HEIGHT} rx={7} />
            <text x={x + 10} y={y + 17}>
              {shortened(graph.pathOf(file))}
            </text>
          </a>
        ))}
        {columns.map(({ files, more }, column) => {
          const { x, y } = placeOf(column, files.length);
          return (
            more > 0 && (
              <text key={column} class="more" x={x + 10} y={y + 17}>
                and {formatNumber(more)} more
              </text>
            )
          );
        })}
      </svg>
    </div>
  );
}

/** An edge to a file in the same or an earlier column curves round to that file's right side. */
function curve(from: { x: number; y: number }, to: { x: number; y: number }): string {
  const x = from.x + WIDTH;
  const y = from.y + HEIGHT / 2;
  const end = to.y + HEIGHT / 2;
  const [endX, pull] = to.x > from.x ? [to.x, -GAP / 2] : [to.x + WIDTH, GAP / 2];
  return `M${x} ${y}C${x + GAP / 2} ${y} ${endX + pull} ${end} ${endX} ${end}`;
}

/** Keeps the end of the name, since the start is mostly the route. */
function shortened(path: string): string {
  const letters = [...printable(path.replace(/^.*[/\\](?=.)/s, ''))];
  const room = letters.some((letter) => letter > '\u2e7f') ? MAX_LETTERS * 0.6 : MAX_LETTERS;
  return letters.length > room ? `…${letters.slice(1 - room).join('')}` : letters.join('');
}
