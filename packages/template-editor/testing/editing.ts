import { xml } from '@codemirror/lang-xml';
import { EditorState } from '@codemirror/state';
import { outlineOf, valueOf } from '../page/outline/outline';

const language = xml();

export const stateOf = (doc) => EditorState.create({ doc, extensions: language });
export const outlineIn = (doc) => outlineOf(stateOf(doc));

/** The text after an edit, which gets the outline and a way to find an element by its name or tag. */
export function edited(text, edit) {
  const outline = outlineIn(text);
  const find = (name) =>
    outline.all.find((each) => valueOf(each, 'name') === name || each.tag === name);
  const made = edit(outline, find);
  return stateOf(text)
    .update({ changes: made?.changes ?? made })
    .state.doc.toString();
}
