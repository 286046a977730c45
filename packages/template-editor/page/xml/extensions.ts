import { autocompletion } from '@codemirror/autocomplete';
import { defaultKeymap, indentWithTab } from '@codemirror/commands';
import { xml } from '@codemirror/lang-xml';
import {
  bracketMatching,
  foldGutter,
  HighlightStyle,
  indentOnInput,
  indentUnit,
  syntaxHighlighting,
} from '@codemirror/language';
import { lintGutter, lintKeymap } from '@codemirror/lint';
import { search, searchKeymap } from '@codemirror/search';
import type { Extension } from '@codemirror/state';
import {
  EditorView,
  highlightActiveLine,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from '@codemirror/view';
import { tags } from '@lezer/highlight';
import { elementSpecs } from './schema';

const COLOURS = HighlightStyle.define([
  { tag: tags.tagName, color: 'var(--accent)' },
  { tag: tags.attributeName, color: 'var(--trial)' },
  { tag: tags.attributeValue, color: 'var(--fine)' },
  { tag: [tags.character, tags.special(tags.string)], color: 'var(--warning)' },
  { tag: [tags.angleBracket, tags.definitionOperator, tags.meta], color: 'var(--quiet)' },
  { tag: tags.comment, color: 'var(--quiet)', fontStyle: 'italic' },
  { tag: tags.invalid, color: 'var(--error)' },
]);

/** The XML editor's extensions. The indent unit comes from `text`. The page handles the undo keys itself. */
export function xmlEditing(text: string, nonce: string): Extension {
  return [
    xml({ elements: elementSpecs() }),
    indentUnit.of(/^(\t| {1,8})[ \t]*</m.exec(text)?.[1] ?? '  '),
    autocompletion({ icons: false }),
    search({ top: true }),
    lintGutter(),
    lineNumbers(),
    foldGutter(),
    bracketMatching(),
    indentOnInput(),
    highlightActiveLine(),
    highlightSpecialChars(),
    syntaxHighlighting(COLOURS),
    keymap.of([...defaultKeymap, ...searchKeymap, ...lintKeymap, indentWithTab]),
    matchMedia('(max-width: 700px)').matches ? EditorView.lineWrapping : [],
    EditorView.cspNonce.of(nonce),
    EditorView.contentAttributes.of({ 'aria-label': 'XML' }),
  ];
}
