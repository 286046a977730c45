// Where a variable, or the number of a repeat, is used.
import {
  DIRECTIVE,
  PERCENT_VARIABLE,
  VARIABLE_NAME,
  variableNameIn,
} from '@omoospace/templates/variable-syntax';
import { isOn } from './attributes';
import type { Splice } from './layout';
import { BODIES, type Element, type Outline, selfAndAncestors, valueOf } from './outline';

interface Use {
  name: string;
  from: number;
}

/** The attribute by which each of these elements declares a name. */
const DECLARING = new Map([
  ['variable', 'name'],
  ['repeat', 'as'],
]);
/** Variables are not filled in here. */
const PLAIN_ATTRIBUTES = ['id', 'as', 'description', 'extends'];

export const declares = ({ tag }: Element, attribute: string) => DECLARING.get(tag) === attribute;

/** The name that this value of a declaring attribute gives. Undefined if it is no valid name. */
export function declaredName({ tag }: Element, value: string | undefined): string | undefined {
  return variableNameIn(value ?? (tag === 'repeat' ? 'i' : ''));
}

export function nameOf(element: Element): string | undefined {
  const attribute = DECLARING.get(element.tag);
  return attribute && declaredName(element, valueOf(element, attribute));
}

/** Gives each use of a variable, or of a repeat's number, another name. */
export function renameUses(outline: Outline, declaration: Element, name: string): Splice[] {
  const old = nameOf(declaration);
  if (!old || old === name) return [];
  const elements = [...outline.all, ...outline.beside];
  const variables = elements.filter(({ tag }) => tag === 'variable');
  // A second declaration of the name keeps the uses.
  const others = variables.filter((each) => each !== declaration);
  const ordered = declaration.tag === 'variable' ? [...others, declaration] : others;
  return elements.flatMap((element) =>
    usesIn(outline.text, element)
      .filter((use) => use.name.toLowerCase().startsWith(old.toLowerCase()))
      .filter((use) => declarationOf(use.name, element, ordered) === declaration)
      .map(({ from }) => ({ from, to: from + old.length, insert: name })),
  );
}

/** As a run does, it looks from the inside out, for the name as written and then in any case. */
function declarationOf(name: string, user: Element, variables: readonly Element[]) {
  const repeats = selfAndAncestors(user).filter((each) => each !== user && each.tag === 'repeat');
  const find = (fold: (text: string) => string) =>
    [...repeats, ...variables].find((each) => {
      const own = nameOf(each);
      const names = each.tag === 'repeat' ? [own, `${own}_1`] : [own];
      return names.some((declared) => declared && fold(declared) === fold(name));
    });
  return find((text) => text) ?? find((text) => text.toLowerCase());
}

function usesIn(text: string, element: Element): Use[] {
  const { tag, attributes, inner, children } = element;
  if (tag === 'variable') return [];
  const uses = [...attributes].flatMap(([key, { inner: span }]) => {
    const written = text.slice(span.from, span.to);
    const name = tag === 'if' && /^(var|condition)$/.test(key) && variableNameIn(written);
    if (name) return { name, from: span.from + written.indexOf(name) };
    return PLAIN_ATTRIBUTES.includes(key) ? [] : usesInText(written, span.from, false);
  });
  if (!inner || !BODIES.includes(tag) || children.length > 0) return uses;
  const body = text.slice(inner.from, inner.to);
  return uses.concat(usesInText(body, inner.from, isOn(valueOf(element, 'template'))));
}

/** Within `{{for item in LIST}}`, `%item%` is the loop's own. */
function usesInText(text: string, offset: number, hasDirectives: boolean): Use[] {
  const pattern = hasDirectives ? `${PERCENT_VARIABLE}|${DIRECTIVE}` : PERCENT_VARIABLE;
  const items: (string | undefined)[] = [];
  return [...text.matchAll(new RegExp(pattern, 'gu'))].flatMap((match) => {
    const [all, percent, , word, rest = ''] = match;
    const names = rest.match(new RegExp(VARIABLE_NAME, 'gu')) ?? [];
    const name = percent ?? names.at(-1);
    const isUse = name !== undefined && !items.includes(name);
    if (word === 'for') items.push(names[0]);
    if (word === 'endfor') items.pop();
    if (!isUse) return [];
    return { name, from: offset + match.index + (percent ? 1 : all.lastIndexOf(name)) };
  });
}
