import { OmoospaceError, pathFrom } from '@omoospace/core/base';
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

  get selected() {
    const [start, end] = this.selection;
    return { start, end, selected: this.text.slice(start, end), text: this.text };
  }

  replaceSelection(text: string): void {
    const [start, end] = this.selection;
    assertSmall(this.text.length + text.length, 'The text');
    this.text = this.text.slice(0, start) + text + this.text.slice(end);
    this.selection = [start + text.length, start + text.length];
  }

  /** Returns messages for the user. */
  async save(workspaceRoot: string): Promise<string[]> {
    if (this.text === this.opened.text) return [];
    if (!readText(this.path).bytes.equals(this.opened.bytes))
      throw new OmoospaceError(
        'exists',
        `${this.path} has changed meanwhile, and was left so.`,
        'Run the command again.',
      );
    const backup = await writeText(workspaceRoot, this.path, this.text);
    return backup
      ? [`Saved ${this.path}. The old text is kept as ${pathFrom(workspaceRoot, backup)}.`]
      : [];
  }
}
