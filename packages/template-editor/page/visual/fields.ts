// The form of each element.
import { type Element, OPERATIONS, valueOf } from '../outline/outline';

export interface Field {
  /** Undefined for the text between the tags. */
  attribute?: string;
  label: string;
  hint?: string;
  placeholder?: string;
  /** `named` is required and accepts variables. `small` fields share a line. */
  kind?: 'named' | 'needed' | 'small' | 'switch';
}

const NAME: Field = { attribute: 'name', label: 'Name', kind: 'named' };
const TEXT: Field = { label: 'Text' };
const OVERRIDE: Field = {
  attribute: 'override',
  label: 'Replace a file that is there',
  kind: 'switch',
};
const small = (attribute: string, label: string, placeholder?: string): Field => ({
  attribute,
  label,
  placeholder,
  kind: 'small',
});

/** Where a file's content comes from, with the attribute that says so. */
export const SOURCES = {
  text: {
    label: 'Text',
    sets: [],
    fields: [
      TEXT,
      { attribute: 'template', label: 'Follow {{if}} and {{for}} in it', kind: 'switch' },
    ],
  },
  copy: {
    label: 'A copy of a file',
    sets: ['src', ''],
    fields: [
      {
        attribute: 'src',
        label: 'File to copy',
        kind: 'needed',
        hint: 'A path from the folder of the template.',
      },
    ],
  },
  download: {
    label: 'A download',
    sets: ['url', ''],
    fields: [
      { attribute: 'url', label: 'Address', kind: 'needed', placeholder: 'https://' },
      {
        attribute: 'sha256',
        label: 'SHA-256',
        hint: 'If it is given, a download that differs is refused.',
      },
    ],
  },
  image: {
    label: 'A blank image',
    sets: ['generate', 'image'],
    fields: [
      small('width', 'Width', '100'),
      small('height', 'Height', '100'),
      small('background', 'Colour', '#CCCCCC'),
    ],
  },
  sqlite: { label: 'An SQLite database', sets: ['generate', 'sqlite'], fields: [{ label: 'SQL' }] },
} satisfies Record<string, { label: string; sets: string[]; fields: Field[] }>;

export type Source = keyof typeof SOURCES;

export function sourceOf(file: Element): Source {
  const generate = valueOf(file, 'generate')?.trim().toLowerCase();
  if (generate === 'image' || generate === 'sqlite') return generate;
  return file.attributes.has('src') ? 'copy' : file.attributes.has('url') ? 'download' : 'text';
}

const FIELDS: Partial<Record<string, Field[]>> = {
  folder: [
    NAME,
    {
      attribute: 'id',
      label: 'Id',
      hint: 'Lets later commands find this folder, as in --into=shots.',
    },
  ],
  repeat: [
    { attribute: 'count', label: 'How many times', kind: 'named' },
    { attribute: 'as', label: 'Name of the number', placeholder: 'i' },
    small('start', 'From', '0'),
    small('step', 'Step', '1'),
    small('pad', 'Digits', '1'),
  ],
  if: [
    {
      attribute: 'var',
      label: 'Variable',
      kind: 'named',
      hint: 'It is off when it is empty, false, 0, no, off or disabled.',
    },
  ],
  variable: [
    {
      attribute: 'name',
      label: 'Name',
      kind: 'needed',
      hint: 'Letters, digits and _. Its uses follow a new name.',
    },
    { attribute: 'description', label: 'Description' },
    small('default', 'Default'),
    small('example', 'Example'),
    { attribute: 'required', label: 'Must have a value', kind: 'switch' },
    {
      attribute: 'pattern',
      label: 'Pattern',
      hint: 'A regular expression, such as ^\\d+$ for digits.',
    },
    small('minLength', 'Least length'),
    small('maxLength', 'Greatest length'),
  ],
  'post-create': [{ label: 'Command' }],
  template: [{ attribute: 'extends', label: 'Templates', hint: 'Their names, between commas.' }],
};

const ROOT_DESCRIPTION: Field = {
  attribute: 'description',
  label: 'Description of the template',
  hint: 'Shown in the list of templates.',
};

export function fieldsOf(element: Element, epp: boolean): Field[] {
  const { tag, parent, children } = element;
  if (OPERATIONS.includes(tag))
    return [TEXT, { attribute: 'parse', label: 'Fill in variables', kind: 'switch' }, OVERRIDE];
  if (tag === 'file' && (epp || children.length > 0))
    return [
      NAME,
      { attribute: 'src', label: 'File to copy', hint: 'Or add a Text to this file.' },
      OVERRIDE,
    ];
  if (tag === 'file') return [NAME, ...SOURCES[sourceOf(element)].fields, OVERRIDE];
  return [
    ...((Object.hasOwn(FIELDS, tag) && FIELDS[tag]) || []),
    ...(parent ? [] : [ROOT_DESCRIPTION]),
  ];
}
