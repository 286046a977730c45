// What a report says of shots: their versions, frames, stale marks and pictures.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { PLATE, script, SHOT, shotFilm, WAYS } from '../packages/build/testing';
import { classic, frames, inSources, put } from '../packages/core/testing';
import { blendOf, image, renders } from '../packages/formats/testing/blend';
import { describeWith } from '../packages/formats/testing/blender';
import { pngOf } from '../packages/report/testing/images';
import {
  allOf,
  chosen,
  inChromium,
  link,
  names,
  node,
  page,
  reportOn,
  savedOn,
  showFile,
  textOf,
} from './report-page';
import { Studio } from './studio';

const studio = new Studio('report-shots');
const PNG = pngOf(16, 9, () => [255, 128, 0, 255]);
const pictures = (pattern, first, last, bytes = PNG) =>
  Object.fromEntries(frames(pattern, first, last).map((path) => [path, bytes]));

/** SH010 was saved after its render, and SH020 before. Each has a later comp, and a movie from that. */
function film() {
  const root = classic({
    'SourceFiles/SH020.Subspace.yml': 'frames: 12\ndescription: The crab wakes',
  });
  for (const [shot, day, length] of [
    ['SH010', 10, 12],
    ['SH020', 2, 8],
  ]) {
    const render = (version) => `Contents/Renders/${shot}/v00${version}/Beauty.#.png`;
    const latest = `../${render(8).replace('#', '####')}`;
    const texture = `Contents/Images/${shot}_Bark.png`;
    const scene = blendOf([renders(`//${latest}`), image(`//../${texture}`)]);
    savedOn(1, root, { [texture]: PNG });
    savedOn(day, root, { [`SourceFiles/${shot}_v003.blend`]: scene });
    savedOn(20, root, { [`SourceFiles/${shot}_v002.blend`]: scene });
    for (let version = 1; version <= 8; version++)
      savedOn(version, root, pictures(render(version), 1, length));
    savedOn(12, root, {
      [`SourceFiles/${shot}_v012.nk`]: script({
        reads: latest,
        writes: `../Contents/Videos/${shot}.mov`,
      }),
    });
    savedOn(13, root, { [`Contents/Videos/${shot}.mov`]: '' });
  }
  return savedOn(8, root, pictures('Contents/Renders/SH010/v008/Beauty.#.png', 4, 5, ''));
}

let root, report;
beforeAll(() => {
  root = film();
  report = reportOn(studio.withPlugin(), root);
});

inChromium(() => {
  it('lists the stale contents with their causes, as trace does', async () => {
    const causes = [
      'older than its source SH010_v003.blend',
      'made by SH010_v012.nk from Contents/Renders/SH010/v008/Beauty.####.png, which is out of date',
    ];
    await showFile(report);
    expect(await node('SH010').getAttribute('aria-label')).toContain('2 outdated contents');
    expect(await node('SH020').getAttribute('aria-label')).not.toContain('outdated');
    await link(/^Stale/);
    expect(await allOf('main .name')).toEqual(['SH010', 'v008/Beauty.####.png', 'SH010.mov']);
    expect(await allOf('main .why')).toEqual(causes);
    const traced = studio.run(`omoospace trace "${root}/Contents"`);
    expect(traced.match(/(?<=:\d\d {2}).+/g)).toEqual(causes);
    await link('SH010');
    expect(await chosen()).toBe('SH010');
  });

  it('says what made a content, and why it is out of date', async () => {
    const built = shotFilm(WAYS[0][1]);
    studio.run(`omoospace build "${built}"`);
    put(built, { [PLATE]: 'sea' });
    await showFile(reportOn(studio, built), 'route=SH010');
    expect(await textOf('.details')).toMatch(
      /out of date.*Plate\.txt changed Made from SH010\.nk by the step frames/i,
    );
    expect(studio.run(`omoospace trace "${built}/${SHOT}"`)).toMatch(/Plate\.txt changed/);
  });

  it.each([
    ['SH010', '.empty', '1–12 (12 frames) Empty 4–5', 2 / 12],
    ['SH020', '.gap', '1–8 (8 frames, and SH020 has 12) Missing 9–12', 4 / 12],
  ])('draws the frames that %s lacks', async (route, part, text, share) => {
    await showFile(report, `route=${route}`);
    expect(await textOf('.frames')).toBe(text);
    const widthOf = async (selector) => (await page.locator(selector).first().boundingBox()).width;
    expect((await widthOf(`.strip ${part}`)) / (await widthOf('.strip'))).toBeCloseTo(share, 1);
  });

  it('tags the latest version of each kind, and has the newest first', async () => {
    await showFile(report, 'route=SH020');
    expect(await allOf('[aria-label=Sources] .title')).toEqual([
      'SH020_v012.nk latest',
      'SH020_v003.blend latest',
      'SH020_v002.blend earlier version',
    ]);
    expect((await allOf('.items .items .title')).slice(0, 2)).toEqual([
      'v008/Beauty.####.png latest',
      'v007/Beauty.####.png earlier version',
    ]);
  });

  it.each([
    ['crab wakes', ['SH020']],
    ['Beauty.0008.png', ['SH010', 'SH020']],
    ['beauty.0009', ['SH010']],
    ['Beauty.0013.png', []],
  ])('finds %s in %j', async (typed, expected) => {
    await showFile(report);
    await page.getByRole('searchbox').fill(typed);
    expect((await names()).slice(1)).toEqual(expected);
  });

  it('shows each shot in the order of the cut, with its status, also before its render', async () => {
    const cut = classic(inSources('Crab.ma'), {
      'Contents/Renders/Crab.png': PNG,
      'Contents/Renders/SQ010_SH0010.png': PNG,
    });
    studio.write(
      'shots.csv',
      'Sequence,Shot,Frames,Status\nSQ020,SH0020,9,wip\nSQ010,SH0010,9,final\nSQ020,SH0010,9,\n',
    );
    studio.run(`omoospace shots shots.csv --project="${cut}"`);
    await showFile(reportOn(studio, cut), 'view=pictures');
    expect((await allOf('.contact section')).slice(0, 3)).toEqual([
      'SQ0201 No render yet SH0020 wip',
      'SQ0101 SH0010 finalSQ010_SH0010.png',
      'SQ0201 No render yet SH0010',
    ]);
  });

  describeWith('ffmpeg')('with ffmpeg', () => {
    it('has a thumbnail of an .MTS, and of a WebP that is named .jpg', async () => {
      const media = classic(inSources('Clip.ma', 'Still.ma'), 'Contents/Images/');
      const write = (name, ...options) =>
        execFileSync('ffmpeg', [
          '-v',
          'error',
          '-f',
          'lavfi',
          '-i',
          'testsrc=d=2:s=512x288',
          ...options,
          join(media, 'Contents/Images', name),
        ]);
      write('Clip.MTS');
      write('Still.jpg', '-frames', '1', '-f', 'webp');
      await showFile(reportOn(studio, media), 'view=pictures');
      const widths = (all) =>
        Promise.all(all.map((each) => each.decode().then(() => each.naturalWidth)));
      expect(await page.locator('.tiles img').evaluateAll(widths)).toEqual([256, 256]);
    });
  });
});
