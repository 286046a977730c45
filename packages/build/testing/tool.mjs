// Stands in for a renderer. `tool.mjs <scene> <output> [first last]` writes the scene's text, and
// that of each file that it reads. An output of `own` is the scene's Write node.
import fs from 'node:fs';
import { dirname, resolve } from 'node:path';

const [scene, to, first, last] = process.argv.slice(2);
const text = fs.readFileSync(scene, 'utf8');
const filesOf = (type) =>
  [...text.matchAll(new RegExp(`^${type} \\{\\n file (.*)`, 'gm'))].map(([, path]) =>
    resolve(dirname(scene), path),
  );
const at = (path, frame) => path.replace('####', String(frame).padStart(4, '0'));
const output = to === 'own' ? filesOf('Write')[0] : to;
const hook = fs.existsSync('hook.js') ? fs.readFileSync('hook.js', 'utf8') : '';

fs.appendFileSync(
  'runs.txt',
  `${scene.replace(/^.*[/\\]/, '')}${first ? ` ${first}-${last}` : ''}\n`,
);
for (let frame = Number(first ?? 1); frame <= Number(last ?? 1); frame++) {
  const read = filesOf('Read').map((path) => fs.readFileSync(at(path, frame), 'utf8'));
  const file = at(output, frame);
  fs.writeFileSync(file, `${frame}:${/^# (.*)/m.exec(text)?.[1] ?? ''}(${read.join('+')})`);
  new Function('fs', 'file', 'frame', 'scene', hook)(fs, file, frame, scene);
}
