import { bytesIn } from '../bytes/bytes';
import { damaged, pastLimit, wrongFormat } from '../bytes/flaw';
import { decoding } from '../bytes/stream';
import { membersIn } from '../bytes/zip';
import { frameHeadAt } from '../bytes/zstd-frames';
import { flag, type Format, linkAt, nameIn } from '../format/format';
import { guess } from '../format/guess';
import { framesIn, RANGES } from '../format/tokens';
import { decode, readOnly } from '../syntax/encodings';
import { walkXml } from '../syntax/xml';

const WHAT = 'DaVinci Resolve project';
/** After a version and a length, this byte says that a clip's data is in zstd. */
const COMPRESSED = 0x81;
const MAX_CLIP_BYTES = 2 ** 20;
const MAX_CLIPS = 100_000;

export const resolve: Format = {
  name: 'drp',
  extensions: ['drp'],
  isPartlyRead: true,
  tokens: RANGES,
  async read(bytes, found) {
    const members = await membersIn(bytes, WHAT);
    if (!members.has('project.xml')) throw wrongFormat(WHAT);
    const { decompress } = await import('fzstd');
    const inPool = new Set<string>();
    const onTimelines = new Set<string>();
    for (const [name, open] of members) {
      if (!name.endsWith('.xml')) continue;
      walkXml(open(), { root: /./, what: WHAT }, (element) => {
        const isClip =
          element.name === 'Clip' && /^Bt(Video|Audio)Info$/.test(element.parent?.name ?? '');
        if (isClip)
          inPool.add(pathOfClip(Buffer.from(element.text()?.value ?? '', 'hex'), decompress));
        else if (element.name === 'MediaFilePath') onTimelines.add(element.text()?.value ?? '');
        else guess(found, readOnly(element.fileLikeText()), element.name);
        if (inPool.size + onTimelines.size > MAX_CLIPS)
          throw pastLimit('it has over 100,000 clips', 'Split it.');
      });
    }
    // Where a timeline has another path for a clip than the pool, it is not known which one plays.
    const names = new Set([...inPool].map(nameIn));
    for (const value of new Set([...inPool, ...onTimelines])) {
      const isOptional = flag(!inPool.has(value) && names.has(nameIn(value)));
      if (value) found(linkAt({ value }, { numbers: framesIn(value), isOptional }));
    }
  },
};

/** The data is protobuf, which starts with the folder as field 1 and the name as field 2. */
function pathOfClip(stored: Buffer, decompress: (packed: Uint8Array) => Uint8Array): string {
  let data = stored.subarray(9);
  if (stored[8] === COMPRESSED) {
    if (frameHeadAt(bytesIn(data), 0).window > MAX_CLIP_BYTES)
      throw damaged('one of its clips is damaged');
    data = Buffer.from(decoding(() => decompress(data)));
  }
  let at = 0;
  const [folder, name] = [1, 2].map((field) => {
    if (data[at] !== field * 8 + 2) return '';
    let length = 0;
    for (let shift = 0, more = true; more && shift < 28; shift += 7) {
      const byte = data.readUInt8(++at);
      length += (byte & 127) << shift;
      more = byte > 127;
    }
    return decode(data.subarray(++at, (at += length)));
  }) as [string, string];
  const separator = folder.includes('\\') ? '\\' : '/';
  return folder && name && folder.replace(/[/\\]$/, '') + separator + name;
}
