import fs from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { omoospace } from './bench.mjs';
import { scenesFor } from './links.mjs';

const SHOTS = 100;
const FRAMES = 24;
/** What `review` gives x264. */
const ENCODING = '-c:v libx264 -preset veryfast -crf 20 -bf 0 -g 48 -pix_fmt yuv420p';

const padded = (number) => String(number).padStart(4, '0');

export async function outdated(bench) {
  const root = scenesFor(bench)('Many', 'SmallZstd', 20_000);
  // The index trusts no scene that is this fresh.
  await setTimeout(2500);
  bench.run(`omoospace links ${root}`);
  const [ours, links] = bench.race(
    11,
    { command: omoospace('outdated', '--project=Many') },
    { command: omoospace('links', root) },
  );
  bench.report('`outdated`, 20,000 unchanged scenes', ours, '`links`', links);
}

export function review(bench) {
  const root = 'projects/Film';
  const at = (path) => join(bench.root, root, path);
  const frameOf = (shot, frame) =>
    at(`Contents/Renders/SH${padded(shot)}/SH${padded(shot)}.${padded(frame)}.png`);
  bench.write(`${root}/Omoospace.yml`);
  bench.write(`${root}/.nxignore`, '/SourceFiles/\n/Contents/\n');
  bench.write('projects/Made/.keep');
  bench.run(
    `ffmpeg -v error -f lavfi -i testsrc2=s=1280x720:r=24 -frames:v ${2 * FRAMES} projects/Made/%d.png`,
  );
  const render = (shot, take) => {
    fs.mkdirSync(join(frameOf(shot, 1), '..'), { recursive: true });
    return Array.from({ length: FRAMES }, (_, index) => {
      const path = frameOf(shot, index + 1);
      fs.copyFileSync(at(`../Made/${1 + ((index + take) % (2 * FRAMES))}.png`), path);
      return path;
    });
  };
  const shots = Array.from({ length: SHOTS }, (_, index) => index + 1);
  const rows = shots.map((shot) => `SH${padded(shot)},${FRAMES},24\n`);
  bench.write('projects/Made/Shots.csv', `Shot,Frames,Rate\n${rows.join('')}`);
  bench.run('omoospace shots projects/Made/Shots.csv --project=Film');
  const frames = shots.flatMap((shot) => render(shot, shot));
  bench.write('projects/Made/frames.txt', frames.map((path) => `file '${path}'\n`).join(''));

  let take = 0;
  const command = omoospace('review', '--project=Film');
  const [first, changed, bare] = bench.race(
    3,
    { command, before: () => bench.remove(`${root}/.omoospace/cache`, 'dist') },
    { command, before: () => render(SHOTS / 2, ++take) },
    {
      command:
        `ffmpeg -v error -y -f concat -safe 0 -r 24 -i projects/Made/frames.txt ${ENCODING} projects/Made/bare.mp4`.split(
          ' ',
        ),
    },
  );
  bench.report(
    `\`review\`, ${SHOTS} shots of ${FRAMES} frames in 720p`,
    first,
    'One ffmpeg run, with no text',
    bare,
  );
  bench.report('The same after one shot has changed', changed, 'The first `review`', first);
}
