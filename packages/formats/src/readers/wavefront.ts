import { plainText } from '../syntax/encodings';
import { partOf, scanText, type Stored } from '../syntax/scanner';
import { type Format, linkAt } from '../format/format';
import { TILES } from '../format/tokens';
import { guess } from '../format/guess';

export const obj: Format = {
  name: 'obj',
  extensions: ['obj'],
  read(bytes, found) {
    const scanner = scanText(bytes, 'OBJ model');
    while (scanner.find(/^[ \t]*mtllib(?=[ \t])/gm)) {
      const line = withoutComment(scanner.restOfLine());
      // A space may separate two names or be part of a name.
      for (const { index, 0: name } of line.text.matchAll(
        /"[^"]*"|[^ \t].*?(\.mtl(?=[ \t])|$)/gi,
      )) {
        const stored = unquoted(partOf(line, index, index + name.length));
        if (stored.text) found(linkAt(plainText(stored)));
      }
    }
  },
};

const NUMBER = String.raw`[ \t]+[-+]?[\d.]+(?:e[-+]?\d+)?(?=[ \t])`;
const OPTIONS = new RegExp(
  String.raw`^(?:(?:-(?:[ost]|mm)(?:${NUMBER}){1,3}|-(?:blend[uv]|bm|boost|cc|clamp|colorspace|imfchan|texres|type)[ \t]+[^ \t]+)[ \t]+)*`,
  'i',
);

const STATEMENT =
  /^[ \t]*(?:(map_(?!aat)\w+|bump|norm|disp|decal|refl)|(?!newmtl)[a-z]\w*(?=[ \t].*\.[a-z]))(?=[ \t])/gim;

export const mtl: Format = {
  name: 'mtl',
  extensions: ['mtl'],
  tokens: TILES,
  read(bytes, found) {
    const scanner = scanText(bytes, 'MTL file');
    for (let match; (match = scanner.find(STATEMENT));) {
      const line = withoutComment(scanner.restOfLine());
      // Some exporters put the options after the name.
      const end = line.text.search(/(?<=\.\w{2,4})[ \t]+-(bm|[ost])[ \t]+[-\d.]|$/);
      const stored = unquoted(partOf(line, OPTIONS.exec(line.text)?.[0].length ?? 0, end));
      if (!match[1]) guess(found, plainText(stored));
      // Some importers start from the model's folder.
      else if (/\.[a-z]/i.test(stored.text)) found(linkAt(plainText(stored), { search: 'above' }));
    }
  },
};

const withoutComment = (line: Stored) =>
  partOf(line, 0, line.text.search(/(?<=\.\w{2,4}"?)[ \t]+#|$/));

const unquoted = (stored: Stored) =>
  /^".*"$/.test(stored.text) ? partOf(stored, 1, stored.text.length - 1) : stored;
