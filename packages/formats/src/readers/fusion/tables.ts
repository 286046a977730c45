// A composition is nested tables in the syntax of Lua.
import { cutOff, damaged } from '../../bytes/flaw';
import { decode, editOf, type Text } from '../../syntax/encodings';
import type { Scanner, Stored } from '../../syntax/scanner';

const MAX_LEVELS = 1000;
const MAX_VALUES = 256;
/** A key, a table with the name of its type, the end of one, a string, a comment, or a plain value. */
const TOKEN =
  /([A-Za-z_]\w*)[ \t]*=|\["((?:[^"\\\r\n]|\\.)*)"\][ \t]*=|([A-Za-z_][\w.]*)?(?:\(\))?[ \t]*(\{)|(\})|(")|\[(=*)\[|(--)|[\w.+-]+/g;

export interface Table {
  /** The name that it has in its parent. */
  key: string;
  /** Such as `Loader` in `Loader { … }`. */
  type: string;
  parent?: Table;
  /** Its numbers and truth values. */
  values: Map<string, string>;
}

export interface TableVisitor {
  string(text: Text, key: string, table: Table): void;
  close(table: Table): void;
}

export function walkTables(scanner: Scanner, visitor: TableVisitor): void {
  let table: Table | undefined;
  let depth = 0;
  let key = '';
  for (let match; (match = scanner.find(TOKEN));) {
    const [word, name, quotedName, type = '', opens, closes, quote, level, comment] = match;
    const own = key;
    key = name ?? decode(quotedName ?? '');
    if (opens) {
      if (++depth > MAX_LEVELS) throw damaged('its tables are nested without end');
      table = { key: own, type, parent: table, values: new Map() };
    } else if (!table) continue;
    else if (closes) {
      visitor.close(table);
      table = table.parent;
      if (--depth === 0) return;
    } else if (quote) visitor.string(textOf(scanner.quoted()), own, table);
    else if (level !== undefined) scanner.upTo(/\]=*\]/g, (end) => end.length === level.length + 2);
    else if (comment) scanner.restOfLine();
    else if (own && table.values.size < MAX_VALUES) table.values.set(own, word);
  }
  throw cutOff();
}

const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t' };

function textOf(stored: Stored): Text {
  const bytes = stored.text.replace(/\\(\d{1,3}|[^])/g, (_, next: string) =>
    /^\d/.test(next) ? String.fromCharCode(Number(next) & 255) : (ESCAPES[next] ?? next),
  );
  return {
    value: decode(bytes),
    write: (value) => editOf(stored, value.replace(/["\\]/g, '\\$&')),
  };
}
