import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { put, useEnv } from '@omoospace/core/testing';
import { describeWith } from '@omoospace/formats/testing/blender';
import { check, filesIn, filmWith, run } from '../../testing';
import { averagesOf, pngOf, projectOf } from '../../testing/media';

const STEPS = { edits: { scenes: 'SourceFiles/*.{mlt,kdenlive}', recipe: 'render' } };
const CLIPS = ['../Contents/Images/Red.png', '../Contents/Images/Blue.png'];
const IMAGES = {
  'Contents/Images/Red.png': pngOf(255, 0, 0),
  'Contents/Images/Blue.png': pngOf(0, 0, 255),
};

describeWith('melt')('the recipe render, for an edit', () => {
  it.each(['mlt', 'kdenlive'])(
    'makes a movie of a .%s, and again when a clip changes',
    async (kind) => {
      const root = filmWith(STEPS, IMAGES, {
        [`SourceFiles/Cut.${kind}`]: projectOf(CLIPS.map((path) => [path, 2])),
      });
      const movie = join(root, 'Contents/Videos/Cut.mp4');
      expect((await run(root)).text).toBe('BUILD edits Cut: it has not been built yet\n');
      expect(averagesOf(movie)).toEqual(['red', 'red', 'blue', 'blue']);
      expect((await check(root)).passed).toBe(true);
      await run(put(root, { 'Contents/Images/Blue.png': pngOf(0, 255, 0) }));
      expect(averagesOf(movie)).toEqual(['red', 'red', 'green', 'green']);
    },
  );

  describe('with a melt that hangs once', () => {
    afterEach(() => jest.restoreAllMocks());

    it.each([
      ['before its first frame', ''],
      ['with a part of its file written', 'printf half > "${4#avformat:}";'],
    ])('%s, starts it again', async (_, before) => {
      const root = filmWith(STEPS, IMAGES, {
        'SourceFiles/Cut.mlt': projectOf([[CLIPS[0], 2]]),
        melt: `#!/bin/sh\nif [ "$1" != --version ] && mkdir "$0.hung"; then ${before} exec sleep 600; fi\nexec melt "$@"\n`,
      });
      fs.chmodSync(join(root, 'melt'), 0o755);
      useEnv({ OMOOSPACE_MELT: join(root, 'melt'), OMOOSPACE_MAX_STALL_SECONDS: '2' });
      expect((await run(root)).passed).toBe(true);
      expect(averagesOf(join(root, 'Contents/Videos/Cut.mp4'))).toEqual(['red', 'red']);
    });
  });

  it("takes the project's own output and its settings", async () => {
    const consumer =
      '<consumer mlt_service="avformat" target="../Contents/Videos/Final.mov" vcodec="png"/>';
    const root = filmWith(STEPS, IMAGES, {
      'SourceFiles/Cut.mlt': projectOf([[CLIPS[0], 2]], consumer),
    });
    await run(root);
    expect(Object.keys(filesIn(root, 'Contents/Videos'))).toEqual(['Final.mov']);
    const streams = execFileSync('ffprobe', [
      '-v',
      'error',
      '-show_streams',
      join(root, 'Contents/Videos/Final.mov'),
    ]);
    expect(String(streams)).toContain('codec_name=png');
  });

  it('draws a title on a machine with no display', async () => {
    const title =
      '<filter mlt_service="qtext" argument="Crab" bgcolour="#00ff00" pad="40" geometry="0 0 32 16"/>';
    const project = projectOf([[CLIPS[0], 1]]).replace('</producer>', `${title}</producer>`);
    const root = filmWith(STEPS, IMAGES, { 'SourceFiles/Cut.mlt': project });
    await run(root);
    expect(averagesOf(join(root, 'Contents/Videos/Cut.mp4'))).toEqual(['green']);
  });

  it('fails on a clip that melt cannot load, and keeps the old movie', async () => {
    const root = filmWith(STEPS, IMAGES, { 'SourceFiles/Cut.mlt': projectOf([[CLIPS[0], 2]]) });
    await run(root);
    const movie = fs.readFileSync(join(root, 'Contents/Videos/Cut.mp4'));
    put(root, {
      'SourceFiles/Cut.mlt': projectOf([['../Contents/Clip.mp4', 2]]),
      'Contents/Clip.mp4': 'no movie',
    });
    expect((await run(root)).passed).toBe(false);
    expect(fs.readFileSync(join(root, 'Contents/Videos/Cut.mp4'))).toEqual(movie);
  });
});
