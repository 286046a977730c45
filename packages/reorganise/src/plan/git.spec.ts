import { execFileSync, execSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  folderWith,
  frames,
  inContents,
  inSources,
  put,
  snapshot,
  under,
} from '@omoospace/core/testing';
import { adopt, convert, fix, rename, undo } from '../../testing';
import { gitCommands } from '../move/git-commands';

const LFS = 'filter=lfs diff=lfs merge=lfs -text';
const ODD = [
  'Rig[o]',
  'Take#1',
  "it's",
  'a b',
  'a*',
  'a?b',
  'a\\b',
  '"a"',
  '$a',
  '%a%',
  'a!',
  'a`b',
  'a&b',
  '(a|b)+{c,d}',
  '“心”',
];
const inFilm = (...paths) => paths.flat().map((path) => `Film/${path}`);

/** A repository with all of these files staged. */
function repository(...entries) {
  const top = folderWith(entries);
  const sh = (line) => execSync(line, { cwd: top, encoding: 'utf8' });
  // The attribute is all that is asked of git, so LFS itself need not be installed.
  sh(
    'git init --quiet && git config filter.lfs.process "" && git config filter.lfs.required false',
  );
  sh('git add --all');
  return {
    film: join(top, 'Film'),
    top,
    sh,
    tracked: () => sh('git ls-files -z').split('\0'),
    isInLfs: (path) =>
      execFileSync('git', ['check-attr', 'filter', '--', `Film/${path}`], {
        cwd: top,
        encoding: 'utf8',
      }).endsWith(': lfs\n'),
    runCommandsIn: (said) => said.match(/(?<=^ {2})git .*/gm).forEach(sh),
  };
}

describe('Git LFS', () => {
  const whales = inFilm(
    'Omoospace.yml',
    inSources('Whale_Rig.blend', 'Whale_Fin v2.blend', 'Crab.blend'),
  );

  it.each([
    ['Film/.gitattributes', `Whale_*.blend ${LFS}`, 'Orca_*.blend'],
    ['Film/.gitattributes', `/SourceFiles/Whale_*.blend ${LFS}\r\n`, 'SourceFiles/Orca_*.blend'],
    ['Film/.gitattributes', `*Whale* ${LFS}`, 'SourceFiles/Orca_Fin[[:space:]]v2.blend'],
    ['Film/SourceFiles/.gitattributes', `Whale_* ${LFS}`, 'Orca_*'],
  ])('%s with %j is followed', async (path, text, pattern) => {
    const { film, isInLfs } = repository(whales, { [path]: text });
    const before = snapshot(film);
    expect(await rename(film, 'Whale', 'Orca')).not.toContain('leave Git LFS');
    expect(snapshot(film)['.gitattributes']).toContain(`${pattern} ${LFS}`);
    expect(inSources('Orca_Rig.blend', 'Orca_Fin v2.blend', 'Crab.blend').map(isInLfs)).toEqual([
      true,
      true,
      false,
    ]);
    await undo(film);
    expect(snapshot(film)).toEqual(before);
  });

  it.each([
    ['.gitattributes', `Whale_*.blend ${LFS}`],
    ['.gitattributes', `Film/SourceFiles/Whale_* huge\n[attr]huge big\n[attr]big ${LFS}`],
    ['.gitattributes', `"Film/SourceFiles/\\127hale_*" ${LFS}`],
    ['.git/info/attributes', `Whale_* ${LFS}`],
    ['.gitattributes', `whale_*.BLEND ${LFS}`, true],
  ])(
    "the repository's %s with %j is followed, and stays as it is",
    async (path, text, ...[ignoresCase = false]) => {
      const { film, top, sh, isInLfs } = repository(whales);
      put(top, { [path]: text });
      sh(`git config core.ignoreCase ${ignoresCase}`);
      expect(await rename(film, 'Whale', 'Orca')).toContain('to keep 2 moved files in Git LFS');
      expect(inSources('Orca_Rig.blend', 'Orca_Fin v2.blend', 'Crab.blend').map(isInLfs)).toEqual([
        true,
        true,
        false,
      ]);
      expect(readFileSync(join(top, path), 'utf8')).toBe(text);
    },
  );

  it('keeps a file of any name', async () => {
    const paths = (route) => ODD.map((name) => `SourceFiles/${route}_${name}.ztl`);
    const { film, isInLfs } = repository(inFilm('Omoospace.yml', paths('Whale')), {
      '.gitattributes': `*Whale* ${LFS}`,
    });
    await rename(film, 'Whale', 'Orca');
    expect(paths('Orca').filter((path) => !isInLfs(path))).toEqual([]);
  });

  it('sees the files in a folder that moves', async () => {
    const { film, isInLfs } = repository(whales, {
      '.gitattributes': `Film/SourceFiles/** ${LFS}`,
    });
    await convert(film, 'lean');
    expect(isInLfs('Subspaces/Crab.blend')).toBe(true);
  });

  it('says so where a line takes the new path out', async () => {
    const { film } = repository(whales, {
      '.gitattributes': `*.blend ${LFS}`,
      'Film/SourceFiles/.gitattributes': 'Orca* -filter',
    });
    expect(await rename(film, 'Whale', 'Orca')).toContain('2 files would leave Git LFS');
  });

  it('needs no word where the pattern still holds', async () => {
    const { film } = repository(whales, { '.gitattributes': `*.blend ${LFS}` });
    expect(await rename(film, 'Whale', 'Orca')).not.toMatch(/LFS|gitattributes/);
  });
});

describe('the next commit', () => {
  const odd = ODD.map((name) => `art/A${name}.png`);

  it.each(['Contents/', '/Film/Contents/*', 'Images/\nRenders', 'Film/Contents/**'])(
    'keeps tracked files that move where %j is ignored, and takes no other',
    async (text) => {
      const { film, sh, tracked } = repository(
        { '.gitignore': `${text}\n*.wav\nPrivate*` },
        inFilm('Crab.hip', odd, frames('out/Fog.#.exr', 1, 30), 'art/Private.png', 'Mix.wav'),
        inFilm(
          'Contents/Images/Old.png',
          'Contents/Renders/Fog.0031.exr',
          'Contents/Renders/Old/A.exr',
        ),
      );
      const before = snapshot(film);
      expect(await adopt(film, { move: true })).not.toContain('  git ');
      sh('git add --all');
      expect(
        tracked()
          .filter((path) => /\.(png|exr|wav)$/.test(path))
          .sort(),
      ).toEqual(
        [
          ...under('Film/Contents/Images', odd),
          ...frames('Film/Contents/Renders/Fog.#.exr', 1, 30),
        ].sort(),
      );
      await undo(film);
      expect(snapshot(film)).toEqual(before);
    },
  );

  it.each([
    ['.gitignore', '/Film/art/\nout/'],
    ['Film/.gitignore', 'a?t/A*\no*/*.exr'],
    ['.git/info/exclude', '**/art/*\nout'],
    ['.gitignore', 'film/ART/*\nOUT/', true],
  ])('takes nothing that %s left out with %j', async (path, text, ...[ignoresCase = false]) => {
    const { film, top, sh, tracked } = repository(inFilm('Crab.hip', 'Poster.png'));
    put(top, { [path]: text }, inFilm(odd, frames('out/Fog.#.exr', 1, 30)));
    sh(`git config core.ignoreCase ${ignoresCase}`);
    await adopt(film, { move: true });
    put(film, 'Contents/Images/New.png', 'Contents/Renders/Rain.0001.exr');
    sh('git add --all');
    expect(tracked().filter((each) => /\.(png|exr)$/.test(each))).toEqual(
      inFilm(inContents('Images/New.png', 'Images/Poster.png', 'Renders/Rain.0001.exr')),
    );
    expect(snapshot(film)['.gitignore']).toContain('/Contents/Renders/Fog.*.exr\n');
  });

  it('needs a command where the whole omoospace is ignored', async () => {
    const { film, top, sh, tracked, runCommandsIn } = repository(
      inFilm('Omoospace.yml', 'SourceFiles/Crab.hip'),
    );
    put(top, { '.gitignore': 'Film' });
    runCommandsIn(await rename(film, 'Crab', 'Lobster'));
    sh('git add --all');
    expect(tracked()).toContain('Film/SourceFiles/Lobster.hip');
  });
});

it.each([false, true])('a command names just its files (for Windows: %s)', (isWindows) => {
  const names = isWindows ? ODD.filter((name) => !/["*?\\]/.test(name)) : [...ODD, ':a', 'a\nb'];
  const files = [...names, '-a.b', '100% [a]/A'];
  const { sh, tracked } = repository({ '.gitignore': '*' }, files, 'Rigo', 'a_b', 'ab');
  const paths = files.map((path) => ({ path: path.split('/')[0], isFolder: path.includes('/') }));
  const lines = gitCommands('add --force', paths, isWindows);
  // Without these, double quotes mean the same to cmd, PowerShell and sh.
  if (isWindows) expect(lines.join('')).not.toMatch(/[$%!`\\“”]/);
  lines.forEach(sh);
  expect(tracked().filter(Boolean).sort()).toEqual(files.sort());
});

describe('a change of case', () => {
  const files = inFilm('Omoospace.yml', inSources('crab.hip', 'sea/Subspace.yml', 'sea/Fish.hip'));
  const sourcesOf = (paths) => paths.filter((path) => path.includes('SourceFiles/'));

  it('gets its commands where git ignores case, and so does its undo', async () => {
    const { film, sh, tracked, runCommandsIn } = repository(files);
    sh('git -c user.name=a -c user.email=a@example.com commit --quiet --message=Save');
    sh('git config core.ignoreCase true');
    const before = sourcesOf(tracked());
    runCommandsIn(await fix(film, { rules: ['name-case'] }));
    expect(sourcesOf(tracked())).toEqual(
      inFilm(inSources('Crab.hip', 'Sea/Fish.hip', 'Sea/Subspace.yml')),
    );
    sh('git -c user.name=a -c user.email=a@example.com commit --quiet --message=Save');
    runCommandsIn(await undo(film));
    expect(sourcesOf(tracked())).toEqual(before);
  });

  it('needs none for what git does not track', async () => {
    const { film, sh } = repository({ '.gitignore': 'SourceFiles/' }, files);
    sh('git config core.ignoreCase true');
    expect(await fix(film)).not.toContain('git ');
  });
});
