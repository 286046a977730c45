import { readExactly, startsWith } from '../bytes/bytes';
import { growthBy } from '../bytes/edit';
import { cutOff, wrongFormat, tooNew } from '../bytes/flaw';
import { fileLikeTextsIn, textAt, walkJson } from '../syntax/json';
import { Scanner, scanText } from '../syntax/scanner';
import { pathsOfUrl, urlLike } from '../syntax/urls';
import { type Format, type OnLink, linkAt } from '../format/format';
import { guess } from '../format/guess';

const WHAT = 'glTF file';

export const gltf: Format = {
  name: 'gltf',
  extensions: ['gltf'],
  holdsControls: true,
  read: (bytes, found) => readJson(scanText(bytes, WHAT), found),
};

export const glb: Format = {
  name: 'glb',
  extensions: ['glb'],
  holdsControls: true,
  read(bytes, found) {
    if (!startsWith(bytes, 'glTF')) throw wrongFormat(WHAT);
    const head = readExactly(bytes, 0, 20);
    const [version, total, length] = [4, 8, 12].map((at) => head.readUInt32LE(at)) as [
      number,
      number,
      number,
    ];
    if (version > 2) throw tooNew(`version ${version} of glTF`);
    // Some writers of the first version gave a wrong total.
    if (Math.max(version > 1 ? total : 0, 20 + length) > (bytes.size ?? 0)) throw cutOff();
    readJson(new Scanner(bytes, 20, 20 + length), found);
  },
  // The JSON is padded with spaces to a multiple of four bytes, and two lengths count it.
  finish(bytes, edits) {
    const [total, length] = [8, 12].map((at) => readExactly(bytes, at, 4).readUInt32LE()) as [
      number,
      number,
    ];
    const end = 20 + length;
    const spaces = / *$/.exec(readExactly(bytes, end - 3, 3).toString('latin1'))?.[0].length ?? 0;
    const text = length - spaces + growthBy(edits);
    const padded = (text + 3) & ~3;
    const lengths = Buffer.alloc(8);
    lengths.writeUInt32LE(total + padded - length);
    lengths.writeUInt32LE(padded, 4);
    return [
      ...edits,
      { start: 8, end: 16, bytes: lengths },
      { start: end - spaces, end, bytes: Buffer.alloc(padded - text, ' ') },
    ];
  },
};

function readJson(scanner: Scanner, found: OnLink): void {
  walkJson(scanner, WHAT, (object) => {
    const { keys, members } = object;
    const version = keys.join() === 'asset' ? textAt(object, 'version')?.value : undefined;
    if (parseInt(version ?? '') > 2) throw tooNew(`version ${version} of glTF`);
    const isListed = keys.length === 2 && /^(buffers|images|shaders)$/.test(keys[0] ?? '');
    const uri =
      isListed && !/^data:/i.test(members.get('uri')?.text ?? '') && textAt(object, 'uri');
    for (const [key, text] of fileLikeTextsIn(object))
      if (!uri || key !== 'uri') guess(found, text, key);
    if (!uri) return;
    const [path, ...others] = pathsOfUrl(uri.value);
    found(linkAt(uri, { path, others }, (next) => urlLike(uri.value, path, next, true)));
  });
}
