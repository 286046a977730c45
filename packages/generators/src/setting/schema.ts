/** The part of Nx's form of JSON Schema that our generators use. */
export interface Schema {
  /** `omoospace:rename` */
  title: string;
  description: string;
  properties: Record<string, Property>;
  /** With it, words after the last positional option are further names. */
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
