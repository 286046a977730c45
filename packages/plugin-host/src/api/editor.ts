import { OmoospaceError, pathFrom } from '@omoospace/core';
import { type Caller, later, type Methods, textIn } from './method';
import { assertSmall, readText, writeText } from './text-files';

/** The `--file` of a command. It is saved only once the command has succeeded. */
export class Editor {
  text: string;
  private readonly opened: ReturnType<typeof readText>;
  private selection: [number, number];

  /** `range` is `start:end`, in characters from 0. */
  constructor(
    readonly path: string,
    range?: string,
  ) {
    this.opened = readText(path);
    const { length } = (this.text = this.opened.text);
    const [, from, to = from] = /^(\d+)(?:[:-](\d+))?$/.exec(range ?? String(length)) ?? [];
    this.selection = [Number(from), Number(to)];
    if (Number(from) <= Number(to) && Number(to) <= length) return;
    throw new OmoospaceError(
      'invalid-option',
      `--range is "${range}".`,
      `Give start:end, in characters from 0 to ${length}.`,
    );
  }

  replaceSelection(text: string): void {
    const [start, end] = this.selection;
    assertSmall(this.text.length + text.length, 'The text');
    this.text = this.text.slice(0, start) + text + this.text.slice(end);
    this.selection = [start + text.length, start + text.length];
  }

  /** Says what it did. */
  async save(workspaceRoot: string): Promise<string[]> {
    if (this.text === this.opened.text) return [];
    if (!readText(this.path).bytes.equals(this.opened.bytes))
      throw new OmoospaceError(
        'exists',
        `${this.path} has changed meanwhile, and was left so.`,
        'Run the command again.',
      );
    const aside = await writeText(workspaceRoot, this.path, this.text);
    return aside
      ? [`Saved ${this.path}. The old text is kept as ${pathFrom(workspaceRoot, aside)}.`]
      : [];
  }
}

function editorOf({ editor }: Caller): Editor {
  if (editor) return editor;
  throw new Error('The command works on a text file. Give one with --file.');
}

export const EDITOR: Methods = {
  'editor.getText': later((caller) => editorOf(caller).text),
  'editor.replaceSelection': later(async (caller, text) => {
    editorOf(caller).replaceSelection(textIn(text, 'The text'));
    for (const { run } of caller.registry.all('listener'))
      await run().catch((error: Error) => caller.say(error.message));
  }),
};
