// A rename either keeps every link, or changes nothing.
import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { compress, init } from '@bokuweb/zstd-wasm';
import { readOmoospace } from '@omoospace/core/model';
import { classic, LFS_POINTER, put, snapshot, under } from '@omoospace/core/testing';
import {
  blendOf,
  blendWith,
  image,
  property,
  READ_ONLY,
  REWRITTEN,
} from '@omoospace/formats/testing';
import { zipSync } from 'fflate';
import { encode } from 'iconv-lite';
import { collect, convert, rename, run } from '../../testing';
import { faultsIn, film, RIG, SHOT, workIn } from '../../testing/film';
import { planRename } from '../plan/rename';

beforeAll(() => init());
afterEach(() => jest.restoreAllMocks());

const renameRig = (root, more) => rename(root, 'Crab', 'Lobster', more);
const binary = (...parts) =>
  Buffer.concat(['\x01\0\0\0', ...parts, '\0\0'].map((part) => Buffer.from(part)));
const PATH = 'P:\\Film\\SourceFiles\\Crab.blend';

async function expectStop(root, change, line) {
  const before = snapshot(root);
  await expect(change(root)).rejects.toMatchObject({
    code: 'broken-link',
    message: expect.stringContaining(line),
  });
  expect(snapshot(root)).toEqual(before);
}

describe.each([
  ['SourceFiles/Sim.hiplc', () => READ_ONLY.hiplc(['Crab.blend'])],
  ['SourceFiles/Comp.nk', () => REWRITTEN.nk(['$JOB/SourceFiles/Crab.blend'])],
  ['ExternalData/Kit/A.blend', () => blendWith('//../../SourceFiles/Crab.blend')],
  ['SourceFiles/Game/A.blend', () => blendWith('//../Crab.blend')],
  ['SourceFiles/Game/A.tscn', () => 'path="../Crab.blend"'],
  ['SourceFiles/Other/A.blend', () => blendWith('//../Crab.blend')],
  ['SourceFiles/.old/A.blend', () => blendWith('//../Crab.blend')],
  ['Contents/.old/A.c4d', () => binary(PATH)],
  ['StagedData/A.c4d', () => binary(PATH)],
  ['SourceFiles/A.psd', () => binary(encode(PATH, 'utf-16be'))],
  ['SourceFiles/A.unheard', () => binary('x', encode(PATH, 'utf-16le'))],
  ['SourceFiles/A.als', () => gzipSync(`<Path Value="${PATH}"/>`)],
  ['SourceFiles/A.toe', () => Buffer.from(compress(binary(PATH)))],
  ['SourceFiles/A.drp', () => Buffer.from(zipSync({ 'pool/a.xml': binary(PATH) }))],
  ['SourceFiles/A.kra', () => Buffer.from(zipSync({ doc: gzipSync(`"${PATH}"`) }))],
  ['SourceFiles/A.blend', () => blendWith('//Sky.png').subarray(0, 40)],
  ['SourceFiles/A.blend', () => LFS_POINTER],
  ['SourceFiles/A.c4d', () => LFS_POINTER],
  ['SourceFiles/A.als', () => Buffer.concat([gzipSync('a').subarray(0, 10), Buffer.alloc(9, 255)])],
])('%s (case %#)', (path, bytesOf) => {
  const start = () =>
    film(
      { [path]: bytesOf() },
      'SourceFiles/Game/project.godot',
      'SourceFiles/Other/Omoospace.yml',
    );

  it('stops a rename, and is named', () => expectStop(start(), renameRig, `  ${path}`));

  it('with force, is listed and left, and the other scenes are relinked', async () => {
    const root = start();
    const before = fs.readFileSync(join(root, path));
    expect(await renameRig(root, { force: true })).toMatch(new RegExp(`  ${path}[^]*1 relinked`));
    expect(fs.readFileSync(join(root, path))).toEqual(before);
  });
});

it.each([
  ['a placeholder', 'SourceFiles/.Logo.c4d.icloud', 'Logo.c4d: it is only in the cloud'],
  ['a symbolic link', { 'Contents/Rig.blend': { link: `../${RIG}` } }, 'Contents/Rig.blend must'],
  [
    'a symbolic link in a unit',
    under('SourceFiles/Game', { 'project.godot': '', 'Rig.bin': { link: '../Crab.blend' } }),
    'Game/Rig.bin must',
  ],
])('%s stops it', (_, more, line) => expectStop(film(more), renameRig, line));

it.each([
  ['openSync', 'SourceFiles/Set/Logo.c4d'],
  ['readdirSync', 'SourceFiles/Game/Levels'],
])('no permission for %s stops it', async (call, path) => {
  const root = film(
    { 'SourceFiles/Set/Logo.c4d': binary() },
    under('SourceFiles/Game', ['project.godot', 'Levels/A.tscn']),
  );
  const real = fs[call];
  const denied = async () => {
    const spy = jest.spyOn(fs, call).mockImplementation((file, ...rest) => {
      if (file === join(root, path)) throw Object.assign(new Error(), { code: 'EACCES' });
      return real(file, ...rest);
    });
    return renameRig(root).finally(() => spy.mockRestore());
  };
  await expectStop(root, denied, `${path}: permission denied`);
});

it.each([
  ['collect', (root, more) => collect(root, 'Crab', more)],
  ['convert', (root, more) => convert(root, 'lean', more)],
])('%s stops too, but for --no-relink', async (_, change) => {
  const root = film({ 'SourceFiles/A.max': binary(encode(PATH, 'utf-16le')) });
  await expectStop(root, change, `A.max names ${RIG}`);
  expect(await change(root, { relink: false })).toMatch(/A.max names[^]*Done/);
});

it('force leaves a read-only scene, and relinks the others', async () => {
  const root = film({ 'SourceFiles/Reef.blend': blendWith('//Crab.blend') });
  fs.chmodSync(join(root, SHOT), 0o444);
  await expectStop(root, renameRig, 'it is read-only');
  expect(await renameRig(root, { force: true })).toContain('it is read-only');
  expect(await faultsIn(root)).toEqual([`link-missing ${SHOT}`]);
});

it.each([
  ['SourceFiles/Notes.md', PATH],
  ['SourceFiles/Build.py', `open(r"${PATH}")`],
  ['SourceFiles/Render.log.gz', gzipSync(PATH)],
  ['SourceFiles/Sent.zip', Buffer.from(zipSync({ 'a.ma': binary(PATH) }))],
  ['SourceFiles/A.c4d', binary('BigCrab.blend\0', randomBytes(2 ** 16))],
  [
    'SourceFiles/A.kra',
    Buffer.from(zipSync({ doc: binary('Crab.blend'), 'Crab.blend': binary() })),
  ],
  ['SourceFiles/Empty.blend', ''],
  ['SourceFiles/Misnamed.blend', 'some text'],
  ['SourceFiles/A.c4d@1', binary(PATH)],
  ['Contents/Models/A.obj', `# Exported from ${PATH}\nv 0 0 0\n`],
  ['SourceFiles/Game/A.obj', `# Exported from ${PATH}\nv 0 0 0\n`],
  ['Contents/Models/A.abc', binary(PATH)],
  ['Contents/Dead.blend', { link: '../SourceFiles/Crab/Gone.blend' }],
  ['SourceFiles/Comp.nk', `${REWRITTEN.nk([])}StickyNote {\n label "see Crab.blend"\n}\n`],
])('%s does not stop it (case %#)', async (path, bytes) => {
  const root = film({ [path]: bytes }, 'SourceFiles/Game/project.godot');
  expect(await renameRig(root)).toContain('Done');
});

it('an unread scene does not stop its own rename for the name that it had', async () => {
  const root = classic(
    { 'SourceFiles/Crab_v2.c4d': binary('Crab_v1.c4d') },
    'SourceFiles/Crab_v1.c4d',
  );
  expect(await renameRig(root)).toContain('Done');
});

it('a folder that an unread scene names stops it', async () => {
  const root = film({ 'SourceFiles/A.c4d': binary('P:\\Job\\SourceFiles\\Film\\cache_') });
  await expectStop(root, () => rename(root, 'Film', 'Movie'), 'A.c4d names SourceFiles/Film');
});

it.each([
  ['a file outside', '..\\..\\Library\\Wood.png', '../library/wood.png'],
  ['a bare name in a folder beside it', 'Wood.png', 'SourceFiles/tex/Wood.png'],
])('an unread scene that names %s may be renamed, and not moved', async (_, path, target) => {
  const root = classic('SourceFiles/tex/Wood.png', { 'SourceFiles/Crab.c4d': binary(path) });
  await expectStop(root, () => collect(root, 'Crab'), `Crab.c4d names ${target}`);
  expect(await renameRig(root)).toContain('Done');
});

it('a staged scene is relinked', async () => {
  const root = film({ 'StagedData/A.blend': blendWith(`//../${RIG}`) });
  expect(await renameRig(root)).toContain('RELINK StagedData/A.blend');
});

describe('renumbered shots', () => {
  const start = () =>
    classic(
      under('SourceFiles', {
        'SH0010.usda': REWRITTEN.usda([]),
        'SH0020.usda': REWRITTEN.usda([]),
        'Edit.usda': REWRITTEN.usda(['./SH0010.usda', './SH0020.usda']),
      }),
    );

  it('keep their places in the edit', async () => {
    const root = start();
    await rename(root, 'SH0020', 'SH0030');
    await rename(root, 'SH0010', 'SH0020');
    expect(workIn(root)['SourceFiles/Edit.usda']).toBe(
      REWRITTEN.usda(['./SH0020.usda', './SH0030.usda']),
    );
  });

  it('do not take a name that a broken link still has, unless it was their own', async () => {
    const root = start();
    await rename(root, 'SH0020', 'SH0030', { relink: false });
    await expectStop(
      root,
      () => rename(root, 'SH0010', 'SH0020'),
      'it would load another file, which is now SourceFiles/SH0010.usda',
    );
    await rename(root, 'SH0030', 'SH0020');
    expect(await faultsIn(root)).toEqual([]);
  });
});

describe('a scene that is saved while the command runs', () => {
  const NOTE = [['ME', 'Mesh', {}], ...property('rig', '//Crab.blend')];
  const finishWith = async (files) => {
    const root = film({ 'SourceFiles/Logo.c4d': binary(), 'SourceFiles/Reef.blend': blendWith() });
    const plan = await planRename(await readOmoospace(root), {
      route: 'Crab',
      newRoute: 'Lobster',
    });
    put(root, files);
    return run(plan);
  };

  it.each([
    ['SourceFiles/Film/SH0020.blend', blendWith('//../Crab.blend')],
    ['SourceFiles/Reef.blend', blendWith('//Crab.blend')],
    ['SourceFiles/Noted.blend', blendOf([...NOTE, image('//../Contents/Images/Film_Sky.png')])],
    ['SourceFiles/Logo.c4d', binary(PATH)],
    ['SourceFiles/New.max', binary(encode(PATH, 'utf-16le'))],
  ])('fails it where %s has the old path', (path, bytes) =>
    expect(finishWith({ [path]: bytes })).rejects.toMatchObject({
      code: 'broken-link',
      message: expect.stringMatching(`${path} was saved meanwhile, and still names ${RIG}.*Done`),
    }),
  );

  it('fails it where the scene has gone deeper with its folder', async () => {
    const root = film('SourceFiles/Show/Subspace.yml');
    const request = { route: 'Film', newRoute: 'Show/Film' };
    const plan = await planRename(await readOmoospace(root), request);
    put(root, { 'SourceFiles/Film/New.blend': blendWith('//../Crab.blend') });
    await expect(run(plan)).rejects.toThrow('SourceFiles/Show/Film/New.blend was saved meanwhile');
  });

  it.each([
    ['SourceFiles/Film/SH0020.blend', blendWith('//../Lobster.blend', '//Gone.png')],
    ['SourceFiles/Reef.blend', blendWith('//../Contents/Images/Film_Sky.png')],
    ['SourceFiles/Logo.c4d', binary('Film_Sky.png')],
    ['SourceFiles/Notes.txt', PATH],
  ])('passes where %s has no link that broke', async (path, bytes) => {
    expect(await finishWith({ [path]: bytes })).not.toContain('meanwhile');
  });

  it('fails it where the save is over a scene that is rewritten already', async () => {
    const root = film({ 'SourceFiles/Film/SH0020.blend': blendWith('//../Crab.blend') });
    const old = fs.readFileSync(join(root, SHOT));
    const { linkSync } = fs;
    jest.spyOn(fs, 'linkSync').mockImplementation((from, to) => {
      if (to.endsWith('SH0020.blend')) put(root, { [SHOT]: old });
      linkSync(from, to);
    });
    await expect(renameRig(root)).rejects.toThrow(`${SHOT} was saved meanwhile`);
  });
});
