import { classic, folderWith, lean, profile, testRule } from '../../../testing';

const withProfile = (text) => () => classic(profile(text));
const bomb = Array.from(
  { length: 12 },
  (_, i) => `a${i + 1}: &a${i + 1} [${Array(9).fill(`*a${i}`)}]`,
).join('\n');

testRule('profile-invalid', {
  valid: [
    ['an empty file', withProfile('')],
    ['only comments', withProfile('# To do\n')],
    [
      'empty keys and lists',
      withProfile('name:\ncreators: []\nsoftwares: ~\nworks:\n  -\npackages:\ncheck:\n'),
    ],
    ['keys of other tools', withProfile('name: A\nclient: { id: 7 }\ntools: [a, b]\n')],
    [
      'Markdown with no front matter',
      () => folderWith({ 'OMOOSPACE.md': '# Film: [draft' }, 'Contents/'),
    ],
  ],
  invalid: [
    [
      'bad syntax, with its place',
      withProfile('name: A\ndescription: a: b\n'),
      [{ path: 'Omoospace.yml', severity: 'error', line: 2, column: 14, message: 'in quotes' }],
    ],
    [
      'a tab',
      withProfile('creators:\n\t- name: A\n'),
      [{ line: 2, message: 'Indent with spaces' }],
    ],
    ['a full-width colon', withProfile('name：A\n'), [{ line: 1, message: 'a plain colon' }]],
    [
      'full-width indentation',
      withProfile('creators:\n\u3000- name: A\n'),
      [{ line: 2, message: 'full-width spaces' }],
    ],
    ['a code fence', withProfile('```yaml\nname: A\n```\n'), [{ message: 'code fence' }]],
    [
      'bytes that are no text',
      withProfile(Buffer.from('01000002ff0003', 'hex')),
      [{ message: 'Save the file as UTF-8' }],
    ],
    ['a repeated key', withProfile('name: A\nname: B\n'), [{ line: 2, message: 'given twice' }]],
    [
      'a key repeated in another case',
      withProfile('name: A\nName: B\n'),
      [{ line: 2, message: 'repeats' }],
    ],
    [
      'an unquoted glob',
      withProfile('check:\n  ignore:\n    - *.py\n'),
      [{ line: 3, message: 'in quotes' }],
    ],
    [
      'each wrong field',
      withProfile('name: [A]\ncreators: Studio\nworks:\n  - items: [A]\n'),
      [
        { line: 1, message: 'must be text' },
        { line: 2, message: 'must be a list' },
        { line: 4, column: 5, message: 'has no name' },
      ],
    ],
    [
      'a near miss of a key, as a warning',
      withProfile('name: A\npakages: []\n'),
      [{ severity: 'warning', message: 'Did you mean packages?' }],
    ],
    [
      'a package with no version',
      withProfile('packages: [{ name: A }]'),
      [{ message: 'has no version' }],
    ],
    [
      'a package that would be written elsewhere',
      withProfile('packages: [{ name: a/../b, version: ../1 }]'),
      [{ message: 'The package name' }, { message: 'The version' }],
    ],
    [
      'a package declared twice',
      withProfile('packages:\n- { name: A, version: 1 }\n- { name: a, version: 2 }'),
      [{ line: 3, message: 'twice' }],
    ],
    [
      'a misspelt key of a package',
      withProfile('packages: [{ name: A, version: 1, item: [B] }]'),
      [{ message: 'Did you mean items?' }],
    ],
    [
      'a broken marker',
      () => classic({ 'SourceFiles/A/Subspace.yml': '- a' }),
      [{ path: 'SourceFiles/A/Subspace.yml', line: 1 }],
    ],
    [
      'front matter, by its line in the file',
      () => folderWith({ 'OMOOSPACE.md': '---\nbrief: A\nmakers: [B]\n---\n' }),
      [{ line: 3 }],
    ],
    [
      'a folder outside',
      () => lean(profile('contents_dir: ../Art')),
      [{ message: 'outside the omoospace' }],
    ],
    ['an alias bomb', withProfile(`a0: &a0 x\n${bomb}`), [{ message: 'aliases expand' }]],
    ['an alias to itself', withProfile('works: &a [*a]'), [{ message: 'No anchor' }]],
    [
      'deep nesting',
      withProfile(`a: ${'['.repeat(200)}${']'.repeat(200)}`),
      [{ message: 'OMOOSPACE_MAX_NESTING' }],
    ],
    [
      'nesting that would overflow the stack',
      withProfile(`a: ${'['.repeat(50_000)}${']'.repeat(50_000)}`),
      [{ message: 'OMOOSPACE_MAX_NESTING' }],
    ],
    [
      'a file past the limit',
      withProfile('#'.repeat(5 * 2 ** 20 + 1)),
      [{ message: 'limit of 5 MB' }],
    ],
    [
      'a link to nowhere',
      () => folderWith({ 'Omoospace.yml': { link: 'gone' } }),
      [{ message: 'cannot be read' }],
    ],
  ],
});
