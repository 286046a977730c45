import { join } from 'node:path';
import { folderWith, put, snapshot, under } from '@omoospace/core/testing';
import { blendWith } from '@omoospace/links/testing';
import { aged, clean, rename } from '../../testing';

const RIG = 'SourceFiles/Crab_v1.blend';
const OLD = { kinds: ['versions'], keep: 1 };

function workspace() {
  const project = ['Omoospace.yml', 'Contents/'];
  const top = folderWith(
    'nx.json',
    under('Library', project),
    under('Library', {
      [RIG]: blendWith(),
      'SourceFiles/Crab_v2.blend': blendWith(),
      'SourceFiles/Eel.blend': blendWith(),
    }),
    under('Film', project),
    { 'Film/ExternalData/Kit': { link: '../../Library' } },
  );
  return { top, library: aged(join(top, 'Library'), 9, RIG) };
}

describe.each([`//../../Library/${RIG}`, `//../ExternalData/Kit/${RIG}`])(
  'a link of another project to %s',
  (link) => {
    const shot = { 'Film/SourceFiles/Shot.blend': blendWith(link) };

    it('stops the rename of that file, and of no other', async () => {
      const { top, library } = workspace();
      const before = snapshot(put(top, shot));
      await expect(rename(library, 'Crab', 'Lobster')).rejects.toThrow(
        `../Film/SourceFiles/Shot.blend names ${RIG}`,
      );
      expect(snapshot(top)).toEqual(before);
      expect(await rename(library, 'Eel', 'Ray')).toContain('Done');
    });

    it('keeps it from clean', async () => {
      const { top, library } = workspace();
      put(top, shot);
      expect(await clean(library, OLD)).toContain(`KEEP ${RIG}: ../Film/SourceFiles/Shot.blend`);
    });

    it('keeps it from a purge', async () => {
      const { top, library } = workspace();
      await clean(library, OLD);
      put(top, shot);
      expect(await clean(library, { purge: true })).toContain('There is nothing else to purge.');
    });
  },
);
