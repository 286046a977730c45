import { cutOff, wrongFormat, tooNew } from '../../bytes/flaw';
import { decode, editOf } from '../../syntax/encodings';
import { scanText } from '../../syntax/scanner';
import type { Format } from '../../format/format';
import { TILES } from '../../format/tokens';
import { Media, MEDIA_RECORD_NAME, type MediaRecord, setPathOn } from './media';
import { guess } from '../../format/guess';

const WHAT = 'FBX model';
const MARK =
  /[{};"]|\b(Video|Audio|Texture|Cache|RelativeFilename|File[Nn]ame|Content|FBXVersion|Objects):[ \t]*/g;
const PATH_PROPERTY =
  /(Path|RelPath|Cache(?:Absolute)?FileName)", *"(?:KString|charptr)",(?: *"(?:XRefUrl)?",)? *"[^"]*", *"/y;

const OTHER_PROPERTY = /([^"\r\n]+)", *"(?:KString|charptr)",(?: *"[^"]*",){1,2} *"/y;

export const asciiFbx: Format = {
  name: 'fbx',
  extensions: ['fbx'],
  tokens: TILES,
  read(bytes, found) {
    const scanner = scanText(bytes, WHAT);
    const media = new Media();
    const readName = () => {
      const stored = scanner.upTo(/"/g);
      const write = (value: string) => editOf(stored, value.replaceAll('"', '&quot;'));
      return { value: decode(stored.text).replaceAll('&quot;', '"'), write };
    };
    let depth = 0;
    let mediumDepth = 0;
    let hasNodes = false;
    // The head says which scene the model was exported from.
    let isInObjects = false;
    let medium: MediaRecord | undefined;
    for (let match = scanner.find(MARK); match; match = scanner.find(MARK)) {
      const [mark, key] = match;
      if (mark === ';') scanner.restOfLine();
      else if (mark === '{') [depth, hasNodes] = [depth + 1, true];
      else if (mark === '}') {
        if (--depth <= mediumDepth) medium = undefined;
        if (depth === 0) isInObjects = false;
      } else if (mark === '"') {
        const property = medium && scanner.take(PATH_PROPERTY)?.[1];
        const other = !property && isInObjects && scanner.take(OTHER_PROPERTY)?.[1];
        if (other) guess(found, readName(), other);
        else if (!medium || !property) scanner.upTo(/"/g);
        else if (property.startsWith('Cache')) setPathOn(medium, property, readName());
        else medium.copies.push(readName());
      } else if (key === 'Objects') isInObjects = true;
      else if (key === 'FBXVersion') {
        const version = Number(scanner.take(/\d+/y)?.[0]);
        if (version >= 8000) throw tooNew(`version ${version} of FBX`);
      } else if (key && MEDIA_RECORD_NAME.test(key)) {
        if (!medium && scanner.take(/(?=[^\r\n{]*\{)/y))
          [medium, mediumDepth] = [media.add(), depth];
      } else if (medium && key === 'Content') {
        medium.isEmbedded = scanner.take(/(?=[, \t\r\n]*"[^"])/y) !== undefined;
      } else if (medium && key && scanner.take(/"/y)) setPathOn(medium, key, readName());
    }
    if (!hasNodes) throw wrongFormat(WHAT);
    if (depth !== 0) throw cutOff();
    media.report(found);
  },
};
