import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { runCheck } from '@omoospace/core/check';
import {
  classic,
  expectRefusal,
  folderWith,
  frames,
  LFS_POINTER,
  put,
  snapshot,
  under,
} from '@omoospace/core/testing';
import { encode } from 'iconv-lite';
import { adopt, collect, convert, fix, movedIn, rename, tagged } from '../../testing';

const TEXTURE = 'Contents/Images/wet röck.png';
const fixAll = (root, more) => fix(root, { contents: true, ...more });

describe('fix', () => {
  it.each([
    ['Comp.nk', 'file "../Contents/Images/wet röck.png"'],
    ['Comp.nk', 'file D:\\Film\\Contents\\Images\\WET RÖCK.PNG\r\n'],
    ['Town.cityproj', 'see wet röck.png.'],
    ['Town.cityproj', 'wet röck.png'.normalize('NFD')],
    ['Cut.fcpxml', 'src="file:///Film/Images/wet%20r%C3%B6ck.png"'],
    ['Cut.xml', '<a>wet r&#246;ck.png</a>'],
    ['Set.json', '"Images\\/wet r\\u00f6ck.png"'],
    ['Run.sh', 'cp Images/wet\\ röck.png out'],
    ['Cut.edl', encode('* FROM CLIP NAME: wet röck.png', 'utf-16le', { addBOM: true })],
    ['Cut.edl', encode('* FROM CLIP NAME: wet röck.png', 'windows-1252')],
    ['Cut.prproj', gzipSync('<FilePath>../Contents/Images/wet röck.png</FilePath>')],
    ['Set.blend', Buffer.from('BLENDER\0\0//../Contents/Images/wet röck.png\0')],
    [
      'Room.max',
      Buffer.concat([Buffer.from([0xd0, 0, 0]), Buffer.from('C:\\x\\wet röck.png', 'utf16le')]),
    ],
    ['Data.dat', Buffer.from('\x01\0\0wet röck.png')],
    ['Big.ma', Buffer.concat([Buffer.alloc(11 * 2 ** 20, 'x\n'), Buffer.from(' "wet röck.png"')])],
    ['Credits.nk', 'file "wet röck.png"'],
    ['credits.py', 'load("wet röck.png")'],
    ['Notes.txt', '贴图wet röck.png'],
    ['.vscode/tasks.json', '"wet röck.png"'],
    ['Game/project.godot', 'icon="../../Contents/Images/wet röck.png"'],
  ])('leaves what %s names (case %#)', async (name, text) => {
    const root = classic(tagged(TEXTURE), { [`SourceFiles/${name}`]: text });
    expect([await fixAll(root), movedIn(root)]).toEqual([
      expect.stringContaining(`SKIP ${TEXTURE}: SourceFiles/${name} names it.\nPass --force`),
      {},
    ]);
  });

  it.each([
    ['SourceFiles/Comp.nk', 'wet röck, xwet röck.png, wet röck.pngs, wet röck.png.old'],
    ['SourceFiles/README.md', 'wet röck.png'],
    ['SourceFiles/Subspace.yml', 'description: wet röck.png'],
    ['.gitignore', 'wet röck.png'],
    ['SourceFiles/Comp.nk.autosave', 'wet röck.png'],
    ['SourceFiles/Thumbs.db', Buffer.from('\x01\0\0wet röck.png')],
    [`${TEXTURE}.meta`, 'name: wet röck.png'],
  ])('is not held by %s (case %#)', async (path, text) => {
    const root = classic(tagged(TEXTURE), { [path]: text });
    await fixAll(root);
    expect(movedIn(root)).toEqual({ [TEXTURE]: 'Contents/Images/WetRöck.png' });
  });

  const SUM = 'd41d8cd98f00b204e9800998ecf8427e';
  const MANY = Array.from(
    { length: 20 },
    (_, at) => `Contents/Audios/Take${'ABCDEFGHIJKLMNOPQRST'[at]}.wav`,
  );
  it.each([
    ['LICENSE', TEXTURE],
    ['LICENSE.CC-BY', TEXTURE],
    ['ASSET_LICENCES.md', TEXTURE],
    ['SourceFiles/ThirdPartyNotices.txt', TEXTURE],
    ['Contents/Credits.csv', TEXTURE],
    ['CHANGELOG.md', TEXTURE],
    ['asset-manifest.json', JSON.stringify([TEXTURE])],
    ['REUSE.toml', TEXTURE],
    ['Contents/All.md5', `${SUM}  Images/wet röck.png`],
    ['Sent.txt', `${SUM}  ${TEXTURE}`],
    ['Overview.md', [TEXTURE, ...MANY].join('\n')],
    ['.github/workflows/render.yml', `run: oiiotool "${TEXTURE}"`],
    ['.gitlab-ci.yml', `script: oiiotool "${TEXTURE}"`],
    ['Jenkinsfile', `sh 'oiiotool "${TEXTURE}"'`],
  ])('is not held by the list %s, and says to mend it', async (path, text) => {
    const root = classic(tagged(TEXTURE), MANY, { [path]: text });
    expect(await fixAll(root)).toMatch(/Mend them afterwards:\n {2}\S+ names Contents.Images.wet/);
    expect(movedIn(root)).toEqual({ [TEXTURE]: 'Contents/Images/WetRöck.png' });
  });

  it('is not held by a report of ours', async () => {
    const root = classic(tagged(TEXTURE));
    await runCheck(root, { format: 'json', outputFile: 'dist/check.json', cwd: root });
    expect(await fixAll(root)).not.toContain('SKIP');
  });

  it.each([
    '####',
    '%04d',
    '$F4',
    '${F4}',
    '<UDIM>',
    '[1-3]',
    '0002',
    '0000',
    '1-3#',
    '{}',
    '_MAPID_',
    '&lt;UDIM&gt;',
    '`padzero(4,$F)`',
  ])('leaves a sequence that is written with %s', async (token) => {
    const root = classic(tagged(frames('Contents/thick fog.#.exr', 1, 3)), {
      'SourceFiles/Comp.nk': `file $JOB/Contents/thick fog.${token}.exr`,
    });
    expect([await fixAll(root), movedIn(root)]).toEqual([expect.stringContaining('SKIP'), {}]);
  });

  it.each([
    ['street = data/main_street.qrs', []],
    ['street = data/$name', ['data/Main_Street.qrs']],
    ['folder = ./data\n', ['data/Main_Street.qrs']],
    ['some data', ['Data/Main_Street.qrs']],
  ])('with %j, renames only what is not named', async (text, moved) => {
    const root = classic(tagged('SourceFiles/Town/data/main_street.qrs'), {
      'SourceFiles/Town/Town.cityproj': text,
    });
    await fix(root);
    expect(Object.values(movedIn(root, 'SourceFiles/Town/'))).toEqual(moved);
  });

  it.each([
    ['Comp.nk', 'file a_plate_%v.####.exr', frames('a_plate_left.#.exr', 1, 3)],
    ['Look.ma', '"a_skin_<UVTILE>.png"', ['a_skin_u1_v1.png', 'a_skin_u2_v1.png']],
    ['Cut.otio', '"name_prefix": "a_fog.",\n "name_suffix": ".exr"', frames('a_fog.#.exr', 1, 3)],
    [
      'Build.py',
      'import os, shot_utils as u\nfrom lib.rig import arm',
      ['shot_utils.py', 'lib/rig.py'],
    ],
    ['Show.ocio', 'search_path: show_luts:more', ['show_luts/A.cube']],
    ['Sim.ma', 'setAttr ".cn" -type "string" "cloth";', ['cloth.xml', 'clothFrame1.mcx']],
    ['my_comp/A.nk', 'file ../my_comp/B.png', ['my_comp/B.png']],
  ])('leaves what %s means by %j', async (name, text, files) => {
    const root = classic(
      under('SourceFiles', { [name]: text }),
      tagged(under('SourceFiles', files)),
    );
    expect([await fix(root), movedIn(root)]).toEqual([expect.stringContaining('SKIP'), {}]);
  });

  it('says that it could only search a format that it does not know', async () => {
    const root = classic(TEXTURE, { 'SourceFiles/Hero.spine': Buffer.from([1, 0, 0, 9]) });
    expect(await fixAll(root)).toContain('could not be read, such as SourceFiles/Hero.spine');
  });

  it('tells files of one name apart by their paths', async () => {
    const root = classic(tagged(under('Contents/Models', ['A/a b.png', 'B/a b.png'])), {
      'Contents/Models/A/A.mtl': 'map_Kd a b.png',
    });
    await fixAll(root);
    expect(movedIn(root, 'Contents/Models/')).toEqual({ 'B/a b.png': 'B/AB.png' });
  });

  it('goes ahead with --force, and lists what breaks', async () => {
    const root = classic(TEXTURE, { 'SourceFiles/Bake.py': 'wet röck.png' });
    expect(await fixAll(root, { force: true })).toContain(
      `These mentions will break. Mend them afterwards:\n  SourceFiles/Bake.py names ${TEXTURE}\n`,
    );
  });

  it('moves nothing while a scene is only a pointer', async () => {
    const root = classic(TEXTURE, { 'SourceFiles/Set.blend': LFS_POINTER });
    await expectRefusal(root, () => fixAll(root), 'git lfs pull');
  });

  it('leaves what a symbolic link points to', async () => {
    const root = classic(tagged(TEXTURE), { 'Contents/Rock.png': { link: 'Images/wet röck.png' } });
    expect(await fixAll(root)).toContain(`SKIP ${TEXTURE}: Contents/Rock.png names it`);
  });
});

describe('a model keeps its material and its texture', () => {
  const model = (stem, texture) => ({
    [`${stem}.obj`]: `mtllib ${stem}.mtl\nf 1/2/3\n`,
    [`${stem}.mtl`]: `newmtl shell\nmap_Kd ${texture}\n`,
    [texture]: '',
  });
  const namesIn = (root, folder) => Object.keys(snapshot(join(root, folder)));

  it('through fix', async () => {
    const root = classic(under('Contents/Models', model('red crab', 'crab shell.png')));
    await fixAll(root);
    expect(namesIn(root, 'Contents/Models')).toEqual([
      'RedCrab.obj',
      'crab shell.png',
      'red crab.mtl',
    ]);
  });

  it('through a fix that moves all three', async () => {
    const root = classic(under('ExternalData', model('Crab', 'shell.png')));
    await fix(root);
    expect(namesIn(root, 'ExternalData/Crab')).toEqual(['Crab.mtl', 'Crab.obj', 'shell.png']);
  });

  it.each([
    ['Contents/Models', 'Contents/Models'],
    ['Contents/Models/Crab', 'Contents/Models/Lobster'],
  ])('through a rename, in %s', async (folder, renamed) => {
    const root = classic('SourceFiles/Crab.blend', under(folder, model('Crab', 'Crab_Shell.png')));
    expect(await rename(root, 'Crab', 'Lobster', { contents: true })).not.toContain('will break');
    expect(namesIn(root, renamed)).toEqual(['Crab.mtl', 'Crab_Shell.png', 'Lobster.obj']);
  });

  it('through adopt, beside another of the same names', async () => {
    const root = put(
      join(folderWith(), 'Film'),
      under('cup', model('model', 'color.png')),
      under('jug', model('model', 'color.png')),
    );
    expect(await adopt(root, { move: true })).not.toContain('SKIP');
    expect(namesIn(root, 'Contents/Models/jug')).toHaveLength(3);
  });
});

describe('adopt --move', () => {
  it.each([
    ['comp/A.nk', '../comp/B.nk', 'comp/B.nk'],
    ['hip/A.hip', '$JOB/hip/B.hip', 'hip/B.hip'],
    ['A.hip', '$JOB/B.hip', 'B.hip'],
  ])('leaves what %s names as %s, though both would move', async (name, text, target) => {
    const root = put(join(folderWith(), 'Film'), tagged(target), { [name]: text });
    await adopt(root, { move: true });
    expect(movedIn(root)).toEqual({});
  });

  it.each([
    ['../plates/a.exr', {}],
    ['../plates/$shot.exr', {}],
    ['/mnt/Film/plates/a.exr', { 'shots/A.nk': 'SourceFiles/shots/A.nk' }],
  ])('breaks no %s', async (written, moved) => {
    const root = put(join(folderWith(), 'Film'), tagged('plates/a.exr', 'b.wav'), {
      'shots/A.nk': `file ${written}`,
    });
    expect(await adopt(root, { move: true })).toContain('SKIP plates/a.exr: shots/A.nk names');
    expect(movedIn(root)).toEqual({ 'b.wav': 'Contents/Audios/b.wav' });
    expect(Object.keys(snapshot(root))).toContain(moved['shots/A.nk'] ?? 'shots/A.nk');
  });
});

it.each([
  [
    'rename',
    (root) => rename(root, 'Crab', 'Lobster'),
    'SourceFiles/Shot.py names SourceFiles/Crab_Rig.py',
  ],
  [
    '--collect',
    (root) => collect(root, 'Crab'),
    'SourceFiles/Crab/Crab_Rig.py names Contents/A.png',
  ],
  ['convert', (root) => convert(root, 'lean'), 'Subspaces/Shot.py names SourceFiles/Crab_Rig.py'],
])('%s goes ahead, and lists the mentions in scripts', async (_, change, line) => {
  const root = classic('Contents/A.png', {
    'SourceFiles/Crab_Rig.py': '# Crab_Rig.py\nload("../Contents/A.png")',
    'SourceFiles/Shot.py': 'load("/mnt/SourceFiles/Crab_Rig.py")',
  });
  expect(await change(root)).toMatch(new RegExp(`will break[^]*  ${line}\n[^]*Done`));
});
