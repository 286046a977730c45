import { deflateRawSync } from 'node:zlib';
import { Deflater } from './deflater';

it('gives the bytes that one thread would, in the order asked', async () => {
  const batches = Array.from({ length: 12 }, (_, batch) =>
    ['', 'a', `v ${batch} 0 0\n`.repeat(5000)].map((text) => ({
      bytes: Buffer.from(text),
      options: { level: 6 },
    })),
  );
  const deflater = new Deflater();
  const packed = await Promise.all(batches.map((jobs) => deflater.deflate(jobs)));
  deflater.stop();
  expect(packed.flat().map((bytes) => Buffer.from(bytes))).toEqual(
    batches.flat().map(({ bytes, options }) => deflateRawSync(bytes, options)),
  );
});
