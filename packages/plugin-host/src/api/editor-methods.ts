import { type Caller, later, type Methods } from './method';
import { textIn } from './arguments';
import type { Editor } from './editor';

function editorOf({ editor }: Caller): Editor {
  if (editor) return editor;
  throw new Error('The command works on a text file. Give one with --file.');
}

export const EDITOR: Methods = {
  'editor.getText': later((caller) => editorOf(caller).text),
  'editor.getSelection': (caller) => ({ value: editorOf(caller).selected }),
  'editor.replaceSelection': later(async (caller, text) => {
    editorOf(caller).replaceSelection(textIn(text, 'The text'));
    for (const { run } of caller.registry.all('listener'))
      await run().catch((error: Error) => caller.say(error.message));
  }),
};
