import { realDisk } from '@omoospace/core/disk';
import { folderWith, SEEDED } from '@omoospace/core/testing';
import { REWRITTEN } from '@omoospace/formats/testing';
import fc from 'fast-check';
import { ProjectFolder } from '../resolve/project-folder';
import { readSubgraph } from '../subgraph/subgraph';
import { following } from './following';
import { relinkingsIn } from './retarget';

const SCENES = ['Film/A', 'Film/B'].flatMap((folder) =>
  ['Shot_v001', 'Shot_v002'].flatMap((name) => [`${folder}/${name}.blend`, `${folder}/${name}.nk`]),
);
const FILES = ['Maps/Sky.png', 'Maps/Shot_v001.png', 'Maps/Shot_v002.png', 'Film/Sea.png'];
const paths = fc.subarray(['../../Maps/Sky.png', '../Sea.png', '../../Maps/{blend_name}.png']);
/** For each file, the folder that it moves to, if any, and what is added to its name. */
const moves = fc.tuple(
  ...[...SCENES, ...FILES].map(() =>
    fc.tuple(fc.constantFrom('', '', 'Film', 'Film/A', 'Film/C/D', 'Maps'), fc.boolean()),
  ),
);

it('gives the versions in a folder the changes that each would get alone', async () => {
  let shared = 0;
  await fc.assert(
    fc.asyncProperty(paths, moves, async (links, all) => {
      const files = [...SCENES, ...FILES].map((path, index) => {
        const [folder, isRenamed] = all[index];
        const [, own, name] = /(.*)\/(.*)/.exec(path);
        const to = `${folder || own}/${isRenamed || folder ? `N${index}` : ''}${name}`;
        return { path, to, content: REWRITTEN[name.split('.')[1]]?.(links) ?? '' };
      });
      const [before, after] = ['path', 'to'].map(
        (key) =>
          new ProjectFolder(
            realDisk,
            folderWith(Object.fromEntries(files.map((file) => [file[key], file.content]))),
          ),
      );
      const moved = (path) => files.find((file) => file.path === path)?.to ?? path;
      const graph = await readSubgraph(before);
      const [byFolder, alone] = [true, false].map((isByFolder) =>
        relinkingsIn(graph, after, moved, following(before, moved), {
          scenes: graph.scenes.all(),
          isByFolder,
        }),
      );
      expect(byFolder).toEqual(alone);
      const rewritten = byFolder.filter(({ changes }) => changes.length > 0);
      shared += rewritten.length - new Set(rewritten.map(({ changes }) => changes)).size;
    }),
    { ...SEEDED, numRuns: 100 },
  );
  expect(shared).toBeGreaterThan(10);
});
