import { pastLimit } from '../../bytes/flaw';
import type { Text } from '../../syntax/encodings';
import { quoted } from './strings';

const MAX_EDITS = 20_000;

/** A shot may give a node of a referenced scene another file. Each edit is a command within a string. */
export class ReferenceEdits {
  private readonly texts: [node: string, attribute: string, text: Text][] = [];
  private readonly series = new Set<string>();

  add(node: string, attribute: string, command: Text | undefined): void {
    if (this.texts.length + this.series.size > MAX_EDITS)
      throw pastLimit('one of its references has over 20,000 edits of files', 'Split the scene.');
    if (!command) return;
    if (/^ \d/.test(command.value)) return void this.series.add(node);
    const [, start, stored] = /^( -type "string" )"(.*[./\\].*)"$/.exec(command.value) ?? [];
    const { write } = command;
    if (!stored || !write) return;
    const value = stored.replace(/\\(["\\])/g, '$1');
    this.texts.push([node, attribute, { value, write: (next) => write(start + quoted(next)) }]);
  }

  drain(): [attribute: string, text: Text, isSeries: boolean][] {
    const all = this.texts.splice(0).map(([node, attribute, text]): [string, Text, boolean] => [
      // The node's type is in the other scene, but only a texture has this attribute.
      `${attribute === 'fileTextureName' ? 'file' : ''}.${attribute}`,
      text,
      this.series.has(node),
    ]);
    this.series.clear();
    return all;
  }
}
