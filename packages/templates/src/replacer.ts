import { OmoospaceError } from '@omoospace/core/base';
import { escapedFor } from './expand/escape';
import type { Piece } from './expand/substitute';

/** Replaces given texts with variables, and escapes other text that would be read as a variable. */
export class Replacer {
  /** Each variable, with the text that it stands for. */
  readonly defaults = new Map<string, string>();
  readonly rootName: string;
  private readonly variables = new Map<string, string>();
  private readonly pattern: RegExp;

  constructor(pairs: readonly string[], root: string) {
    for (const pair of pairs) {
      const [, text, name] = /^(.+)=%?([A-Za-z_]\w*)%?$/s.exec(pair) ?? [];
      const isTaken = [...this.defaults.keys(), 'PERCENT'].some(
        (each) => each.toLowerCase() === name?.toLowerCase(),
      );
      if (!text || !name || isTaken)
        throw new OmoospaceError(
          'invalid-option',
          `--replace "${pair}" names no variable of its own.`,
          'Write it as --replace=MyFilm=PROJECT_NAME.',
        );
      this.variables.set(text, name);
      this.defaults.set(name, text);
    }
    const texts = [...this.variables.keys()].sort((a, b) => b.length - a.length);
    const literals = texts.map((text) => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
    this.pattern = new RegExp(`(${[...literals, '%'].join('|')})`, 'g');
    // So that --name names the root, also with no --replace.
    const isNamed = !this.occursIn(root) && !this.defaults.has('PROJECT_NAME');
    if (isNamed) this.defaults.set('PROJECT_NAME', root);
    this.rootName = isNamed ? '%PROJECT_NAME%' : this.inName(root);
  }

  occursIn(text: string): boolean {
    return [...this.variables.keys()].some((each) => text.includes(each));
  }

  inName(name: string): string {
    return this.inText(name, '');
  }

  /** The variables use the file format's escaping, or `:raw` if escaping would change the current text. */
  inBody(body: string, fileName: string): string {
    if (!this.occursIn(body)) return this.inText(body, '');
    const pieces = body.split(this.pattern).map((text, index): Piece => {
      const name = index % 2 === 1 ? this.variables.get(text) : undefined;
      return name ? { name, text, from: 'user', raw: false } : text;
    });
    return this.inText(body, escapedFor(fileName, pieces).join('') === body ? '' : ':raw');
  }

  private inText(whole: string, transform: string): string {
    if (!this.occursIn(whole) && !/%[\p{L}_][^%\n]*%/u.test(whole)) return whole;
    return whole.replace(this.pattern, (text) => {
      const name = this.variables.get(text);
      return name ? `%${name}${transform}%` : '%PERCENT%';
    });
  }
}
