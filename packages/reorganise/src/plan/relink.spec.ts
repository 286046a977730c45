import fs from 'node:fs';
import { basename, join } from 'node:path';
import { journalBase } from '@omoospace/core/disk';
import { readOmoospace } from '@omoospace/core/model';
import {
  classic,
  expectRefusal,
  folderWith,
  frames,
  LFS_POINTER,
  put,
  snapshot,
} from '@omoospace/core/testing';
import {
  blendOf,
  blendWith,
  READ_ONLY,
  renders,
  REWRITTEN,
  strip,
} from '@omoospace/formats/testing';
import { linksIn } from '@omoospace/graph/testing';
import { relink, rename, run, undo } from '../../testing';
import { faultsIn, film, SHOT, workIn } from '../../testing/film';
import { planRelink } from './relink';

const byHand = (root, from, to) => {
  put(root, `${join(to, '..')}/`);
  fs.renameSync(join(root, from), join(root, to));
};
const bytesAt = (root, path) => fs.readFileSync(join(root, path));

it('follows the journals of several earlier moves, to the bytes that relinking at once gives', async () => {
  const root = film();
  const atOnce = film();
  for (const [from, to] of [
    ['Crab', 'Lobster'],
    ['Lobster', 'Film/Prawn'],
    ['Film', 'Movie'],
  ]) {
    await rename(root, from, to, { contents: true, relink: false });
    await rename(atOnce, from, to, { contents: true, relink: true });
  }
  const broken = workIn(root);
  await relink(root);
  expect(workIn(root)).toEqual(workIn(atOnce));
  expect(await relink(root)).toBe('Nothing needs to change.');
  await undo(root);
  expect(workIn(root)).toEqual(broken);
});

it('finds a file and a scene that were moved by hand', async () => {
  const root = film();
  byHand(root, 'Contents/Images/Crab_Shell.png', 'Contents/Maps/Crab_Shell.png');
  byHand(root, SHOT, 'SourceFiles/Film/SQ010/SH0010.blend');
  await relink(root);
  expect(await faultsIn(root)).toEqual([]);
  expect(bytesAt(root, 'SourceFiles/Film/SQ010/SH0010.blend').toString()).toContain(
    '//../../../Contents/Renders/Film_SH0010/Film_SH0010.####',
  );
});

it('never guesses between two, and --from with --to chooses', async () => {
  const root = classic('Contents/A/Sky.png', 'Contents/B/Sky.png', {
    'SourceFiles/Sky.blend': blendWith('//../Old/Sky.png', '//Gone.png'),
  });
  const before = snapshot(root);
  expect(await relink(root)).toMatch(
    /2 files fit, such as Contents.A.Sky.png and [^]*no file fits/,
  );
  expect(snapshot(root)).toEqual(before);
  await relink(root, { from: 'Old', to: 'Contents/B' });
  expect(bytesAt(root, 'SourceFiles/Sky.blend')).toEqual(
    blendWith('//../Contents/B/Sky.png', '//Gone.png'),
  );
});

it("does not take another asset's texture or another shot's frames", async () => {
  const root = classic('Contents/Table/Wood.png', 'Contents/SH0020/Beauty.0001.png', {
    'SourceFiles/Table.usda': REWRITTEN.usda(['../Contents/Table/Wood.png']),
    'SourceFiles/Chair.usda': REWRITTEN.usda(['../Contents/Chair/Wood.png']),
    'SourceFiles/SH0010.nk': REWRITTEN.nk(['../Contents/SH0010/Beauty.####.png']),
  });
  const before = snapshot(root);
  expect(await relink(root)).toMatch(/Table.usda uses it[^]*named after something else/);
  expect(snapshot(root)).toEqual(before);
});

it('follows a folder that was renamed by hand, with a # that means nothing to USD', async () => {
  const root = classic('Contents/Take#1/Sky.png', {
    'SourceFiles/Sky.usda': REWRITTEN.usda(['../Contents/Old/Sky.png']),
  });
  await relink(root);
  expect(String(bytesAt(root, 'SourceFiles/Sky.usda'))).toContain('@../Contents/Take#1/Sky.png@');
});

it("replaces another machine's prefix, by whole folder names", async () => {
  const root = classic('Contents/Images/Sky.png', {
    'SourceFiles/Sky.nk': REWRITTEN.nk(['D:/Maps/Sky.png', 'D:/MapsOld/Sky.png']),
  });
  await relink(root, { from: 'd:\\Maps', to: 'Contents/Images', relative: true });
  expect(String(bytesAt(root, 'SourceFiles/Sky.nk'))).toBe(
    REWRITTEN.nk(['../Contents/Images/Sky.png', 'D:/MapsOld/Sky.png']),
  );
});

it('makes absolute links relative only when asked', async () => {
  const root = classic('Contents/Sky.png');
  put(root, { 'SourceFiles/Sky.blend': blendWith(join(root, 'Contents/Sky.png')) });
  expect(await relink(root)).toBe('Nothing needs to change.');
  await relink(root, { relative: true });
  expect(bytesAt(root, 'SourceFiles/Sky.blend')).toEqual(blendWith('//../Contents/Sky.png'));
});

it('refuses half a prefix', async () => {
  const root = film();
  await expectRefusal(root, () => relink(root, { from: 'Old' }), '--from and --to go together');
});

/** What it said, and whether it exits with 1. */
async function attempt(root, request = {}) {
  const plan = await planRelink(await readOmoospace(root), request);
  return { said: await run(plan), fails: plan.failure?.code === 'broken-link' };
}

const pathsIn = async (root, scene) =>
  (await linksIn(join(root, scene))).scenes[0].links.map(({ raw }) => raw);

describe('a guess', () => {
  const CHAIR = 'SourceFiles/Chair/Chair.usda';
  const unread = (path) => ({ 'SourceFiles/Hall.zpr': `ZBrush\0\0\0\0${path}\0` });
  const other = (path) => ({ 'SourceFiles/Hall.usda': REWRITTEN.usda([`../${path}`]) });

  it.each([
    ['../../Contents/Chair/BaseColor.png', 'Contents/Table/BaseColor.png'],
    ['../../Contents/Chair/Maps/normal_2k.png', 'Contents/Table/Maps/normal_2k.png'],
    ['../../Contents/Images/diffuse.png', 'Contents/Table/diffuse.png'],
    ['../../Contents/Seat/0001.png', 'Contents/Images/0001.png'],
    ['./Textures/BaseColor.png', 'SourceFiles/Table/Textures/BaseColor.png'],
    ['./scene.bin', 'SourceFiles/Table/scene.bin'],
    ['../../Contents/Chair/Oak.png', 'Contents/Table/Oak.png'],
    ['../../Contents/Seat/Oak.png', 'Contents/Table/Oak.png'],
    ['../../Contents/Seat/Oak_Worn.png', 'Contents/Table/Oak_Worn.png', 'Contents/Seat/'],
    ['../../Contents/v002/Oak.png', 'Contents/v001/Oak.png'],
    ['../../Contents/Videos/Sunset.mov', 'Contents/Videos/Proxy/Sunset.mov'],
    ['../../Contents/Images/Oak.png', 'Contents/Images/_old/Oak.png'],
    [
      '../../Contents/Images/Oak.png',
      'ExternalData/Props/Contents/Images/Oak.png',
      'ExternalData/Props/Package.yml',
    ],
    ['../../Contents/Seat/Oak.png', 'Contents/Oak.png', other('Contents/Table/Oak.png')],
    ['../../Contents/Images/Oak.png', 'Contents/Maps/Oak.png', other('Contents/Maps/Oak.png')],
    ['../../Contents/Images/Oak.png', 'Contents/Maps/Oak.png', unread('../Contents/Maps/Oak.png')],
    [
      '../../Contents/Images/Oak.png',
      'Contents/Maps/Oak.png',
      '.omoospace/trash/2026-03-14-093000-4f2a/Contents/Images/Oak.png',
    ],
  ])('is not made from %s to %s (%#)', async (path, file, ...more) => {
    const root = classic({ [CHAIR]: REWRITTEN.usda([path]) }, file, more);
    const { said, fails } = await attempt(root);
    expect([await pathsIn(root, CHAIR), fails]).toEqual([[path], true]);
    expect(said).toMatch(/fits, but |in the trash/);
  });

  it.each([
    ['../../Contents/Images/BaseColor.png', 'Contents/Maps/BaseColor.png'],
    ['../../Contents/Images/BaseColor.png', 'Contents/Images/Chair/BaseColor.png'],
    ['../../Contents/Chair/BaseColor.png', 'Contents/Props/Chair/BaseColor.png'],
    ['../../Contents/Chair/Chair_Normal.png', 'Contents/Props/Chair_Normal.png'],
    ['../../Contents/Seat/Oak_Worn.png', 'Contents/Stool/Oak_Worn.png'],
    ['../../Contents/Images/Oak.png', 'Contents/Woods/Oak.png', { '.gitignore': '*.png' }],
    [
      '../../Contents/Images/Oak.png',
      'Contents/Maps/Oak.png',
      unread('../Contents/Images/Oak.png'),
    ],
    [
      '../Contents/Table/BaseColor.png',
      'Contents/Table/BaseColor.png',
      other('Contents/Table/BaseColor.png'),
    ],
  ])('is made from %s to %s (%#)', async (path, file, ...more) => {
    const root = classic({ [CHAIR]: REWRITTEN.usda([path]) }, file, more);
    const { fails } = await attempt(root);
    expect([await pathsIn(root, CHAIR), fails]).toEqual([[`../../${file}`], false]);
  });

  it('follows a renamed folder only if that has all which is missing from the old one', async () => {
    const names = ['Oak.png', 'Velvet.png', 'Normal.png'];
    const scene = { [CHAIR]: REWRITTEN.usda(names.map((name) => `../../Contents/Seat/${name}`)) };
    const files = names.map((name) => `Contents/Stool/${name}`);
    const whole = classic(scene, files);
    await relink(whole);
    expect(await pathsIn(whole, CHAIR)).toEqual(files.map((file) => `../../${file}`));
    expect((await attempt(classic(scene, files.slice(1)))).said).toContain('Nothing was relinked');
  });

  it('that is not made comes with the options that make it', async () => {
    const root = classic('Contents/Side Table/BaseColor.png', {
      [CHAIR]: REWRITTEN.usda(['../../Contents/Chair/BaseColor.png']),
    });
    const [, from, to] = /--from=(\S+) --to="(.+)"/.exec((await attempt(root)).said) ?? [];
    expect((await attempt(root, { from, to })).fails).toBe(false);
    expect(await pathsIn(root, CHAIR)).toEqual(['../../Contents/Side Table/BaseColor.png']);
  });

  it('takes a strip along whole, and no single frame from elsewhere', async () => {
    const names = frames('Fog.#.png', 1, 3);
    const scene = { 'SourceFiles/Cut.blend': blendOf(strip('//../Contents/Old/', names)) };
    const moved = classic(scene, frames('Contents/New/Fog.#.png', 1, 2));
    expect(await attempt(moved)).toEqual({
      fails: true,
      said: expect.stringContaining('Contents/New/Fog.####.png lacks frame 3'),
    });
    const split = classic(
      scene,
      frames('Contents/Old/Fog.#.png', 1, 2),
      'Contents/New/Fog.0003.png',
    );
    expect((await attempt(split)).said).toContain('Nothing was relinked');
  });
});

describe('--from and --to', () => {
  const SCENE = 'SourceFiles/SQ010/Shot.blend';
  const loading = (...paths) => classic('Contents/Maps/Sky.png', { [SCENE]: blendWith(...paths) });

  it.each([
    ['C:/Show/Contents/Maps/Sky.png', 'C:/Show', '.'],
    ['C:/Show/Contents/Maps/Sky.png', 'C:\\Show\\Contents\\Maps\\', './Contents/Maps/'],
    ['C:/Box/Maps/Sky.png', 'C:/Box', 'SourceFiles/../Contents'],
    ['//Old/Sky.png', '//Old', '//../../Contents/Maps'],
    ['//Old/Sky.png', 'SourceFiles/SQ010/Old', 'ROOT/Contents/Maps'],
    ['//Old/Sky.png', 'ROOT/SourceFiles/SQ010/Old', 'Contents/Maps'],
  ])('turn %s from %s to %s', async (path, from, to) => {
    const root = loading(path);
    const { fails } = await attempt(root, {
      from: from.replace('ROOT', root),
      to: to.replace('ROOT', root),
    });
    expect([await pathsIn(root, SCENE), fails]).toEqual([['//../../Contents/Maps/Sky.png'], false]);
  });

  it('lead out of the omoospace, by a relative or an absolute path', async () => {
    const library = folderWith('Sky.png');
    for (const [to, written] of [
      [`../${basename(library)}`, `//../../../${basename(library)}/Sky.png`],
      [library, `${library}/Sky.png`],
    ]) {
      const root = loading('//../../Contents/Maps/Sky.png');
      await attempt(root, { from: 'Contents/Maps', to });
      expect(await pathsIn(root, SCENE)).toEqual([written]);
    }
  });

  it.each(['Contents/Mpas', 'contents/maps', '.', '../Nowhere', 'P:/Maps', '/no/such/share'])(
    'write no dead path for --to=%s',
    async (to) => {
      const root = loading('//../../Contents/Maps/Sky.png');
      put(root, 'Contents/Images/Sky.png', {
        [SCENE]: blendWith('//../../Contents/Images/Sky.png'),
      });
      const before = snapshot(root);
      expect((await attempt(root, { from: 'Contents/Images', to })).fails).toBe(true);
      expect(snapshot(root)).toEqual(before);
    },
  );

  it('send an output only to a folder that is there', async () => {
    const root = classic('Contents/Renders/', { [SCENE]: blendOf([renders('D:/Out/Shot/Shot_')]) });
    expect((await attempt(root, { from: 'D:/Out', to: 'Contents/Redners' })).fails).toBe(true);
    await attempt(root, { from: 'D:/Out', to: 'Contents/Renders' });
    expect(await pathsIn(root, SCENE)).toEqual(['//../../Contents/Renders/Shot/Shot_']);
  });

  it('move no project folder from under a link that holds', async () => {
    const root = classic('Contents/A/Sky.png', 'Contents/B/Sea.png');
    const script = `Root {\n project_directory ${root}/Contents/A\n}\nRead {\n file Sky.png\n}\n`;
    const before = snapshot(put(root, { 'SourceFiles/A.nk': script }));
    expect((await attempt(root, { from: 'Contents/A', to: 'Contents/B' })).fails).toBe(true);
    expect(snapshot(root)).toEqual(before);
  });
});

describe('a path of another machine', () => {
  it('is mended if it names this omoospace, and else only when asked', async () => {
    const root = classic('Contents/Sky.png', 'Contents/Sea.png');
    const paths = [`D:/${basename(root)}/Contents/Sky.png`, 'D:/Other/Contents/Sea.png'];
    put(root, { 'SourceFiles/A.blend': blendWith(...paths) });
    expect((await attempt(root)).fails).toBe(true);
    expect(await pathsIn(root, 'SourceFiles/A.blend')).toEqual(['//../Contents/Sky.png', paths[1]]);
  });

  it('is also one with backslashes in USD', async () => {
    const root = classic('Contents/Sky.png', {
      'SourceFiles/A.usda': REWRITTEN.usda(['..\\Contents\\Sky.png']),
    });
    expect(await faultsIn(root)).toEqual(['link-case SourceFiles/A.usda']);
    await relink(root);
    expect(await pathsIn(root, 'SourceFiles/A.usda')).toEqual(['../Contents/Sky.png']);
  });
});

describe('renumbered shots', () => {
  const EDIT = 'SourceFiles/Edit.usda';
  const edit = (...shots) => REWRITTEN.usda(shots.map((shot) => `./SH00${shot}.usda`));
  const shots = (...numbers) =>
    classic(...numbers.map((shot) => ({ [`SourceFiles/SH00${shot}.usda`]: REWRITTEN.usda([]) })), {
      [EDIT]: edit(...numbers),
    });
  const renumber = async (root, pairs, more = { relink: false }) => {
    for (const [from, to] of pairs)
      await rename(root, `SH00${from}`, `SH00${to}`, { force: true, ...more });
  };
  const save = (root, path, text) => fs.writeFileSync(join(root, path), text);
  const INSERT = [
    [20, 30],
    [10, 20],
  ];

  it.each([
    ['a chain', INSERT, [20, 30]],
    [
      'a swap, after which no link is dead',
      [
        [10, 90],
        [20, 10],
        [90, 20],
      ],
      [20, 10],
    ],
    [
      'a name that was left twice',
      [
        [10, 30],
        [20, 10],
        [10, 40],
      ],
      [30, 40],
    ],
    [
      'a way back',
      [
        [10, 30],
        [30, 10],
      ],
      [10, 20],
    ],
  ])('follow %s, once', async (_, pairs, meant) => {
    const root = shots(10, 20);
    await renumber(root, pairs);
    expect((await attempt(root)).fails).toBe(false);
    expect(String(bytesAt(root, EDIT))).toBe(edit(...meant));
    expect(await attempt(root)).toEqual({ said: 'Nothing needs to change.', fails: false });
  });

  it('follow a change whose links a later one carried along', async () => {
    const root = shots(10, 20);
    await renumber(root, INSERT);
    await renumber(root, [[20, 25]], { relink: true });
    await relink(root);
    expect(String(bytesAt(root, EDIT))).toBe(edit(25, 30));
  });

  it('leave a link that was rewritten, made since, or copied since', async () => {
    const root = shots(10, 20);
    await renumber(root, INSERT, { relink: true });
    save(root, 'SourceFiles/Trailer.usda', edit(20));
    save(root, 'SourceFiles/Teaser.usda', edit(20, 30));
    const { birthtimeMs } = fs.statSync(join(root, 'SourceFiles/Teaser.usda'));
    if (birthtimeMs > 0) fs.utimesSync(join(root, 'SourceFiles/Teaser.usda'), 1000, 1000);
    expect(await attempt(root)).toEqual({ said: 'Nothing needs to change.', fails: false });
  });

  it('follow a scene that was saved between the two', async () => {
    const root = shots(10, 20);
    await renumber(root, INSERT.slice(0, 1));
    save(root, EDIT, edit(10, 20));
    await renumber(root, INSERT.slice(1));
    await relink(root);
    expect(String(bytesAt(root, EDIT))).toBe(edit(20, 30));
  });

  it.each([
    ['the scene was saved since', (root) => save(root, EDIT, edit(10, 20))],
    ['a shot was deleted', (root) => fs.rmSync(join(root, 'SourceFiles/SH0030.usda'))],
  ])('are refused where %s', async (_, act) => {
    const root = shots(10, 20);
    await renumber(root, INSERT);
    act(root);
    expect(await attempt(root)).toEqual({
      said: expect.stringContaining('passed from one file to another'),
      fails: true,
    });
    expect(String(bytesAt(root, EDIT))).toBe(edit(10, 20));
  });

  it('are refused where a new shot has the old name, until the scene is saved', async () => {
    const root = shots(20);
    await renumber(root, [[20, 30]]);
    save(root, 'SourceFiles/SH0020.usda', edit());
    expect(await attempt(root)).toEqual({
      said: expect.stringContaining('another file has taken the name'),
      fails: true,
    });
    save(root, EDIT, edit(20));
    expect((await attempt(root)).fails).toBe(false);
  });

  it('are not guessed from the dates in a copy of the project', async () => {
    const root = shots(10, 20);
    await renumber(root, INSERT, { relink: true });
    save(root, 'SourceFiles/Trailer.usda', edit(20));
    const copy = folderWith();
    for (const name of ['Omoospace.yml', 'SourceFiles', '.omoospace'])
      fs.cpSync(join(root, name), join(copy, name), { recursive: true });
    const later = new Date(Date.now() + 5000);
    for (const number of [1, 2]) fs.utimesSync(`${journalBase(copy, number)}.json`, later, later);
    expect((await attempt(copy)).said).toContain('Nothing was relinked');
  });

  it('fail --from and --to while the other link is wrong', async () => {
    const root = shots(10, 20);
    await renumber(root, INSERT);
    const request = { from: 'SourceFiles/SH0010.usda', to: 'SourceFiles/SH0020.usda' };
    expect(await attempt(root, request)).toEqual({
      said: expect.stringContaining('it meant what is now SourceFiles/SH0030.usda'),
      fails: true,
    });
  });
});

describe.each(Object.keys(REWRITTEN))('in a .%s', (kind) => {
  const scene = `SourceFiles/Shot.${kind}`;

  it.each(['\t', '\n', '\x01', '\x85'])(
    'a folder with %j is written only if the format holds it',
    async (mark) => {
      const paths = ['../Contents/Sky.png', '../Contents/Sea.png'];
      const root = classic(`Contents/a${mark}b/Sky.png`, 'Contents/Maps/Sea.png', {
        [scene]: REWRITTEN[kind](paths),
      });
      const { fails } = await attempt(root);
      const holds = /^(blend|gltf|glb|otio|dae|(fcp)?xml)/.test(kind);
      const states = (await linksIn(root)).scenes[0].links.map(({ state }) => state);
      expect([states, fails]).toEqual([[holds ? 'found' : 'missing', 'found'], !holds]);
    },
  );
});

describe('the exit status', () => {
  const MOVED = { 'SourceFiles/A.blend': blendWith('//Sky.png'), 'Contents/Sky.png': '' };

  it.each([
    ['a file that is gone', { 'SourceFiles/B.blend': blendWith('//Gone.png') }, true],
    ['a format that is only read', { 'SourceFiles/B.hiplc': READ_ONLY.hiplc(['Sky.png']) }, true],
    [
      'a locked scene',
      { 'SourceFiles/B.blend': blendWith('//Sky.png'), 'SourceFiles/B.blend.lock': '' },
      true,
    ],
    ['a pointer', { 'SourceFiles/B.blend': LFS_POINTER }, true],
    [
      'an old version',
      {
        'SourceFiles/B_v001.blend': blendWith('//Gone.png'),
        'SourceFiles/B_v002.blend': blendWith(),
      },
      false,
    ],
    ['a reference that nothing loads', { 'References/B.blend': blendWith('//Gone.png') }, false],
  ])('with %s, after mending the rest', async (_, more, fails) => {
    const root = classic(MOVED, more);
    expect((await attempt(root)).fails).toBe(fails);
    expect(bytesAt(root, 'SourceFiles/A.blend')).toEqual(blendWith('//../Contents/Sky.png'));
  });
});
