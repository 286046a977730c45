import { limit } from '@omoospace/core/base';
import {
  type Block,
  type Body,
  faultAt,
  placeText,
  type Text,
  type Warning,
  locationIn,
} from '../model/model';
import { dateFormatIn, isTransform, stepsIn, transformed } from '../model/transforms';
import { PERCENT_VARIABLE, VARIABLE_NAME } from '../model/variable-syntax';
import type { Scope, Value } from './scope';

/** Literal template text, or a value. A value is never parsed again, and must be escaped for its context. */
export type Piece =
  | string
  | (Value & {
      name: string;
      /** As it stood in the text: `%NAME:upper%`. */
      written?: string;
      raw: boolean;
      /** True for a formatted date, whose separators come from the template. */
      isDate?: boolean;
    });

const DOLLAR_VARIABLE = String.raw`\$(${VARIABLE_NAME});?`;
const LOOP_ITEM = String.raw`\{\{\s*(${VARIABLE_NAME})\s*\}\}`;
const PATTERNS = {
  epp: new RegExp(`${PERCENT_VARIABLE}|${DOLLAR_VARIABLE}`, 'gu'),
  'structure-creator': new RegExp(`${PERCENT_VARIABLE}|${LOOP_ITEM}`, 'gu'),
};

export const textOf = (piece: Piece) => (typeof piece === 'string' ? piece : piece.text);

/** Substitutes values into a template's texts, and records the missing ones. */
export class Substitution {
  /** Missing variables that a name or a count needs, each with the location of its first use. */
  readonly missing = new Map<string, Text['at']>();
  private readonly unknown = new Map<string, Warning>();
  private items: string[] = [];
  private size = 0;
  private readonly sizeLimit = limit('templateTextMegabytes');

  constructor(public scope: Scope) {}

  get warnings(): Warning[] {
    return [...this.unknown.values()];
  }

  warn(at: Text['at'], warning: string): void {
    this.unknown.set(placeText(at), { at, message: warning });
  }

  /** For a name or an attribute. Undefined if a variable is missing. */
  required(written: Text): Piece[] | undefined {
    let isWhole = true;
    const pieces = this.piecesOf(written, (name) => {
      if (!this.missing.has(name)) this.missing.set(name, written.at);
      isWhole = false;
      return '';
    });
    return isWhole ? pieces : undefined;
  }

  body({ blocks, parsed }: Body): Piece[] {
    const pieces: Piece[] = [];
    const add = (block: Block) => {
      if (block.kind === 'text') {
        for (const piece of parsed ? this.optional(block.text) : [block.text.text]) {
          this.spend(textOf(piece).length, block.text.at);
          pieces.push(piece);
        }
      } else if (block.kind === 'if')
        (this.scope.isTrue(block.variable) ? block.then : block.otherwise).forEach(add);
      else {
        this.items.push(block.item);
        for (const item of this.scope.given(block.variable)?.split(',') ?? []) {
          this.spend(0, block.at);
          if (item.trim())
            this.scope.with([[block.item, item.trim()]], () => block.body.forEach(add));
        }
        this.items.pop();
      }
    };
    blocks.forEach(add);
    return pieces;
  }

  /** An unknown variable is left as written. One that the template defines as optional becomes empty. */
  optional(written: Text): Piece[] {
    return this.piecesOf(written, (name, all, index) => {
      if (this.scope.definitionOf(name)) return '';
      if (!this.unknown.has(name))
        this.unknown.set(name, {
          at: locationIn(written, index),
          message: `${all} has no value, and stays as it is. Pass ${name.startsWith('format_') ? '--format' : `--var=${name}=…`} to set it.`,
        });
      return undefined;
    });
  }

  private piecesOf(
    written: Text,
    lacking: (name: string, all: string, index: number) => string | undefined,
  ): Piece[] {
    const { text, dialect, at } = written;
    const pattern = PATTERNS[dialect];
    const pieces = [] as Piece[];
    let done = 0;
    pattern.lastIndex = 0;
    for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
      const [found, percent, transforms = '', other = ''] = match;
      const [name, all] = percent
        ? [percent, found]
        : dialect === 'epp'
          ? this.dollarIn(found, other)
          : [this.items.find((item) => item === other), found];
      if (name === undefined) continue;
      pattern.lastIndex = match.index + all.length;
      const asked = transforms ? stepsIn(transforms) : [];
      // Unknown transforms in a template were rejected when it was read, so this one comes from a download.
      if (!asked.every(isTransform)) continue;
      let value = this.scope.lookUp(name, dialect, percent !== undefined);
      // `%C3%A9` is URL encoding and `%Y%m` is a date format, not variables.
      const isOtherSyntax =
        percent &&
        /^([A-F][\dA-F]|[A-Za-z])$/.test(name) &&
        /[A-Za-z\d]/.test(text.charAt(pattern.lastIndex)) &&
        !this.scope.definitionOf(name);
      const fallback = value || isOtherSyntax ? undefined : lacking(name, all, match.index);
      if (fallback !== undefined) value = { text: fallback, from: 'user' };
      if (!value) {
        // This closing `%` may open the next variable.
        pattern.lastIndex--;
        continue;
      }
      const steps = value.text ? asked : [];
      const raw = name === 'PERCENT' || steps.some((step) => step.toLowerCase() === 'raw');
      pieces.push(text.slice(done, match.index), {
        from: value.from,
        text: transformed(value.text, steps, at),
        name,
        written: all,
        raw,
        isDate: steps.some((step) => dateFormatIn(step) !== undefined),
      });
      done = pattern.lastIndex;
    }
    pieces.push(text.slice(done));
    return pieces;
  }

  /** The variable in a `$word`, and the text that it matches. As in epp, `$NAME_v01` contains `$NAME`. */
  private dollarIn(found: string, word: string): [string | undefined, string] {
    const name = found.endsWith(';') ? word : this.scope.nameStarting(word);
    return [name, name === word ? found : `$${name}`];
  }

  /** Each piece also costs memory of its own, so even empty ones add up. */
  private spend(characters: number, at: Text['at']): void {
    const { value, variable } = this.sizeLimit;
    if ((this.size += characters + 32) <= value * 2 ** 20) return;
    throw faultAt(
      at,
      `The files' text is over the limit of ${value} MB.`,
      `Make less, or raise ${variable}.`,
      'limit',
    );
  }
}
