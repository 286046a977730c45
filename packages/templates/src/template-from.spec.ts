import { chmodSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { realDisk } from '@omoospace/core/disk';
import { folderWith, put, SEEDED, snapshot } from '@omoospace/core/testing';
import fc from 'fast-check';
import { planIn, run, treeOf } from '../testing';
import { planTemplateFrom } from './template-from';

const film = (...entries) => put(join(folderWith('MyFilm/'), 'MyFilm'), entries);

async function recreated(source, replace, request) {
  const root = folderWith();
  await run(planTemplateFrom(realDisk, { workspaceRoot: root, source, name: 'made', replace }));
  await run(planIn(root, 'made', request));
  return root;
}

const tricky = [
  'MyFilm',
  'no',
  '%',
  '%X%',
  '%PERCENT%',

  '$X;',
  '{{if X}}',
  '&amp;',
  "'",
  ' ',
  'Cafe\u0301',
  '头',
  '!',
  ';',
  '#',
  '.yml',
  '.json',
  '.xml',
];
const name = fc
  .array(fc.constantFrom(...tricky), { minLength: 1, maxLength: 3 })
  .map((parts) => `${parts.join('')}`.replace(/ $/, '_'));
const text = fc
  .array(
    fc.constantFrom(
      ...tricky,
      '%A:b%',
      '\n',
      '\r\n',
      '\t',
      ']]>',
      '<a>',
      '<!--',
      '<!ENTITY',
      '<?xml ',
      '</file>',
      '"',
      '\uFEFF',
      '\u00a0',
      ': ',
    ),
  )
  .map((parts) => parts.join(''));
const content = fc.oneof(text, text, fc.uint8Array().map(Buffer.from), fc.constant(undefined));
const entry = fc.tuple(
  fc.array(fc.constantFrom('a', 'MyFilm b', '%c%'), { maxLength: 2 }),
  name,
  content,
);

it('folder -> template -> folder is identical, byte for byte', () =>
  fc.assert(
    fc.asyncProperty(
      fc.uniqueArray(entry, { selector: ([, each]) => each }),
      fc.boolean(),
      async (entries, replaces) => {
        const source = film(
          entries.map(([folders, each, held]) => ({
            [[...folders, each].join('/') + (held === undefined ? '/' : '')]: held ?? '',
          })),
        );
        const root = await recreated(source, replaces ? ['MyFilm=PROJECT_NAME', 'no=WORD'] : []);
        expect(snapshot(join(root, 'out/MyFilm'))).toEqual(snapshot(source));
      },
    ),
    { ...SEEDED, numRuns: 200 },
  ));

it('makes variables, keeps text inline and binaries beside it, and keeps a script runnable', async () => {
  const source = film(
    {
      'Omoospace.yml': 'name: MyFilm\n',
      'MyFilm_Cut.bin': Buffer.from('MyFilm\0'),
      'go.sh': '#!/bin/sh\n',
    },
    '.git/HEAD',
  );
  chmodSync(join(source, 'go.sh'), 0o755);
  const root = await recreated(source, ['MyFilm=PROJECT_NAME'], { name: 'Ad #2' });
  expect(treeOf(join(root, 'out/Ad #2'))).toEqual({
    'Omoospace.yml': 'name: "Ad #2"\n',
    'Ad #2_Cut.bin': 'MyFilm\0',
    'go.sh': '#!/bin/sh\n',
  });
  expect(statSync(join(root, 'out/Ad #2/go.sh')).mode & 0o100).toBe(0o100);
  expect(treeOf(root)['tools/omoospace/templates/made.xml']).toMatch(
    /src="made.files\/0001.bin"[^]*CDATA\[name: %PROJECT_NAME%/,
  );
  await expect(
    planTemplateFrom(realDisk, { workspaceRoot: root, source, name: 'made' }),
  ).rejects.toThrow('already exists');
});

it("leaves out an omoospace's caches, journals and trash", async () => {
  const source = film('Notes.txt', '.omoospace/journal/0001.json', '.omoospace/trash/A/Old.blend');
  const root = folderWith();
  const plan = await planTemplateFrom(realDisk, { workspaceRoot: root, source, name: 'made' });
  expect(plan.notes.join('\n')).toContain('Left out .omoospace,');
  await run(plan);
  const text = snapshot(root)['tools/omoospace/templates/made.xml'];
  expect([...text.matchAll(/<f\w+ name="(.*?)"/g)].map(([, each]) => each)).toEqual([
    '%PROJECT_NAME%',
    'Notes.txt',
  ]);
});
