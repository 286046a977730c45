import { isAbsolute, resolve } from 'node:path';
import { whyNotPortable } from '@omoospace/core/names';
import { faultAt, type Text } from '../model/model';
import { type Piece, type Substitution, textOf } from './substitute';

/** A value may be a name or part of one. Only machine values, such as `%HOME%`, may start a path. */
export function pathText(
  pieces: readonly Piece[],
  { at }: Text,
  takesMachinePaths = false,
): string {
  for (const piece of pieces) {
    if (
      typeof piece === 'string' ||
      piece.isDate ||
      (takesMachinePaths && piece.from === 'machine')
    )
      continue;
    if (/[/\\]/.test(piece.text) || piece.text === '..')
      throw faultAt(
        at,
        `${piece.name} is "${piece.text}", and a value cannot add a folder to a path.`,
        'Give one with no slash, and not "..".',
        'outside',
      );
  }
  return pieces.map(textOf).join('');
}

/** The names of the folders and the file that a `name` adds. Undefined if a variable is missing. */
export function namesOf(name: Text, values: Substitution): string[] | undefined {
  const pieces = values.required(name);
  if (!pieces) return undefined;
  const text = pathText(pieces, name);
  const names = /[/\\]/.test(text) ? text.split(/[/\\]/) : [text];
  if (names.includes('..') || /^([/\\]|[a-z]:[/\\])/i.test(text))
    throw faultAt(
      name.at,
      `The name "${text}" leads out of its folder.`,
      'Nest the element where it belongs.',
      'outside',
    );
  if (text.trim() === '')
    throw faultAt(name.at, `The name ${name.text} comes out empty.`, 'Give its variables a value.');
  const kept = names.filter((each) => each !== '' && each !== '.');
  for (const each of kept) {
    const reason = whyNotPortable(each);
    if (reason)
      throw faultAt(name.at, `The name "${each}" ${reason}.`, 'Choose another.', 'invalid-name');
  }
  return kept;
}

export function isAbsoluteName({ text, dialect }: Text): boolean {
  return dialect === 'epp' && /^!.+;$/.test(text);
}

/** The path of `!/absolute/path;`. */
export function absoluteName(
  name: Text,
  values: Substitution,
  allowOutside: boolean,
): string | undefined {
  const pieces = values.required({
    ...name,
    text: name.text.slice(1, /\$\w+;$/.test(name.text) ? undefined : -1),
  });
  if (!pieces) return undefined;
  const path = pathText(pieces, name, true);
  if (!allowOutside)
    throw faultAt(
      name.at,
      `${path} is outside what the template creates.`,
      'Pass --allowOutside if you trust it.',
      'outside',
    );
  if (!isAbsolute(path))
    throw faultAt(name.at, `${path} is no absolute path on this system.`, 'Give one that is.');
  return resolve(path);
}
