import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { folderWith } from '@omoospace/core/testing';
import { describeWith } from '@omoospace/formats/testing/blender';
import { whyNotWhole } from './cut-off';
import { isSamePicture } from './same-picture';
import { inBlender } from '../../testing/blender';

const PICTURES = ['png', 'jpg', 'gif', 'exr', 'tif', 'dpx', 'bmp', 'webp'];
const MOVIES = ['mp4', 'mov', 'mkv', 'avi'];

describeWith('ffmpeg')('a file of ffmpeg', () => {
  it.each([...PICTURES, ...MOVIES, 'wav'])(
    'is whole as .%s, and not once it is cut off',
    async (kind) => {
      const path = join(folderWith(), `a.${kind}`);
      const source =
        kind === 'wav' ? 'sine=d=0.1' : `testsrc=s=64x64:d=${MOVIES.includes(kind) ? 0.4 : 0.04}`;
      execFileSync('ffmpeg', ['-v', 'error', '-f', 'lavfi', '-i', source, path]);
      const { size } = fs.statSync(path);
      expect(await whyNotWhole(path)).toBeUndefined();
      for (const length of [size - 200, size >> 1, 20].filter((each) => each > 0)) {
        fs.truncateSync(path, length);
        // The index of a TIFF is followed by values that nothing measures.
        if (kind !== 'tif' || length <= size >> 1)
          expect([length, await whyNotWhole(path)]).toEqual([length, 'cut off']);
      }
    },
  );
});

describeWith('blender')('two renders of a frame', () => {
  it('are the same picture, unless a pixel differs', async () => {
    const root = folderWith();
    inBlender(
      root,
      `for format, ending in [('PNG', 'png'), ('JPEG', 'jpg'), ('OPEN_EXR', 'exr'), ('OPEN_EXR_MULTILAYER', 'all.exr')]:
    for name, height in [('a', 1), ('b', 1), ('c', 2)]:
        scene, cube = shot(name + '.blend')
        scene.render.image_settings.file_format, cube.location.y = format, height
        scene.render.use_stamp_hostname = scene.render.use_stamp_memory = True
        scene.render.filepath = '//%s.%s' % (name, ending)
        bpy.ops.render.render(write_still=True)`,
    );
    for (const ending of ['png', 'jpg', 'exr', 'all.exr']) {
      const [a, b, c] = [...'abc'].map((name) => join(root, `${name}.${ending}`));
      expect(fs.readFileSync(a).equals(fs.readFileSync(b))).toBe(false);
      expect([
        ending,
        await isSamePicture(a, b),
        await isSamePicture(a, c),
        await whyNotWhole(a),
      ]).toEqual([ending, true, false, undefined]);
    }
  });
});
