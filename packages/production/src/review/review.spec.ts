import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { script } from '@omoospace/build/testing';
import { pngOf } from '@omoospace/build/testing/media';
import { classic, expectRefusal, folderWith, frames, put, useEnv } from '@omoospace/core/testing';
import { blender, describeWith } from '@omoospace/formats/testing/blender';
import { linksIn } from '@omoospace/graph/testing';
import { imported, withCut } from '../../testing/shots';
import { review } from './review';
import { formatReview } from './review-text';

const COLOURS = {
  R: [255, 0, 0],
  G: [0, 255, 0],
  B: [0, 0, 255],
  W: [255, 255, 255],
  _: [0, 0, 0],
  s: [48, 48, 48],
  '?': [80, 0, 80],
};
const ffmpeg = (...args) =>
  execFileSync('ffmpeg', ['-v', 'error', '-y', ...args], { maxBuffer: 2 ** 28 });

/** One picture for each letter, and none for a space. */
const render = (name, letters, first = 1001) =>
  Object.fromEntries(
    [...letters].flatMap((letter, at) =>
      letter === ' '
        ? []
        : [
            [
              `Contents/Renders/${name}.${String(first + at).padStart(4, '0')}.png`,
              letter === 'x'
                ? pngOf(9, 9, 9).subarray(0, 50)
                : letter === '0'
                  ? ''
                  : pngOf(...COLOURS[letter]),
            ],
          ],
    ),
  );
const shot = (name, text = '') => ({ [`SourceFiles/${name}/Subspace.yml`]: text });

function video(root, path, letters, rate = 24) {
  const folder = folderWith(render('A', letters, 1));
  ffmpeg(
    '-framerate',
    `${rate}`,
    '-i',
    join(folder, 'Contents/Renders/A.%04d.png'),
    '-pix_fmt',
    'yuv420p',
    join(put(root, 'Contents/Videos/'), path),
  );
  return root;
}

/** A pixel of each frame, from a place that has no text. */
function pixelsIn(movie) {
  const bytes = ffmpeg(
    '-i',
    movie,
    '-vf',
    'crop=iw/8:ih/8:iw*7/16:ih/8,scale=1:1',
    '-f',
    'rawvideo',
    '-pix_fmt',
    'rgb24',
    '-',
  );
  return Array.from({ length: bytes.length / 3 }, (_, at) => [
    ...bytes.subarray(3 * at, 3 * at + 3),
  ]);
}
const isNear = (pixel, colour) => pixel.every((value, at) => Math.abs(value - colour[at]) < 20);
const lettersIn = (movie) =>
  pixelsIn(movie)
    .map((pixel) => Object.keys(COLOURS).find((key) => isNear(pixel, COLOURS[key])) ?? `(${pixel})`)
    .join('');

async function made(root, request) {
  const result = await review(root, { cwd: root, out: 'dist/cut.mp4', ...request });
  return {
    ...result,
    said: formatReview(result, root),
    shown: result.out.endsWith('.otio') ? undefined : lettersIn(result.out),
  };
}

describeWith('ffmpeg')('a movie', () => {
  it('plays a shot of another rate for as long as it lasts', async () => {
    const root = classic(
      ['SH0010', 'SH0040'].map((name) => [shot(name, 'frames: 1\nrate: 24'), render(name, 'W')]),
      shot('SH0020', 'frames: 4\nrate: 48'),
      render('SH0020', 'RGBG'),
      shot('SH0030', 'frames: 2\nrate: 12'),
      render('SH0030', 'GR'),
    );
    expect((await made(root)).shown).toBe('WRBGGRRW');
    const { out } = await made(root, { out: 'dist/cut.otio' });
    const { children } = JSON.parse(fs.readFileSync(out, 'utf8')).tracks.children[0];
    const seconds = children.map(
      ({ source_range: { duration } }) => duration.value / duration.rate,
    );
    expect(seconds).toEqual([1 / 24, 4 / 48, 2 / 12, 1 / 24]);
  });

  it('has the shots in the order and at the lengths of the cut', async () => {
    const root = await withCut(classic(), [
      ['SH0020', 1, 2],
      ['BL', 0, 1],
      ['SH0010', 0, 3],
      ['SH0030', 0, 2],
      ['SH0020', 4, 1],
    ]);
    put(
      root,
      render('SH0010_v001', 'WWW'),
      render('SH0010_v002', 'RRG'),
      render('SH0020', 'WBGWRW', 1),
    );
    const { shown, said } = await made(root);
    expect(shown).toBe('BG_RRGssR');
    expect(said).toBe(
      'SH0030  has no render, and gets a slate\nWrote dist/cut.mp4: 9 frames at 24 a second, in 4 shots. Encoded 4 of them.\n',
    );
    expect((await made(root, { route: 'SH0020' })).shown).toBe('BGR');
  });

  it.each([
    ['in the middle', 'RG BR', 'RG?BR', 'frame 1003'],
    ['at both ends', '  GB', '??GB?', 'frames 1001-1002, 1005'],
    ['that is empty', 'R0GBR', 'R?GBR', 'frame 1002'],
    ['that is cut off', 'RGBxR', 'RGB?R', 'frame 1004'],
    ['that is cut off, and comes first', 'xGBGR', '?GBGR', 'frame 1001'],
    ['after the only one', 'G', 'G????', 'frames 1002-1005'],
  ])(
    'marks a missing frame %s, and keeps the next shot in place',
    async (_, letters, shown, lacking) => {
      const root = classic(
        shot('SH0010', 'frames: 5'),
        shot('SH0020'),
        render('SH0010', letters),
        render('SH0020', 'WB'),
      );
      expect(await made(root)).toMatchObject({
        shown: `${shown}WB`,
        said: expect.stringContaining(`lacks ${lacking}\n`),
      });
    },
  );

  it('shows just the range of a shot, and holds a render on twos', async () => {
    const root = classic(
      shot('SH0010', 'first: 1002\nlast: 1003'),
      shot('SH0020'),
      render('SH0010', 'xRGx'),
      render('SH0020', 'R G B W'),
    );
    expect((await made(root)).shown).toBe('RGRRGGBBWW');
  });

  it('takes videos too, at any rate, and marks one that is short or damaged', async () => {
    const root = classic(
      [1, 2, 3, 4].map((at) => shot(`SH00${at}0`, at > 1 ? 'frames: 4\nrate: 24' : '')),
      render('SH0020_v001', 'WWWW'),
      { 'Contents/Videos/SH0040.mov': 'junk' },
    );
    video(root, 'Contents/Videos/SH0010.mp4', 'RGB');
    video(root, 'Contents/Videos/SH0020_v002.mkv', 'GB', 12);
    video(root, 'Contents/Videos/SH0030.mov', 'RG');
    expect((await made(root)).shown).toBe('RGBGGBBRG??????');
  });

  it('prefers the picture to a pass or a plate, and the latest work to an earlier step', async () => {
    const root = classic(
      shot('SH0010'),
      render('SH0010_Anim_v007', 'RR'),
      render('SH0010_Comp_v001', 'GG'),
      render('SH0010_Comp_Depth_v001', 'WW'),
      render('SH0010_Plate_v009', 'BB'),
    );
    for (const path of frames('Contents/Renders/SH0010_Anim_v007.#.png', 1001, 1002))
      fs.utimesSync(join(root, path), 1000, 1000);
    expect((await made(root)).shown).toBe('GG');
  });

  it('encodes only what changed, and never takes itself for a render', async () => {
    const root = classic(
      shot('SH0010'),
      shot('SH0020'),
      render('SH0010', 'RR'),
      render('SH0020', 'GG'),
    );
    const encoded = async (request) =>
      (await made(root, request)).clips.map((clip) => clip.encoded);
    expect([await encoded(), await encoded()]).toEqual([
      [true, true],
      [false, false],
    ]);
    put(root, render('SH0020', ' B'));
    expect([await encoded({ out: 'Contents/Videos/SH0010_Review.mp4' }), await encoded()]).toEqual([
      [false, true],
      [false, false],
    ]);
    expect([(await made(root)).shown, await encoded({ burnIn: false })]).toEqual([
      'RRGB',
      [true, true],
    ]);
  });

  it('burns in the shot, the frame and a stale mark, unless it is told not to', async () => {
    const root = classic(shot('SH0010'), render('SH0010_v001', '__'));
    const cornersOf = async (request) => {
      const { out } = await made(root, { size: '640x360', ...request });
      const hasText = (place) =>
        ffmpeg(
          '-i',
          out,
          '-vf',
          `crop=200:40:${place}`,
          '-f',
          'rawvideo',
          '-pix_fmt',
          'gray',
          '-',
        ).some((value) => value > 150);
      return ['0:320', '440:320', '440:0'].map(hasText);
    };
    expect(await cornersOf()).toEqual([true, true, false]);
    put(root, { 'SourceFiles/SH0010/SH0010_v001.nk': script() });
    fs.utimesSync(
      join(root, 'SourceFiles/SH0010/SH0010_v001.nk'),
      Date.now() / 1000 + 9999,
      Date.now() / 1000 + 9999,
    );
    expect(await cornersOf()).toEqual([true, true, true]);
    expect(await cornersOf({ burnIn: false })).toEqual([false, false, false]);
  });

  it('keeps names, descriptions and paths as text', async () => {
    const text = `description: ${JSON.stringify("{\\c&H0000FF&\\an7\\pos(0,0)\\p1}m 0 0 l 9000 0 9000 900 0 900\nDialogue: ',[x];%{n}:\\")}`;
    const top = folderWith();
    const root = join(top, "100% it's [a]: %04d");
    fs.cpSync(
      classic(
        shot('SH0010', `frames: 2\n${text}`),
        shot('SH0020'),
        shot('SH0030'),
        render('SH0020_蟹 50%', 'RG'),
        render("SH0030_it's", 'BB W'),
      ),
      root,
      { recursive: true },
    );
    expect((await made(root, { size: '640x360' })).shown).toBe('ssRGBB?W');
  });

  it('lays a track under it, to its own length and at its exact rate', async () => {
    const root = classic(
      shot('SH0010', 'frames: 12\nrate: 23.976'),
      shot('SH0020', 'frames: 12\nrate: 23.976'),
    );
    ffmpeg('-f', 'lavfi', '-i', 'sine=d=0.3', join(root, 'Track.wav'));
    const { out } = await made(root, { audio: 'Track.wav' });
    const { streams } = JSON.parse(
      execFileSync('ffprobe', ['-v', 'error', '-show_streams', '-of', 'json', out]),
    );
    expect(streams).toMatchObject([
      { r_frame_rate: '24000/1001', nb_frames: '24', duration: '1.001000' },
      { codec_type: 'audio' },
    ]);
    expect(Number(streams[1].duration)).toBeCloseTo(1.001, 1);
    await expect(made(root, { audio: 'Omoospace.yml' })).rejects.toThrow('has sound');
  });

  describeWith('blender')('of EXR', () => {
    it('shows the finished layer in sRGB, however it is packed', async () => {
      const kinds = [
        ['OPEN_EXR', 'ZIP'],
        ['OPEN_EXR', 'DWAA'],
        ['OPEN_EXR_MULTILAYER', 'PIZ'],
        ['OPEN_EXR_MULTILAYER', 'DWAA'],
      ];
      const root = classic(kinds.map((_, at) => shot(`SH00${at + 1}0`)));
      blender(
        `
scene = bpy.context.scene
bpy.data.objects.remove(bpy.data.objects['Cube'])
scene.world.node_tree.nodes['Background'].inputs[0].default_value = (0.216, 4, 0.051, 1)
scene.render.engine, scene.cycles.samples, scene.cycles.use_denoising = 'CYCLES', 1, False
scene.render.resolution_x, scene.render.resolution_y, scene.frame_end = 60, 34, 2
scene.view_layers[0].use_pass_normal = True
for at, (kind, codec) in enumerate(args[1]):
    settings = scene.render.image_settings
    if hasattr(settings, 'media_type'): settings.media_type = 'MULTI_LAYER_IMAGE' if 'LAYER' in kind else 'IMAGE'
    settings.file_format, settings.exr_codec = kind, codec
    scene.render.filepath = f'{args[0]}/Contents/Renders/SH00{at + 1}0.'
    bpy.ops.render.render(animation=True)`,
        [root, kinds],
      );
      fs.truncateSync(join(root, 'Contents/Renders/SH0020.0002.exr'), 400);
      const pixels = pixelsIn((await made(root)).out);
      expect(pixels.map((pixel) => isNear(pixel, [128, 255, 64]))).toEqual([
        true,
        true,
        true,
        false,
        true,
        true,
        true,
        true,
      ]);
      expect(isNear(pixels[3], COLOURS['?'])).toBe(true);
    }, 120_000);
  });
});

describe('a timeline', () => {
  const film = async () =>
    put(
      await withCut(classic(), [
        ['SH0020', 0, 2],
        ['BL', 0, 3],
        ['SH0010', 1001, 3],
        ['SH0020', 0, 2],
      ]),
      render('SH0010_v002', 'RRG'),
    );

  it('has the same cut, and links that hold', async () => {
    const root = await film();
    const { out } = await made(root, { out: 'dist/cut.otio' });
    const again = await imported('cut.otio', fs.readFileSync(out));
    const cutIn = (folder) =>
      fs.readFileSync(join(folder, '.omoospace/cut.json'), 'utf8').replace(/, "handle": \d+/, '');
    expect(cutIn(again.root)).toBe(cutIn(root));
    expect((await linksIn(out)).scenes[0].links).toMatchObject([
      { state: 'found', target: expect.stringContaining('Contents/Renders/SH0010_v002.') },
    ]);
  });

  it('is written where there is no ffmpeg', async () => {
    useEnv({ OMOOSPACE_FFMPEG: '/nowhere/ffmpeg' });
    const root = await film();
    expect(await made(root)).toMatchObject({
      out: join(root, 'dist/cut.otio'),
      failure: expect.stringContaining('no movie was made'),
    });
    expect(await made(root, { out: 'dist/cut.otio' })).not.toHaveProperty('failure');
  });

  it('is not replaced once someone has worked on it', async () => {
    const root = await film();
    const { out } = await made(root, { out: 'dist/cut.otio' });
    fs.writeFileSync(out, fs.readFileSync(out, 'utf8').replace('"value": 3', '"value": 2'));
    await expectRefusal(
      root,
      () => made(root, { out: 'dist/cut.otio' }),
      'is not a review as omoospace wrote it',
    );
  });
});

it.each([
  [{ out: 'Mine.mp4' }, 'is not a review'],
  [{ out: 'cut.avi' }, 'End it in .mp4'],
  [{ route: 'SH0011' }, 'Did you mean SH0010?'],
  [{ audio: 'Lost.wav' }, 'which is no file'],
  [{ size: 'big' }, 'such as 1280x720'],
])('refuses %j', async (request, message) => {
  const root = classic(shot('SH0010'), { 'Mine.mp4': 'my film' });
  await expectRefusal(root, () => made(root, request), message);
});
