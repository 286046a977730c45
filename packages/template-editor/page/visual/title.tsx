import { printable } from '@omoospace/core/browser';
import type { ComponentChildren } from 'preact';
import { isOn } from '../outline/attributes';
import { bodyOf } from '../outline/body';
import { BODIES, type Element, valueOf } from '../outline/outline';
import { sourceOf } from './fields';
import { kindOf } from './kinds';

/** `%n% = 010, 020, 030…`, if the repeat's attributes are plain numbers. */
export function numbersOf(repeat: Element): string {
  const [start = 0, step = 1, pad = 0, count = 4] = ['start', 'step', 'pad', 'count'].map(
    (name) => {
      const value = valueOf(repeat, name);
      return value === undefined ? undefined : Number(value);
    },
  );
  const name = `%${valueOf(repeat, 'as') ?? 'i'}%`;
  if (Number.isNaN(start + step + pad) || pad > 99 || count < 1) return name;
  const numbers = [0, 1, 2]
    .slice(0, count || 3)
    .map((round) => String(start + round * step).padStart(pad, '0'));
  return `${name} = ${numbers.join(', ')}${count <= 3 ? '' : '…'}`;
}

function remarkOn(text: string, element: Element): string | undefined {
  const { tag } = element;
  const get = (name: string) => valueOf(element, name);
  if (tag === 'repeat') return numbersOf(element);
  if (tag === 'folder') return get('id') && `id ${get('id')}`;
  if (tag === 'variable')
    return get('default') ? `= ${get('default')}` : isOn(get('required')) ? 'required' : undefined;
  if (tag === 'file') return sourceOf(element) === 'text' ? undefined : sourceOf(element);
  return BODIES.includes(tag)
    ? bodyOf(text, element).trim().slice(0, 80).split('\n')[0]
    : undefined;
}

const WORDS: Partial<Record<string, [before: string, after?: string]>> = {
  repeat: ['Repeat', 'times'],
  if: ['If'],
  template: ['Builds on'],
};

interface TitleProps {
  text: string;
  element: Element;
  /** Takes the name's place while the row is being renamed. */
  children?: ComponentChildren;
}

/** A row's text. */
export function Title({ text, element, children }: TitleProps) {
  const { label, title } = kindOf(element.tag);
  const [before, after] = title ? (WORDS[element.tag] ?? []) : [label];
  const value = title && (valueOf(element, title) ?? '');
  const remark = remarkOn(text, element);
  const pieces = printable(value?.slice(0, 500) ?? '').split(/(%[^%\s]+%|\$\w+;)/);
  return (
    <>
      {before && <span class="word">{before} </span>}
      {children ||
        (value && (
          <span class="name">
            {pieces.map((piece, index) => (index % 2 === 1 ? <var>{piece}</var> : piece))}
          </span>
        ))}
      {after && <span class="word"> {after}</span>}
      {remark && <span class="remark"> {printable(remark)}</span>}
    </>
  );
}
