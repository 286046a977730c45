import { type Bytes, readExactly, startsWith } from '../bytes/bytes';
import { cutOff, damaged, tooNew, wrongFormat } from '../bytes/flaw';
import { type Format, linkAt, nameIn, type OnLink, slashed } from '../format/format';

const HEAD_BYTES = 26;
/** The blocks that have a length of eight bytes in a .psb. */
const LARGE_BLOCKS =
  /^(LMsk|Lr16|Lr32|Layr|Mt16|Mt32|Mtrn|Alph|FMsk|lnk[23E]|FXid|FEid|FELS|PxSD|pths|extd|extn|cinf|artd)$/;
/** Room for a record's descriptors, which come before any embedded data. */
const MAX_RECORD_BYTES = 2 ** 16;

export const photoshop: Format = {
  name: 'psd',
  extensions: ['psd', 'psb'],
  read(bytes, found) {
    if (!startsWith(bytes, '8BPS')) throw wrongFormat('Photoshop document');
    const version = readExactly(bytes, 4, 2).readUInt16BE();
    if (version > 2) throw tooNew(`version ${version} of Photoshop's format`);
    const wide = version === 2 ? 8 : 4;
    // The colours and the resources come first.
    const section = endOf(bytes, endOf(bytes, HEAD_BYTES, 4), 4);
    const end = endOf(bytes, section, wide);
    if (end === section + wide) return;
    const mask = endOf(bytes, section + wide, wide);
    // Some writers leave the global mask out.
    let at = mask + 4 > end || signatureNear(bytes, mask) === 0 ? mask : endOf(bytes, mask, 4);
    while (at + 12 <= end) {
      const padding = signatureNear(bytes, at);
      if (padding < 0) return;
      const head = readExactly(bytes, (at += padding), 8).toString('latin1');
      const key = head.slice(4);
      const width = version === 2 && (head.startsWith('8B64') || LARGE_BLOCKS.test(key)) ? 8 : 4;
      const start = at + 8 + width;
      at = endOf(bytes, at + 8, width);
      if (key.startsWith('lnk')) readLinkedFiles(bytes, start, at, found);
    }
  },
};

/** Where data ends that follows its length. */
function endOf(bytes: Bytes, at: number, width: number): number {
  const field = readExactly(bytes, at, width);
  const end = at + width + (width === 8 ? Number(field.readBigUInt64BE()) : field.readUInt32BE());
  if (end > (bytes.size ?? 0)) throw cutOff();
  return end;
}

/** Writers differ in how they pad a block. */
const signatureNear = (bytes: Bytes, at: number) =>
  bytes
    .read(at, 7)
    .toString('latin1')
    .search(/8B(IM|64)/);

function readLinkedFiles(bytes: Bytes, start: number, end: number, found: OnLink): void {
  for (let at = start; at + 12 <= end;) {
    const next = endOf(bytes, at, 8);
    if (next > end) throw damaged(`it is damaged at byte ${at}`);
    if (bytes.read(at + 8, 4).toString('latin1') === 'liFE')
      report(bytes.read(at + 8, Math.min(next - at - 8, MAX_RECORD_BYTES)), found);
    at = next + (-(next - at) & 3);
  }
}

function report(record: Buffer, found: OnLink): void {
  const textAt = (key: string) => {
    const at = record.indexOf(`${key}TEXT`, 0, 'latin1');
    if (at < 0) return '';
    const start = at + key.length + 8;
    const end = start + 2 * record.readUInt32BE(start - 4);
    if (end > record.length) throw damaged('one of its linked files is damaged');
    return Buffer.from(record.subarray(start, end)).swap16().toString('utf16le').replace(/\0$/, '');
  };
  const relative = textAt('relPath');
  const url = textAt('fullPath');
  // An item of a cloud library has neither.
  if (!relative && !url) return;
  // The URL escapes nothing, and on a Mac it may start with the name of the volume.
  const full = slashed(url).replace(/^file:(\/\/\/(?=[a-z]:)|\/\/(?=\/))?/i, '');
  const paths = [
    slashed(relative),
    full,
    full.replace(/^\/[^/]+(?=\/Users\/)/, ''),
    nameIn(relative || full),
  ];
  const [path, ...others] = new Set(paths.filter(Boolean));
  found(linkAt({ value: relative || url }, { path, others }));
}
