const circle = (radius: number) =>
  `M8 ${8 - radius}a${radius} ${radius} 0 1 0 0 ${2 * radius}a${radius} ${radius} 0 0 0 0-${2 * radius}`;

/** On a 16 by 16 grid, with the same stroke as the report's icons. */
const PATHS = {
  folder: 'M2 12V4a1 1 0 0 1 1-1h3.2l1.5 1.8H13a1 1 0 0 1 1 1V12a1 1 0 0 1-1 1H3a1 1 0 0 1-1-1z',
  file: 'M9.2 2H4.4a1 1 0 0 0-1 1v10a1 1 0 0 0 1 1h7.2a1 1 0 0 0 1-1V5.4zM9 2.2v3.4h3.4',
  if: 'M8 1.8L14.2 8 8 14.2 1.8 8zM5.8 8.1l1.6 1.6 2.8-3.2',
  else: 'M8 1.8L14.2 8 8 14.2 1.8 8zM6 8h4',
  repeat:
    'M2.5 7.5V7A2.5 2.5 0 0 1 5 4.5h8M11 2.3l2.2 2.2L11 6.7M13.5 8.5V9a2.5 2.5 0 0 1-2.5 2.5H3M5 9.3l-2.2 2.2L5 13.7',
  variable:
    'M12.5 3.5l-9 9M4.7 3a1.7 1.7 0 1 0 0 3.4A1.7 1.7 0 0 0 4.7 3M11.3 9.6a1.7 1.7 0 1 0 0 3.4 1.7 1.7 0 0 0 0-3.4',
  command: 'M3 4.5L6.5 8 3 11.5M8.5 12H13',
  text: 'M3 4h10M3 8h10M3 12h6',
  layers: 'M8 2.2l6 3.2-6 3.2-6-3.2zM2 8.2l6 3.2 6-3.2M2 11l6 3.2 6-3.2',
  twist: 'M6.2 4.2L10 8l-3.8 3.8',
  up: 'M8 13V3M4 7l4-4 4 4',
  down: 'M8 3v10M4 9l4 4 4-4',
  in: 'M3 8h10M9 4l4 4-4 4',
  out: 'M13 8H3M7 4L3 8l4 4',
  duplicate: 'M6 6h7.5v7.5H6zM10 3.5v-1H2.5V10h1',
  delete: 'M2.8 4.4h10.4M6.2 4.2V2.5h3.6v1.7M4.2 4.6l.6 8.9h6.4l.6-8.9',
  undo: 'M5.6 3L2.6 6l3 3M3 6h6.8a3.5 3.5 0 0 1 0 7H7',
  redo: 'M10.4 3l3 3-3 3M13 6H6.2a3.5 3.5 0 0 0 0 7H9',
  error: `${circle(6)}M6 6l4 4M10 6l-4 4`,
  warning: 'M1.7 13.3L8 2.3l6.3 11zM8 6.7v2.8M8 11.4v.1',
  fine: `${circle(6)}M5.3 8.2l1.9 1.9 3.5-3.9`,
  pending: `${circle(6)}M8 4.8V8l2 1.5`,
  note: `${circle(6)}M8 7.5V11M8 5v.1`,
  theme: 'M6.4 2.4a6 6 0 1 0 7.2 7.2 5.2 5.2 0 0 1-7.2-7.2z',
};

export type IconName = keyof typeof PATHS;

export const Icon = ({ name }: { name: IconName }) => (
  <svg viewBox="0 0 16 16" aria-hidden="true" class={`icon icon-${name}`}>
    <path d={PATHS[name]} />
  </svg>
);

interface ToolProps {
  icon: IconName;
  label: string;
  keys?: string;
  /** Undefined while the tool is disabled. */
  run: (() => unknown) | undefined;
}

/** Uses `aria-disabled`, since a disabled button would lose the focus. */
export const Tool = ({ icon, label, keys, run }: ToolProps) => (
  <button
    class="tool"
    aria-label={label}
    title={keys ? `${label} (${keys})` : label}
    aria-disabled={!run}
    onClick={run}
  >
    <Icon name={icon} />
  </button>
);
