import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { apply, findingsOf, folderWith, put, snapshot } from '../../testing';
import { realDisk } from '../disk/disk';
import { readOmoospace } from '../model/omoospace';
import { planWorkspace } from './workspace';

const make = (root, request) => apply(planWorkspace(realDisk, root, request));
const git = (cwd, ...args) => spawnSync('git', args, { cwd, encoding: 'utf8' }).stdout;

it('makes the five main folders, the profile and the ignore files', async () => {
  const root = folderWith();
  const folders = ['SourceFiles', 'Contents', 'ExternalData', 'References', 'StagedData'];
  expect(
    make(root, { name: 'my film', directory: 'projects', description: 'No. 1: "it"' }),
  ).toEqual(
    [
      ...folders.map((folder) => `${folder}/.gitkeep`),
      '.nxignore',
      '.gitignore',
      'Omoospace.yml',
    ].map((path) => `projects/MyFilm/${path}`),
  );
  const { model } = await readOmoospace(join(root, 'projects/MyFilm'));
  expect(model.profile).toMatchObject({ name: 'my film', description: 'No. 1: "it"' });
  expect(await findingsOf(join(root, 'projects/MyFilm'))).toEqual([]);
});

it('makes a lean one', async () => {
  const root = folderWith();
  make(root, { name: '短片', layout: 'lean' });
  const { model } = await readOmoospace(join(root, '短片'));
  expect([model.layout.name, model.places.sources]).toEqual(['lean', 'Subspaces']);
  expect(await findingsOf(join(root, '短片'))).toEqual([]);
});

it('has git ignore staged data and autosaves, and send media to LFS, but no work or profile', () => {
  const root = folderWith();
  git(root, 'init');
  make(root, { name: 'Film', lfs: true });
  const ignored = [
    'StagedData/A.vdb',
    'SourceFiles/A.blend1',
    'SourceFiles/backup/A_bak3.hipnc',
    'SourceFiles/A.nk.autosave2',
  ];
  const kept = [
    'StagedData/.gitkeep',
    'SourceFiles/A.blend',
    'SourceFiles/A.0001.mb',
    'SourceFiles/A_bakery.hip',
  ];
  expect(
    git(join(root, 'Film'), 'check-ignore', ...ignored, ...kept)
      .trim()
      .split('\n'),
  ).toEqual(ignored);
  const filtersOf = (paths) =>
    git(join(root, 'Film'), 'check-attr', 'filter', ...paths.split(/\s+/)).match(/\w+$/gm);
  const media = `A.blend A.MOV A.Jpg A.bgeo.sc A.CR3 A.heic 00001.MTS 00001.mts A.m2ts A001.1001.ari
    A/Score.logicx/Alternatives/000/ProjectData Cut.fcpbundle/Day1/A.fcpevent A001.RDC/A.RMD`;
  expect(new Set(filtersOf(media))).toEqual(new Set(['lfs']));
  const texts = 'Omoospace.yml A.nk A.usda vite.config.mts go.mod Band/Notes.txt';
  expect(new Set(filtersOf(texts))).toEqual(new Set(['unspecified']));
});

it("adds to the root's own files, and keeps their bytes", () => {
  const root = folderWith({ '.gitignore': 'node_modules\r\n*.bak', 'Contents/A.fbx': 'mesh' });
  make(root, { name: 'Film', atRoot: true });
  const files = snapshot(root);
  expect(files['.gitignore']).toMatch(
    /^node_modules\r\n\*\.bak\r\n\r\n#.*\r\n\/StagedData\/\*\r\n/,
  );
  expect(files['.gitignore'].match(/\*\.bak/g)).toHaveLength(1);
  expect(files).toMatchObject({
    'Contents/A.fbx': 'mesh',
    'Omoospace.yml':
      '# yaml-language-server: $schema=./node_modules/omoospace/schemas/omoospace.schema.json\nname: Film\n',
  });
});

it.each([
  ['film 2', 'Film2'],
  ['头骨', 'TouGu'],
  ['  the "big" one!  ', 'TheBigOne'],
  ['film_v002', 'Film'],
])('names "%s" %s', (name, folder) => {
  expect(planWorkspace(realDisk, folderWith(), { name }).folder).toBe(folder);
});

it.each([
  [{ name: 'v001' }, 'leaves no name'],
  [{ name: '007' }, 'leaves no name'],
  [{ name: '' }, 'No name was given'],
  [{ name: 'aux' }, 'device name on Windows'],
  [{ name: '../Film' }, 'is a path'],
  [{ name: 'A', directory: '../elsewhere' }, 'outside the Nx workspace'],
  [{ name: 'A', directory: '/elsewhere' }, 'outside the Nx workspace'],
  [{ name: 'A', directory: '.hidden' }, 'never searched'],
  [{ name: 'A', directory: 'tmp' }, 'Git ignores tmp/A'],
  [{ name: 'A', directory: 'Old/ExternalData' }, 'would lie in ExternalData'],
  [{ name: 'A', directory: 'a', atRoot: true }, 'two places'],
  [{ name: 'old' }, 'already an omoospace'],
  [{ name: 'taken' }, 'Taken already exists'],
])('refuses %j, and writes nothing', (request, message) => {
  const root = put(
    folderWith({ '.gitignore': 'tmp' }, '.git/'),
    { 'Old/Omoospace.yml': 'name: Old' },
    'Taken/A.blend',
  );
  const before = snapshot(root);
  expect(() => make(root, request)).toThrow(message);
  expect(snapshot(root)).toEqual(before);
});
