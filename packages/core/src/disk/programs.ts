// Finds the programs that users have installed.
import fs from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, isAbsolute, join, parse, resolve } from 'node:path';
import { ignoringFsErrors } from '../base/error';
import { compareNaturally } from '../base/text';
import { realDisk, tryList } from './disk';

type Environment = Record<string, string | undefined>;

/** Where installers put a program, from the folder of applications. A `*` stands for a version. */
const INSTALLED: Record<string, Partial<Record<NodeJS.Platform, string[]>>> = {
  blender: {
    win32: ['Blender Foundation/Blender*', 'Steam/steamapps/common/Blender'],
    darwin: ['Blender*.app/Contents/MacOS'],
  },
  melt: {
    win32: ['Shotcut', 'kdenlive/bin'],
    darwin: ['Shotcut.app/Contents/MacOS', 'kdenlive.app/Contents/MacOS'],
  },
  ffmpeg: {
    win32: ['ffmpeg*/bin', 'Shotcut', 'kdenlive/bin'],
    darwin: ['Shotcut.app/Contents/MacOS', 'kdenlive.app/Contents/MacOS'],
  },
};

/** The environment variable that names a program: `OMOOSPACE_BLENDER`. */
export const variableFor = (name: string) =>
  `OMOOSPACE_${name
    .replace(/^.*[/\\]|\.(exe|cmd|bat)$/gi, '')
    .replace(/\W+/g, '_')
    .toUpperCase()}`;

/**
 * The absolute path of a program, since Windows would look in the working directory first. A name
 * with a slash starts from `from`, and any other is also sought in `more`.
 */
export function findProgram(
  name: string,
  { from = '.', more = [] }: { from?: string; more?: readonly string[] } = {},
  env: Environment = process.env,
  platform = process.platform,
): string | undefined {
  const named = env[variableFor(name)]?.replace(/^"(.*)"$/, '$1');
  const wanted = named || name;
  const onPath = (env['PATH'] ?? '').replaceAll('"', '').split(delimiter).filter(isAbsolute);
  const paths = /[/\\]/.test(wanted)
    ? [resolve(named ? '.' : from, wanted)]
    : [...onPath, ...more, ...installedFoldersOf(wanted, env, platform)].map((folder) =>
        join(folder, wanted),
      );
  const endings = platform === 'win32' ? ['.exe', '.com', '.cmd', '.bat'] : [''];
  const hasEnding = endings.includes(parse(wanted).ext.toLowerCase());
  return paths
    .flatMap((path) => (hasEnding ? path : endings.map((ending) => path + ending)))
    .find(isRunnable);
}

const isRunnable = (path: string) =>
  realDisk.follow(path) === 'file' &&
  ignoringFsErrors(() => (fs.accessSync(path, fs.constants.X_OK), true));

/** The newest version comes first. */
function installedFoldersOf(name: string, env: Environment, platform: NodeJS.Platform): string[] {
  const tops =
    platform === 'win32'
      ? [env['ProgramFiles'], env['ProgramFiles(x86)']].flatMap((top) => top ?? [])
      : ['/Applications', join(env['HOME'] ?? homedir(), 'Applications')];
  const descend = (folders: string[], pattern: string) => {
    const [start = '', end] = pattern.split('*');
    if (end === undefined) return folders.map((folder) => join(folder, start));
    return folders.flatMap((folder) =>
      (tryList(realDisk, folder)?.folders ?? [])
        .filter((each) => each.startsWith(start) && each.endsWith(end))
        .sort((a, b) => compareNaturally(b, a))
        .map((each) => join(folder, each)),
    );
  };
  return (INSTALLED[name]?.[platform] ?? []).flatMap((path) =>
    path.split('/').reduce(descend, tops),
  );
}
