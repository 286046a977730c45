import type { Format, Tokens } from '../../format/format';
import { HASHES, TILES } from '../../format/tokens';
import { BlockCursor, DATA, isPlaceholder } from './blocks';
import { DatablockReader } from './datablock-reader';
import { datablocksIn } from './datablocks';
import type { Dna } from './dna';
import { ExcerptCursor } from './excerpt';
import { openBlend } from './held';
import { CACHE_PREFIX, LINKS_OF, POINTED_TO } from './paths';
import { renderingOf, timingOf } from './rendering';
import { framesPlayed } from './sequences';

const WANTED = [...Object.keys(LINKS_OF), ...POINTED_TO];
const SCENE_NAME: Tokens = [[/\{blend_name(?:_lib)?\}/, 'scene-name']];

export const blend: Format = {
  name: 'blend',
  extensions: ['blend'],
  mayBeCompressed: true,
  folderPrefix: CACHE_PREFIX,
  holdsControls: true,
  tokens: [...TILES, ...SCENE_NAME],
  // A doubled brace stands for one.
  outputTokens: [[/\{\{|\}\}/, 'text'], ...HASHES, ...SCENE_NAME, [/\{[^{}]*\}/, 'expression']],
  parts: datablocksIn,
  rendering: renderingOf,
  timing: timingOf,
  hasExcerpts: true,
  read(bytes, found, keep) {
    const file = openBlend(bytes);
    const { header, dna } = file;
    const wanted = wantedIn(dna);
    const datablock = new DatablockReader(dna, header, found);
    const block = keep ? new ExcerptCursor(file, keep) : new BlockCursor(bytes, header);
    while (datablock.awaitsPath ? block.next() : block.nextOf(wanted)) {
      if (block.code !== DATA && isPlaceholder(block)) datablock.holdPlaceholder(block);
      else {
        if (block.code !== DATA) datablock.open(block);
        if (wanted[block.struct] === 1) datablock.hold(block);
        else if (datablock.awaitsPath) datablock.holdIfPath(block);
      }
    }
    datablock.close();
    if (datablock.sequences.length === 0) return;
    const played = framesPlayed(bytes, header, dna);
    for (const { link, address } of datablock.sequences)
      found({ ...link, numbers: played.get(address) });
  },
};

const wantedByDna = new WeakMap<Dna, Uint8Array>();

/** A 1 for each struct that holds links, or that such a struct points to. */
function wantedIn(dna: Dna): Uint8Array {
  let wanted = wantedByDna.get(dna);
  if (!wanted) {
    const numbers = WANTED.flatMap((name) => dna.numberOf(name) ?? []);
    wantedByDna.set(dna, (wanted = new Uint8Array(Math.max(0, ...numbers) + 1)));
    for (const number of numbers) wanted[number] = 1;
  }
  return wanted;
}
