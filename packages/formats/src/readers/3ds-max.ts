import { damaged, notRead } from '../bytes/flaw';
import { streamIn } from '../bytes/ole';
import { type Format, linkAt, nameIn, slashed } from '../format/format';
import { TILES } from '../format/tokens';

/** The newer has a third string in each record. */
const STREAMS = ['FileAssetMetaData3', 'FileAssetMetaData2'];
const ID_BYTES = 16;
/** The table lists Max's own checker map whether or not the scene uses it. */
const STOCK = /[/\\]Autodesk[/\\]3ds Max[^/\\]*[/\\]|^UV_?Checker\.png$/i;

export const max: Format = {
  name: 'max',
  extensions: ['max'],
  isPartlyRead: true,
  tokens: TILES,
  read(bytes, found) {
    const { name, data } = streamIn(bytes, STREAMS, '3ds Max scene') ?? {};
    if (!data || data.toString('hex', 0, 3) === '1f8b08')
      throw notRead('it has no plain table of its files');
    for (let at = 0; at < data.length;) {
      at += ID_BYTES;
      const [type = '', value = '', resolved = ''] = Array.from(
        { length: name === STREAMS[0] ? 3 : 2 },
        () => {
          const end = at + 4 + 2 * data.readUInt32LE(at);
          if (end + 2 > data.length) throw damaged('its table of files is damaged');
          const text = data.toString('utf16le', at + 4, end);
          at = end + 2;
          return text;
        },
      );
      if (!value || STOCK.test(value)) continue;
      // Max tries the scene's folder and those below it, and then the map paths that each user sets.
      const others = [...new Set([nameIn(value), slashed(resolved)])].filter(
        (other) => other && other !== slashed(value),
      );
      found(
        /^(Render ?Output|Batch ?Render)$/i.test(type)
          ? linkAt({ value }, { role: 'output' })
          : linkAt({ value }, { others, search: 'below', mayBeElsewhere: true }),
      );
    }
  },
};
