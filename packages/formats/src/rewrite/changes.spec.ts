import { bytesIn } from '../bytes/bytes';
import { linkAt } from '../format/format';
import { editsFor } from './changes';

/** A format of two paths of five bytes. With `isFaulty`, it writes each into the other's place. */
function sceneOf(isFaulty) {
  const read = (bytes, found) => {
    for (const at of [0, 5]) {
      const start = isFaulty ? 5 - at : at;
      const write = (text) => ({ start, end: start + 5, bytes: Buffer.from(text) });
      found(linkAt({ value: bytes.read(at, 5).toString(), write }));
    }
  };
  return { format: { name: 'pair', read }, bytes: bytesIn(Buffer.from('a.pngb.png')) };
}

const CHANGES = [
  { role: 'input', from: 'a.png', to: 'c.png' },
  { role: 'input', from: 'b.png', to: 'd.png' },
];

it('refuses edits after which two paths have changed places', async () => {
  expect(await editsFor(sceneOf(false), CHANGES)).toHaveLength(2);
  await expect(editsFor(sceneOf(true), CHANGES)).rejects.toThrow('cannot say c.png in that place');
});
