import { deflateRawSync, type ZlibOptions } from 'node:zlib';
import { Transfer, worker } from 'workerpool';
import { type Batch, fromBatch, toBatch } from './batch';

worker({
  deflate(batch: Batch, options: ZlibOptions[]) {
    const packed = toBatch(fromBatch(batch).map((bytes, at) => deflateRawSync(bytes, options[at])));
    return new Transfer(packed, [packed.bytes.buffer]);
  },
});
