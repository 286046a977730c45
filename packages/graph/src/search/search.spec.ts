import fs from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { CHUNK_BYTES } from '@omoospace/core/disk';
import { folderWith } from '@omoospace/core/testing';
import { encode } from 'iconv-lite';
import { Search } from './search';

const listing = (...files) => ({ files, folders: [], links: [] });
const NAMES = new Map([
  ['贴图', listing('螃蟹 shell.png')],
  ['Other', listing('螃蟹 shell.png', 'shell.png', 'Crab_Rig.ma')],
]);
const TARGET = '贴图/螃蟹 shell.png';

async function targetsIn(bytes) {
  const path = join(folderWith(), 'Scene.c4d');
  fs.writeFileSync(path, bytes);
  const { mentions, obstacle } = await new Search('Film', NAMES).inFile('Scene.c4d', path);
  return obstacle ?? mentions.map(({ target }) => target);
}

beforeEach(() => (process.env.OMOOSPACE_MAX_MENTION_MB = '0.01'));
afterEach(() => delete process.env.OMOOSPACE_MAX_MENTION_MB);

describe.each(['utf-8', 'gbk', 'utf-16le', 'utf-16be'])('a path in %s', (encoding) => {
  const path = encode('D:\\Job\\贴图\\螃蟹 SHELL.png', encoding);

  it('is found at any place around the end of a chunk', async () => {
    // The second is where the search of the first chunk stops.
    for (const border of [CHUNK_BYTES, CHUNK_BYTES - 4096])
      for (let back = 0; back <= path.length; back += 3) {
        const bytes = Buffer.alloc(CHUNK_BYTES + 9000);
        path.copy(bytes, border - back);
        expect([border, back, await targetsIn(bytes)]).toEqual([border, back, [TARGET]]);
      }
  });

  it.each([0, 1])('is found at the end of a packed file, after %i bytes more', async (more) => {
    const bytes = Buffer.concat([Buffer.alloc(3 * CHUNK_BYTES + more, 0xfe), path]);
    expect(await targetsIn(gzipSync(bytes))).toEqual([TARGET]);
  });
});

it.each([
  ['\0\0\0ACrab_Rig.ma7\0', ['Other/Crab_Rig.ma']],
  ['\0KingCrab_Rig.ma\0', []],
  ['\0B_Crab_Rig.ma\0', []],
  [`${'<a/>'.repeat(9000)}<b>Crab%5FRig.ma</b>${'<a/>'.repeat(9000)}`, ['Other/Crab_Rig.ma']],
])('tells a name from the data around it (case %#)', async (text, targets) => {
  expect(await targetsIn(Buffer.from(text))).toEqual(targets);
});
