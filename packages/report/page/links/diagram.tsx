import { useMemo, useState } from 'preact/hooks';
import { formatNumber, printable } from '../../src/data/data';
import { type Column, columnsAround } from './columns';
import type { FileProps } from './file';
import type { Label } from './labels';

const WIDTH = 172;
const HEIGHT = 34;
const GAP = 48;
const ROW = 42;
const CENTRED_ROWS = 12;
const MAX_LETTERS = 24;

/** Each file is drawn to the right of a scene that loads it. */
export function LinkDiagram({ graph, chosen, labelOf, linkOf }: FileProps & { chosen?: number }) {
  const [opened, setOpened] = useState<number[]>([]);
  const columns = useMemo(() => columnsAround(graph, chosen, opened), [chosen, opened]);
  if (columns.length < 2) return null;
  const rowsOf = ({ files, more }: Pick<Column, 'files' | 'more'>) =>
    files.length + Number(more > 0);
  const rows = Math.max(...columns.map(rowsOf));
  // Beside a long column, the others stay in sight.
  const centred = Math.min(rows, CENTRED_ROWS);
  const placeOf = (column: number, row: number) => ({
    x: 1 + column * (WIDTH + GAP),
    y:
      1 +
      (row + Math.max(0, centred - rowsOf(columns[column] ?? { files: [], more: 0 })) / 2) * ROW,
  });
  const places = new Map(
    columns.flatMap(({ files }, column) =>
      files.map((file, row) => [file, placeOf(column, row)] as const),
    ),
  );
  const stateOf = (file: number) =>
    graph.scenes.get(file)?.broken === undefined ? graph.stateOf(file) : 'broken';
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
              to && <path key={`${file} ${input}`} class={stateOf(input)} d={curve(from, to)} />
            );
          }),
        )}
        {[...places].map(([file, { x, y }]) => (
          <a
            key={file}
            href={linkOf(file)}
            class={`${stateOf(file)} ${graph.scenes.has(file) ? 'scene' : ''}`}
            aria-current={file === chosen || undefined}
          >
            <title>{`${printable(graph.pathOf(file))} (${stateOf(file)})`}</title>
            <rect x={x} y={y} width={WIDTH} height={HEIGHT} rx={7} />
            <BoxLabel {...labelOf(file)} x={x + 10} y={y} />
          </a>
        ))}
        {columns.map(({ files, more, level }, column) => {
          const open = () => setOpened([...opened, level]);
          const { x, y } = placeOf(column, files.length);
          return (
            more > 0 && (
              <text
                key={level}
                class="more"
                x={x + 10}
                y={y + 21}
                role="button"
                tabindex={0}
                onClick={open}
                onKeyDown={(event) => {
                  if (event.key !== 'Enter' && event.key !== ' ') return;
                  event.preventDefault();
                  open();
                }}
              >
                and {formatNumber(more)} more
              </text>
            )
          );
        })}
      </svg>
    </div>
  );
}

function BoxLabel({ name, place, x, y }: Label & { x: number; y: number }) {
  return (
    <>
      <text x={x} y={y + (place ? 15 : 21)}>
        {shortened(name)}
      </text>
      {place && (
        <text class="place" x={x} y={y + 28}>
          {shortened(place)}
        </text>
      )}
    </>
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
function shortened(name: string): string {
  const letters = [...name];
  const room = letters.some((letter) => letter > '\u2e7f') ? MAX_LETTERS * 0.6 : MAX_LETTERS;
  return letters.length > room ? `…${letters.slice(1 - room).join('')}` : letters.join('');
}
