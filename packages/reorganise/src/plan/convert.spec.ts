import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { realDisk } from '@omoospace/core/disk';
import { readConfig } from '@omoospace/core/scan';
import {
  classic,
  expectRefusal,
  findingsOf,
  folderWith,
  inSources,
  profile,
  snapshot,
} from '@omoospace/core/testing';
import { convert, movedIn, tagged, undo } from '../../testing';

const textOf = (root) => readFileSync(join(root, 'Omoospace.yml'), 'utf8');
const commentsOf = (text) => text.match(/#.*/g).sort();

const CLASSIC = `# Heading
name: My film # title
description: A short
client: Studio A
creators: # people
  # first
  - name: Studio B # ours
    email: b@example.com
    phone: 007
softwares:
  - name: Blender
    version: 4.10
    plugins:
      - name: Wrangler # handy
        version: 1.10
  - name: Nuke
    plugins: [{ name: Glow, seats: 2 }]
works:
  - name: Heart
    itmes: [Logo.png] # one
packages:
  - name: Kit
    version: 1
    items: [SourceFiles/Film]
    subspaces: [Film_Heart]
`;

it('converts to lean and back, and drops nothing', async () => {
  const root = classic(
    profile(CLASSIC),
    { '.gitignore': '/ExternalData/Scans\n' },
    inSources('Film/Subspace.yml'),
    tagged(
      inSources('Film/Modeling/Heart.blend', 'Film/Liver.blend', '头骨.blend'),
      'Contents/Logo.png',
      'ExternalData/Scans/a.obj',
    ),
  );
  const before = snapshot(root);
  const { profile: old } = readConfig(realDisk, root);
  expect((await convert(root, 'lean')).match(/^(ROUTE|NO HOME).*/gm)).toEqual([
    'NO HOME for the plugins of Nuke, which stay in its entry.',
    'NO HOME for name, which is kept under "unconverted".',
    'ROUTE TouGu -> 头骨 (SourceFiles/头骨.blend)',
    'ROUTE Film_Heart -> Film_Modeling_Heart (SourceFiles/Film/Modeling/Heart.blend)',
  ]);
  const { layout, profile: lean } = readConfig(realDisk, root);
  expect([layout.name, await findingsOf(root), commentsOf(textOf(root))]).toEqual([
    'lean',
    [],
    commentsOf(CLASSIC),
  ]);
  expect(lean.softwares[0]).toEqual(old.softwares[0]);
  expect(lean.packages).toMatchObject([
    { items: ['Subspaces/Film'], subspaces: ['Film_Modeling_Heart'] },
  ]);
  expect([movedIn(root)['ExternalData/Scans/a.obj'], snapshot(root)['.gitignore']]).toEqual([
    'Contents/Packages/Scans/a.obj',
    '/Contents/Packages/Scans\n',
  ]);

  await convert(root, 'classic');
  expect({ ...readConfig(realDisk, root).profile, packages: [] }).toEqual({ ...old, packages: [] });
  expect([movedIn(root), commentsOf(textOf(root))]).toEqual([{}, commentsOf(CLASSIC)]);
  expect(textOf(root)).toMatch(
    /^# Heading\nname: My film[^]*client: Studio A[^]*phone: 007[^]*seats: 2/,
  );
  await undo(root);
  await undo(root);
  expect(snapshot(root)).toEqual(before);
});

it('converts a lean profile in Chinese, whose sources are in the root', async () => {
  const root = folderWith(
    profile(`简述: 短片
记录列表: { 待办: [渲染] }
Contents文件夹: out
主创列表:
  甲: a@example.com # 导演
工具列表:
  Blender: { 版本: 4.10, 扩展列表: Wrangler@2 }
作品列表:
  心脏: Logo.png
  肝: { 内容列表: [Logo.png], 贡献列表: { 建模: 甲 } }
`),
    tagged('Film/Heart.blend', 'Film/Heart.low.blend', 'README.md', 'out/Logo.png'),
  );
  const { creators, softwares } = readConfig(realDisk, root).profile;
  const said = await convert(root, 'classic');
  expect(said.match(/^(ROUTE \S+ -> \S+|NO HOME for [^,]+)/gm)).toEqual([
    'NO HOME for the contributions of 肝',
    'NO HOME for 记录列表',
    'NO HOME for Contents文件夹',
    'ROUTE Film_Heart -> Film_HeartLow',
  ]);
  expect(Object.values(movedIn(root))).toEqual([
    'Contents/Logo.png',
    'SourceFiles/Film/Heart.blend',
    'SourceFiles/Film/Heart.low.blend',
  ]);
  expect([readConfig(realDisk, root).profile, await findingsOf(root)]).toMatchObject([
    { description: '短片', creators, softwares },
    [],
  ]);
  expect(textOf(root)).toMatch(/# 导演[^]*建模: 甲[^]*unconverted:[^]*渲染/);
});

it.each([
  ['the same layout', 'classic', [], 'already has the classic layout'],
  [
    'a folder in the way',
    'lean',
    ['Contents/Packages/A'],
    'Cannot move ExternalData to Contents/Packages',
  ],
  [
    'two entries of one name',
    'lean',
    profile('creators: [{ name: A }, { name: A }]'),
    'is given twice',
  ],
  ['an alias', 'lean', profile('x: &a { name: A }\ncreators: [*a]'), 'YAML alias'],
])('refuses %s', (_, to, files, message) => {
  const root = classic(files);
  return expectRefusal(root, () => convert(root, to), message);
});

it('gives a Chinese profile the classic name, and undo gives it back', async () => {
  const root = folderWith({ 'Omoospace.zh.yml': '简述: 短片\n' }, 'Contents/', 'Subspaces/A.blend');
  const before = snapshot(root);
  await convert(root, 'classic');
  expect([textOf(root), await findingsOf(root)]).toEqual(['description: 短片\n', []]);
  await undo(root);
  expect(snapshot(root)).toMatchObject(before);
  expect(snapshot(root)['Omoospace.yml']).toBeUndefined();
});
