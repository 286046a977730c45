import { execFileSync } from 'node:child_process';
import { PNG } from 'pngjs';

export const pngOf = (...colour) =>
  PNG.sync.write({
    width: 32,
    height: 16,
    data: Buffer.alloc(32 * 16 * 4, Buffer.from([...colour, 255])),
  });

/** An edit for melt, of clips with their lengths. */
export const projectOf = (clips, more = '') => `<mlt>
<profile width="32" height="16" frame_rate_num="24" frame_rate_den="1" progressive="1" sample_aspect_num="1" sample_aspect_den="1" display_aspect_num="2" display_aspect_den="1"/>
${more}${clips.map(([path], at) => `<producer id="p${at}"><property name="resource">${path}</property><property name="ttl">1</property></producer>`).join('\n')}
<playlist id="cut">${clips.map(([, length], at) => `<entry producer="p${at}" in="0" out="${length - 1}"/>`).join('')}</playlist>
</mlt>
`;

/** The strongest colour of each frame of a movie. */
export function averagesOf(movie) {
  const flags = [
    '-v',
    'error',
    '-i',
    movie,
    '-vf',
    'scale=1:1',
    '-f',
    'rawvideo',
    '-pix_fmt',
    'rgb24',
    '-',
  ];
  const pixels = execFileSync('ffmpeg', flags);
  return Array.from({ length: pixels.length / 3 }, (_, at) => {
    const pixel = [...pixels.subarray(3 * at, 3 * at + 3)];
    return ['red', 'green', 'blue'][pixel.indexOf(Math.max(...pixel))];
  });
}
