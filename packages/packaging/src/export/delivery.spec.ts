import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import {
  classic,
  expectRefusal,
  findingsOf,
  folderWith,
  frames,
  profile,
  put,
  snapshot,
  under,
} from '@omoospace/core/testing';
import { READ_ONLY, REWRITTEN } from '@omoospace/formats/testing';
import { linksIn } from '@omoospace/graph/testing';
import { parse } from 'csv-parse/sync';
import { diffPackages } from '../diff/diff';
import { verifyPackages } from '../verify/verify';
import { exportOmoospace } from './export';

const AS = 'CLIENT_{route}_{version}.{frame}.{ext}';
const OWN = /^(Package\.yml|README\.md|SHA256SUMS|Delivery\.csv)$/;
const film = (declared, ...more) =>
  classic(
    profile(
      JSON.stringify({
        packages: [{ name: 'Final', version: '1.0.0', items: ['Contents'], ...declared }],
      }),
    ),
    {
      'SourceFiles/SQ010/Subspace.yml': '',
      'SourceFiles/SQ010/SH0010/Subspace.yml':
        'first: 1001\nlast: 1002\ndescription: \'=HYPERLINK("x"), 蟹\'\n',
    },
    more,
  );
const RENDERS = [
  frames('Contents/Renders/SQ010_SH0010_v002/SQ010_SH0010_v002.#.exr', 1001, 1003),
  frames('Contents/Renders/SQ010_SH0010_v003/SQ010_SH0010_v003.#.exr', 1001, 1002),
  'Contents/Videos/SQ010_SH0010_v003.mov',
  'Contents/Images/Logo.png',
];
const exported = async (root, options) =>
  (await exportOmoospace(root, { out: folderWith(), format: 'dir', ...options }))[0];
const namesIn = (path) =>
  Object.entries(snapshot(path)).flatMap(([name, held]) =>
    held === '/' || OWN.test(name) ? [] : name,
  );

it.each([
  [
    AS,
    [
      'CLIENT_Logo.png',
      'CLIENT_SQ010_SH0010_v003.1001.exr',
      'CLIENT_SQ010_SH0010_v003.1002.exr',
      'CLIENT_SQ010_SH0010_v003.mov',
    ],
  ],
  [
    '{sequence:lowercase}/{shot:3}-{type:kebab-case}-{version:pad(2)}_{frame:6}.{ext:uppercase}',
    [
      'images.PNG',
      'sq010/SH010-renders-v03_001001.EXR',
      'sq010/SH010-renders-v03_001002.EXR',
      'sq010/SH010-videos-v03.MOV',
    ],
  ],
  [
    '{package}/{route}{frame}.{ext}',
    [
      'Final/Logo.png',
      'Final/SQ010_SH0010.mov',
      'Final/SQ010_SH00101001.exr',
      'Final/SQ010_SH00101002.exr',
    ],
  ],
])('names the newest versions as %s', async (as, names) => {
  expect(namesIn((await exported(film({ as, latest: true }, RENDERS))).path)).toEqual(names);
});

it('lists each file in a CSV, tells none of our paths, and verifies', async () => {
  const root = film({}, RENDERS);
  const { path } = await exported(root, { as: AS, latest: true });
  const rows = parse(fs.readFileSync(join(path, 'Delivery.csv')), { bom: true, columns: true });
  const sums = fs.readFileSync(join(path, 'SHA256SUMS'), 'utf8');
  expect(rows.map(({ file }) => file)).toEqual(namesIn(path));
  for (const { file, sha256 } of rows) expect(sums).toContain(`${sha256}  ${file}\n`);
  expect(rows.slice(2)).toMatchObject([
    {
      shot: 'SQ010_SH0010',
      version: 'v003',
      frame: '1002',
      frames: '1001-1002',
      description: '\'=HYPERLINK("x"), 蟹',
    },
    { frame: '', frames: '1001-1002' },
  ]);
  expect(JSON.stringify(snapshot(path))).not.toContain('Contents');
  expect(Object.values(snapshot(join(root, '.omoospace/sent'))).join()).toContain(
    '"own":"Contents/Videos/SQ010_SH0010_v003.mov"',
  );
  expect(await verifyPackages(path)).toMatchObject([{ differences: [] }]);
});

it('is kept while it is unchanged, and differs as any package does', async () => {
  const root = film({ as: AS }, RENDERS);
  const out = folderWith();
  const first = await exported(root, { out, format: 'zip' });
  expect(await exported(root, { out, format: 'zip' })).toMatchObject({ status: 'unchanged' });
  const second = await exported(put(root, { 'Contents/Images/Logo.png': 'new' }), {
    format: 'zip',
  });
  expect(await diffPackages(first.path, second.path)).toMatchObject({
    changed: ['CLIENT_Logo.png', 'Delivery.csv'],
  });
});

it.each([
  [
    '{route}.{frame}.{ext}',
    'SQ010_SH0010_v002.1001.exr and Contents/Renders/SQ010_SH0010_v003/SQ010_SH0010_v003.1001.exr would both',
  ],
  ['{version}.{ext}', 'would both'],
  ['{shot}', 'Logo.png would be delivered as ""'],
  ['{rout}.{ext}', 'Did you mean route?'],
  ['{route:shout}', 'no transform "shout"'],
  ['../{route}', 'starts with a dot'],
  ['{route', 'no partner'],
])('writes nothing for %s', async (as, message) => {
  const root = film({}, RENDERS);
  await expectRefusal(root, () => exported(root, { as, out: join(root, 'dist') }), message);
});

it('check finds a wrong token', async () => {
  expect(await findingsOf(film({ as: '{rout}' }), 'profile-invalid')).toMatchObject([
    { message: expect.stringContaining('{rout}') },
  ]);
});

it.each(['gltf', 'usda', 'nk'])('the links of a .%s lead to the new names', async (kind) => {
  const root = film(
    { as: 'X/{type}/X_{route}.{ext}' },
    { [`Contents/Models/Crab.${kind}`]: REWRITTEN[kind](['../Images/Skin.png']) },
    'Contents/Images/Skin.png',
  );
  const { scenes, findings } = await linksIn((await exported(root)).path);
  expect([scenes[0].links[0].target, findings]).toEqual(['X/Images/X_Skin.png', []]);
});

it('refuses where a new name would break a link', async () => {
  const root = film(
    { as: 'X_{route}.{ext}' },
    { 'Contents/Models/Crab.c4d': READ_ONLY.c4d(['../Images/Skin.png']) },
    'Contents/Images/Skin.png',
  );
  await expect(exported(root)).rejects.toThrow('cannot be rewritten');
});

it('an archive has the whole omoospace with our records, and verifies once it is unzipped', async () => {
  const root = film(
    { items: ['.'] },
    RENDERS,
    'References/Board.png',
    under('.omoospace', { 'cut.json': '{}', 'cache/links': '', 'trash/a': '' }),
  );
  const out = join(root, 'dist');
  const { path } = await exported(root, { out, format: 'zip' });
  expect(await exported(root, { out, format: 'zip' })).toMatchObject({ status: 'unchanged' });
  const unzipped = folderWith();
  execFileSync('unzip', ['-q', path, '-d', unzipped]);
  expect(namesIn(unzipped)).toEqual(
    namesIn(root).filter((name) => !/^dist|^\.omoospace\/(?!cut)/.test(name)),
  );
  expect(await verifyPackages(unzipped)).toMatchObject([{ differences: [], isOmoospace: true }]);
});

it.each([
  [{ 1001: 'a', 1002: 'b', 1004: 'd' }, 'lacks frame 1003', '1001-1002 1004'],
  [{ 1001: 'a', 1002: '' }, 'lacks frame 1002', '1001-1002'],
])('delivers the render %j only with --allowMissing', async (held, lack, listed) => {
  const root = film(
    { as: AS },
    Object.fromEntries(
      Object.entries(held).map(([frame, text]) => [
        `Contents/Renders/SQ010_SH0010.${frame}.exr`,
        text,
      ]),
    ),
  );
  await expect(exported(root)).rejects.toThrow(lack);
  const { path } = await exported(root, { allowMissing: true });
  expect(fs.readFileSync(join(path, 'MISSING.txt'), 'utf8')).toContain(lack);
  expect(fs.readFileSync(join(path, 'Delivery.csv'), 'utf8')).toContain(`,${listed},`);
});

it('lists a render that is short of its shot', async () => {
  const root = film(
    { as: AS },
    {
      'Contents/Renders/SQ010_SH0010.1002.exr': 'b',
      'Contents/Renders/SQ010_SH0010.1003.exr': 'c',
    },
  );
  expect((await exported(root)).faults).toMatchObject([
    { gaps: expect.stringContaining('lacks frame 1001') },
  ]);
});
