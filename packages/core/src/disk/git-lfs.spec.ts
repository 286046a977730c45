import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { folderWith, put } from '../../testing';
import { realDisk } from './disk';
import { GitLfs } from './git-lfs';
import { readGitSettings } from './git-settings';

const PATHS = [
  ...['A.mov', 'B.MOV', 'a b.mov', 'Rig[o].ztl', 'Rigo.ztl', '#1.ztl', '心.zpr', 'É.zpr', 'é.zpr'],
  ...['d.ztl', '7.ztl', '(a|b)+{c,d}.ztl', '"a".ztl', 'a\\b.ztl', '.a.mov', 'Deep/A.mov'],
  ...['Deep/Er/B.ztl', 'Song.band/Media/Data'],
];
const ROOT = '.gitattributes';
const OWN = 'Film/.gitattributes';
const CLONE = '.git/info/attributes';

describe.each([false, true])('with core.ignoreCase %s,', (ignoresCase) => {
  it.each([
    ...[
      ...[
        '*.mov',
        '*.[mM][oO][vV]',
        'a[[:space:]]b.*',
        '"a b.mov"',
        'Rig\\[o\\].ztl',
        'Rig[o].ztl',
      ],
      ...['\\#1.ztl', '"\\345\\277\\203.zpr"', '???.zpr', 'É.zpr', '\\d.ztl', '[!a-z].ztl'],
      ...['[[:digit:]].ztl', '(a|b)+{c,d}.ztl', '"\\"a\\".ztl"', '"a\\\\\\\\b.ztl"', '/*.mov'],
      ...['Deep/*', 'deep/**', '**/*.band/**', 'Deep/**/*.ztl', 'D**', 'Deep/', '*.band', '!A.mov'],
    ].map((pattern) => ({ [OWN]: `\t${pattern}\tfilter=lfs\r\n# * filter=lfs` })),
    {
      [ROOT]: '*.mov filter=lfs\nA.mov -filter',
      [OWN]: 'Deep/* !filter\n*.ztl filter=lfs filter=x',
    },
    { [ROOT]: '*.mov a\n[attr]a b -text\n[attr]b filter=lfs a', [OWN]: '*.ztl b\n*.zpr -b' },
    { [ROOT]: '*.mov filter=lfs', [OWN]: '[attr]a filter=lfs\n*.ztl a' },
    { [CLONE]: '[attr]a filter=lfs\nA.mov -filter\n*.zpr a', [OWN]: '*.mov a\n*.zpr -filter' },
    { '.git/mine': '*.mov filter=lfs', [OWN]: 'A.mov -filter' },
  ])('agrees with git on %j', (files) => {
    const top = folderWith('Film/');
    const root = join(top, 'Film');
    const git = (...words) =>
      execFileSync('git', words, { cwd: root, encoding: 'utf8', stdio: 'pipe' });
    git('init', '--quiet', '--template=', top);
    const config = `[core]\nignoreCase = ${ignoresCase}\nattributesFile = .git/mine\n`;
    put(top, files, { '.git/config': config });
    const answers = git('check-attr', '-z', 'filter', '--', ...PATHS).split('\0');
    const lfs = new GitLfs(realDisk, root, readGitSettings(root));
    expect(PATHS.filter((path) => lfs.lineFor(path))).toEqual(
      PATHS.filter((_, index) => answers[3 * index + 2] === 'lfs'),
    );
  });
});
