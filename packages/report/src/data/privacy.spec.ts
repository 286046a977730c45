import { join, relative } from 'node:path';
import { classic, folderWith, profile, put } from '@omoospace/core/testing';
import { blendWith, REWRITTEN } from '@omoospace/formats/testing';
import { reportOf, savedOn } from '../../testing/reports';

const textOf = async (root, options) => JSON.stringify(await reportOf(root, options));

it.each([
  ['a creator', profile('creators: [{ name: Ann, email: secret@studio.ai }]')],
  ['a creator’s wrong address', profile('creators: [{ name: Ann, email: secret@studio }]')],
  ['a description', { 'SourceFiles/Crab/Subspace.yml': 'description: Ask secret@studio.ai.' }],
  ['a note', profile('works: [{ name: A, description: "<secret@studio.example>" }]')],
  ['a file’s name', 'References/Mail from secret@studio.com.pdf'],
  [
    'a sync conflict',
    ['SourceFiles/A.ma', "SourceFiles/A (secret@studio.com's conflicted copy 2026-01-01).ma"],
  ],
])('leaves out the email address of %s, unless it is asked for', async (_, entries) => {
  const root = classic(entries);
  expect(await textOf(root)).not.toContain('secret@');
  expect(await textOf(root, { includePrivate: true })).toContain('secret@');
});

it.each([
  'Icon@2x.png',
  'Icon@1.5x.png',
  'Hero@Walk.fbx',
  'Hero@Walk.v002.ma',
  'Hero@Walk.fbx.meta',
])('takes %s for no address', async (name) =>
  expect(await textOf(classic(`ExternalData/Kit/${name}`))).toContain(name),
);

describe('the folders of', () => {
  it.each([
    '/Users/ann secret/Downloads/Wood.png',
    '/jobs/Secret, Inc. (new)/Wood.png',
    'C:\\Users\\Ann Secret\\Desktop\\Wood.png',
    '\\\\secret\\share\\Wood.png',
    '//../../../secret/Wood.png',
    'D:/Secret/Film/Contents/Wood.png',
    '/mnt/秘密 secret/Wood.png',
  ])('%s are left out, unless they are asked for', async (path) => {
    const root = classic('Contents/Wood.png', { 'SourceFiles/Set.blend': blendWith(path) });
    const { links } = await reportOf(root);
    expect(JSON.stringify(links)).not.toMatch(/secret|ann |Users|jobs|秘密/i);
    expect(links.scenes[0].findings[0].message).toMatch(/^It loads "(\/\/)?….Wood.png"/);
    expect(await textOf(root, { includePrivate: true })).toMatch(/secret/i);
  });

  it('a file that is there are left out of each view, and so is the place of the omoospace', async () => {
    const outside = folderWith('My Secret/Wood.png', 'Other Secret/Wood.png');
    const root = classic('Contents/Sky.png', 'Contents/Renders/Set.exr');
    const loads = [
      join(outside, 'My Secret/Wood.png'),
      relative(join(root, 'SourceFiles'), join(outside, 'Other Secret/Wood.png')),
      join(root, 'Contents/Sky.png'),
    ];
    put(root, { 'SourceFiles/Set.usda': REWRITTEN.usda(loads) });
    savedOn(root, {
      'SourceFiles/Set.usda': 1,
      'Contents/Sky.png': 1,
      'Contents/Renders/Set.exr': 2,
    });
    const data = await reportOf(root);
    for (const part of ['Secret', root, outside]) expect(JSON.stringify(data)).not.toContain(part);
    expect(data.links.paths).toEqual(
      expect.arrayContaining(['…/Wood.png', '…/Wood.png (2)', 'Contents/Sky.png']),
    );
    expect(data.tree.children[0].contents[0].stale).toBe(
      'older than …/Wood.png, which Set.usda loads',
    );
  });

  it.each(['/jobs/client/Ref.mov', 'D:\\Ann Smith\\Ref.mov', 'file:///Volumes/Job/Ref.mov'])(
    '%s are left out of a description',
    async (path) => {
      const root = classic(
        profile(JSON.stringify({ description: `See ${path}, and Contents/A.png` })),
      );
      expect((await reportOf(root)).profile.description).toBe('See …/Ref.mov, and Contents/A.png');
    },
  );

  it('the workspace stay, and so do websites', async () => {
    const root = folderWith(
      'nx.json',
      'Shared/Wood.png',
      'Library/Omoospace.yml',
      'Library/Contents/Sky.png',
      {
        'Film/Omoospace.yml':
          'creators: [{ name: Ann, website: https://example.com/home/ann/work }]',
        'Film/SourceFiles/Set.blend': blendWith(
          '//../../Shared/Wood.png',
          '//../../Library/Contents/Sky.png',
          '//../../../Out/A.png',
        ),
      },
    );
    const data = await reportOf(join(root, 'Film'));
    expect(data.links.paths).toEqual(
      expect.arrayContaining(['../Shared/Wood.png', '../Library/Contents/Sky.png', '…/A.png']),
    );
    expect(data.profile.creators[0].website).toBe('https://example.com/home/ann/work');
  });
});
