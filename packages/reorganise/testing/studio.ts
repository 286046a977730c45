import fs from 'node:fs';
import { join } from 'node:path';
import { folderWith, snapshot, under } from '@omoospace/core/testing';
import { blendWith } from '@omoospace/formats/testing';
import { aged } from '.';

export const RIG = 'SourceFiles/Crab_v1.blend';
export const DIRECT = `//../../Library/${RIG}`;
export const LINKED = `//../ExternalData/Kit/${RIG}`;
export const EMPTY = ['Omoospace.yml', 'SourceFiles/', 'Contents/'];

/** A library, and two films beside it with no scene yet. `Film` has it linked as `Kit`. */
export function studio(...more) {
  const top = folderWith(
    ['Library', 'Film', 'Short'].map((name) => under(name, EMPTY)),
    under('Library', {
      [RIG]: blendWith(),
      'SourceFiles/Crab_v2.blend': blendWith(),
      'SourceFiles/Eel.blend': blendWith(),
    }),
    { 'Film/ExternalData/Kit': { link: '../../Library' } },
    more,
  );
  const [library, film, short] = ['Library', 'Film', 'Short'].map((name) => join(top, name));
  return { top, library: aged(library, 9, RIG), film, short };
}

export const SHOTS = {
  'Film/SourceFiles/Shot.blend': blendWith(LINKED),
  'Short/SourceFiles/Shot.blend': blendWith(DIRECT),
};

/** All but our own records. */
export const workIn = (top) =>
  Object.fromEntries(
    Object.entries(snapshot(top)).filter(([path]) => !/\.omoospace(\/|$)/.test(path)),
  );

export const textOf = (...path) => fs.readFileSync(join(...path), 'latin1');
