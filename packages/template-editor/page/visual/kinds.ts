// What each element is called, for someone who knows no XML.
import type { Snippet } from '../outline/layout';
import { freeName } from '../outline/edits';
import {
  type Element,
  selfAndAncestors,
  OPERATIONS,
  type Outline,
  valueOf,
} from '../outline/outline';
import type { IconName } from '../parts/icons';
import type { Session } from '../session/session';

interface Kind {
  label: string;
  icon: IconName;
  about: string;
  /** The attribute that its row shows, and that renaming changes. */
  title?: string;
  /** The key that adds one. */
  key?: string;
}

const KINDS: Partial<Record<string, Kind>> = {
  folder: {
    label: 'Folder',
    icon: 'folder',
    title: 'name',
    key: 'n',
    about: 'A folder, with all that you put in it.',
  },
  file: {
    label: 'File',
    icon: 'file',
    title: 'name',
    key: 'f',
    about: 'A file. One that is there already is kept.',
  },
  repeat: {
    label: 'Repeat',
    icon: 'repeat',
    title: 'count',
    key: 'r',
    about: 'Makes what is in it several times, with a number for the names.',
  },
  if: {
    label: 'Condition',
    icon: 'if',
    title: 'var',
    key: 'c',
    about: 'Makes what is in it only if a variable is on.',
  },
  else: {
    label: 'Otherwise',
    icon: 'else',
    key: 'o',
    about: 'Makes what is in it if the condition before it is off.',
  },
  variable: {
    label: 'Variable',
    icon: 'variable',
    title: 'name',
    key: 'v',
    about: 'A value that is asked for when the template is applied.',
  },
  'post-create': {
    label: 'Command',
    icon: 'command',
    key: 'm',
    about: 'Runs in the new folder, if whoever applies the template agrees. It never runs here.',
  },
  create: { label: 'Text', icon: 'text', key: 't', about: 'The text of the file.' },
  append: {
    label: 'Text after',
    icon: 'text',
    key: 'a',
    about: 'Added at the end, also to a file that is there.',
  },
  prepend: {
    label: 'Text before',
    icon: 'text',
    key: 'b',
    about: 'Added at the start, also to a file that is there.',
  },
  variables: {
    label: 'Variables',
    icon: 'variable',
    about: 'What is asked for when the template is applied.',
  },
  hooks: { label: 'Commands', icon: 'command', about: 'They run in order, once all is made.' },
  structure: {
    label: 'Structure',
    icon: 'layers',
    about: 'Several entries with no folder around them.',
  },
  template: {
    label: 'Builds on',
    icon: 'layers',
    title: 'extends',
    about: 'Adds to other templates. The preview shows what they bring in grey.',
  },
};

export function kindOf(tag: string): Kind {
  const known = Object.hasOwn(KINDS, tag) ? KINDS[tag] : undefined;
  return (
    known ?? {
      label: `<${tag}>`,
      icon: 'warning',
      about: 'This element has no meaning in a template.',
    }
  );
}

/** The template reader also detects epp from ids alone, but here such a template may still get a repeat. */
export function isEpp({ file: { opened }, preview }: Session, { all }: Outline): boolean {
  if (opened.dialect) return opened.dialect === 'epp';
  const usesEppSyntax = ({ tag, attributes }: Element) =>
    OPERATIONS.includes(tag) || [...attributes.values()].some(({ value }) => /\$\w+;/.test(value));
  return preview.shown.dialect !== 'structure-creator' && all.some(usesEppSyntax);
}

export function addableIn(epp: boolean): string[] {
  return [
    'folder',
    'file',
    ...(epp ? OPERATIONS : ['repeat', 'if', 'else', 'variable', 'post-create']),
  ];
}

/** The counter variables of the repeats around an element, innermost first. */
export function countersAt(element: Element): string[] {
  return selfAndAncestors(element).flatMap((each) =>
    each.tag === 'repeat' ? (valueOf(each, 'as') ?? 'i') : [],
  );
}

/** A new element, valid as it stands. */
export function newElement(tag: string, parent: Element): Snippet {
  const counters = countersAt(parent);
  // Without the counter, each iteration would make the same name.
  const number =
    parent.tag === 'repeat' && /^[\p{L}\p{N}_]+$/u.test(counters[0] ?? '')
      ? `%${counters[0]}%`
      : '';
  const counter = [...'nmkji'].find((each) => !counters.includes(each)) ?? `n${counters.length}`;
  const attributes: Partial<Record<string, string>> = {
    folder: `name="${freeName(parent, tag, `NewFolder${number}`)}" `,
    file: `name="${freeName(parent, tag, `NewFile${number}.txt`)}" `,
    repeat: `count="3" as="${counter}" start="1" `,
    if: 'var="OPTION" ',
    variable: `name="${freeName(parent, tag, 'VARIABLE')}" `,
  };
  return {
    tag,
    lines: [`<${tag} ${OPERATIONS.includes(tag) ? 'parse="true" ' : (attributes[tag] ?? '')}/>`],
  };
}
