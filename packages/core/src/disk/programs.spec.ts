import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith } from '../../testing';
import { findProgram, variableFor } from './programs';

function installed(...paths) {
  const top = folderWith(paths);
  for (const path of paths) chmodSync(join(top, path), 0o755);
  return top;
}

it('takes the variable before the path, and never the working directory', () => {
  const top = installed('bin/blender', 'my tools/blender-4', 'blender');
  const env = { PATH: `.:${join(top, 'bin')}` };
  expect(findProgram('blender', { from: top }, env)).toBe(join(top, 'bin/blender'));
  const named = join(top, 'my tools/blender-4');
  expect(findProgram('blender', {}, { ...env, OMOOSPACE_BLENDER: `"${named}"` })).toBe(named);
  expect(
    findProgram('blender', {}, { ...env, OMOOSPACE_BLENDER: join(top, 'gone') }),
  ).toBeUndefined();
  expect(findProgram('./blender', { from: top }, {})).toBe(join(top, 'blender'));
});

it('finds the newest Blender where Windows and macOS install it', () => {
  const windows = ['4.2', '4.10'].map(
    (version) => `Blender Foundation/Blender ${version}/blender.exe`,
  );
  const top = installed(...windows, 'Applications/Blender.app/Contents/MacOS/blender');
  expect(findProgram('blender', {}, { ProgramFiles: top }, 'win32')).toBe(join(top, windows[1]));
  expect(findProgram('blender', {}, { HOME: top }, 'darwin')).toMatch(/Blender\.app/);
});

it('names the variable of any program', () => {
  expect(['melt', 'C:\\Nuke\\Nuke15.1.exe'].map(variableFor)).toEqual([
    'OMOOSPACE_MELT',
    'OMOOSPACE_NUKE15_1',
  ]);
});
