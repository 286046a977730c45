/** The part of Nx's form of JSON Schema that our generators use. */
export interface Schema {
  /** `omoospace:rename` */
  title: string;
  description: string;
  properties: Record<string, Property>;
  /** If set, words after the last positional option are further names. */
  patternProperties?: object;
  required?: string[];
  examples: { command: string; description: string }[];
}

export interface Property {
  type: string;
  anyOf?: { type: string }[];
  description: string;
  enum?: string[];
  default?: unknown;
  alias?: string;
  hidden?: boolean;
  $default?: { $source: string; index?: number };
  'x-prompt'?: string;
}

export function nameOf({ title }: Schema): string {
  return title.replace('omoospace:', '');
}

export const shownOf = ({ properties }: Schema) =>
  Object.entries(properties).filter(([, { hidden }]) => !hidden);

/** The options that may stand without a flag, in their order. */
export function positionalsOf(schema: Schema): string[] {
  return shownOf(schema)
    .filter(([, { $default }]) => $default?.$source === 'argv')
    .sort(([, a], [, b]) => (a.$default?.index ?? 0) - (b.$default?.index ?? 0))
    .map(([key]) => key);
}

/** A generator's name and its arguments, without the flags. */
export function commandOf(schema: Schema, options: object): string {
  const values = options as Record<string, string | string[] | undefined>;
  return [nameOf(schema), ...positionalsOf(schema).flatMap((key) => values[key] ?? [])].join(' ');
}

/** Rewrites a schema's `nx g` example for the `omoospace` command. */
export const withoutNx = (example: string) =>
  `omoospace ${example.slice('nx g omoospace:'.length)}`;
