const RING = 'M8 1.8a6.2 6.2 0 1 0 0 12.4A6.2 6.2 0 0 0 8 1.8z';

/** On a 16 by 16 grid. Each kind of subspace has its own shape, so colour is never the only cue. */
const PATHS = {
  root: 'M8 1.6l5.6 3.2v6.4L8 14.4l-5.6-3.2V4.8zM2.6 5L8 8l5.4-3M8 8v6.2',
  directory:
    'M1.8 4.2c0-.7.5-1.2 1.2-1.2h3l1.6 1.8H13c.7 0 1.2.5 1.2 1.2v5.8c0 .7-.5 1.2-1.2 1.2H3c-.7 0-1.2-.5-1.2-1.2z',
  file: 'M4.4 1.8h4.8l3.4 3.4V13c0 .7-.5 1.2-1.2 1.2h-7c-.7 0-1.2-.5-1.2-1.2V3c0-.7.5-1.2 1.2-1.2zM9 2v3.4h3.4',
  phantom: 'M8 2.4a5.6 5.6 0 1 0 0 11.2A5.6 5.6 0 0 0 8 2.4z',
  void: 'M5.6 2h4.8M6.5 2v4.4l-3.6 6c-.4.8.1 1.6 1 1.6h8.2c.9 0 1.4-.8 1-1.6l-3.6-6V2M4.6 10h6.8',
  sequence: 'M2 3h12v10H2zM5 3v10M11 3v10M2 6.3h3M2 9.7h3M11 6.3h3M11 9.7h3',
  tiles: 'M2.5 2.5h11v11h-11zM8 2.5v11M2.5 8h11',
  error: `${RING}M5.8 5.8l4.4 4.4M10.2 5.8l-4.4 4.4`,
  warning: 'M8 2.2l6.4 11.2H1.6zM8 6.6v3M8 11.5v.1',
  fine: `${RING}M5.2 8.2l2 2 3.6-4`,
  unknown: `${RING}M6.2 6.4a1.8 1.8 0 1 1 2.6 1.6c-.5.3-.8.6-.8 1.2M8 11.4v.1`,
  broken:
    'M8.4 4.4l1.2-1.2a2.3 2.3 0 0 1 3.2 3.2l-1.2 1.2M7.6 11.6l-1.2 1.2a2.3 2.3 0 0 1-3.2-3.2l1.2-1.2M5.6 2v1.8M2 5.6h1.8M10.4 14v-1.8M14 10.4h-1.8',
  stale: `${RING}M8 4.6V8l2.2 1.6`,
  theme: 'M13.6 9.6A6 6 0 1 1 6.4 2.4a5.2 5.2 0 0 0 7.2 7.2z',
  search: 'M7 2.2a4.8 4.8 0 1 0 0 9.6 4.8 4.8 0 0 0 0-9.6zM10.6 10.6L14 14',
  copy: 'M5.6 5.6h8v8h-8zM10.4 5.4v-3h-8v8h3',
};

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }) {
  return (
    <svg class={`icon icon-${name}`} viewBox="0 0 16 16" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}
