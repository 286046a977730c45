import fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { classic, folderWith, profile, put, snapshot, under } from '@omoospace/core/testing';
import { GENERATORS } from '@omoospace/generators';
import { faultsIn, film, workIn } from '@omoospace/reorganise/testing/film';
import { omoospace } from '../../testing';

async function ok(cwd, line) {
  const result = await omoospace(line.split(' '), { cwd });
  expect(result).toMatchObject({ status: 0 });
  return result.stdout;
}
const read = (...path) => fs.readFileSync(join(...path), 'utf8');

it('makes a film where there is no Nx, and the film passes its check', async () => {
  const nas = folderWith();
  expect(await ok(nas, 'workspace Reel --directory=shows')).toContain(
    'CREATE shows/Reel/Omoospace.yml',
  );
  const root = join(nas, 'shows/Reel');
  await ok(root, 'subspace FilmA FilmB');
  await ok(nas, 'subspace SH0010..SH0030 --step=10 --parent=FilmA -p shows/Reel');
  await ok(join(root, 'Contents'), 'process modeling,texturing --parent FilmB');
  await ok(root, 'content-type --name=models --name=renders');
  await ok(root, 'template shot --name=SH0040 --directory=SourceFiles/FilmA');
  put(root, { 'Contents/Models/FilmA.obj': 'v 0 0 0' }, 'SourceFiles/FilmA.ma');
  await ok(root, 'software Blender --software-version=4.10');
  await ok(root, 'creator 007');
  await ok(root, 'work Heart --items=Models');
  await ok(root, 'package Organs --items=Contents/Models --packageVersion=1.10.0');

  expect(fs.readdirSync(nas)).toEqual(['shows']);
  expect(fs.readdirSync(join(root, 'SourceFiles/FilmA')).join(' ')).toBe(
    'SH0010 SH0020 SH0030 SH0040 Subspace.yml',
  );
  expect(JSON.parse(await ok(root, 'profile --json'))).toMatchObject({
    creators: [{ name: '007' }],
    softwares: [{ version: '4.10' }],
  });
  expect(read(root, 'Omoospace.yml')).not.toContain('node_modules');
  expect(await ok(root, 'check')).toContain('No findings');

  await ok(nas, 'workspace series --layout=lean');
  await ok(root, 'export --out=../../out');
  await ok(nas, 'import out/Organs-1.10.0.zip --project=Series');
  expect(await ok(nas, 'verify Series')).toContain('Organs');
});

it('renames with its links, and undoes that, from another folder', async () => {
  const root = film();
  const before = workIn(root);
  const cwd = dirname(root);
  const option = `--project=${basename(root)}`;
  const said = await ok(cwd, `rename Crab Lobster --relink=true ${option}`);
  expect(said).toContain(`"omoospace undo ${option}" reverses it`);
  expect([Object.keys(workIn(root)), await faultsIn(root)]).toEqual([
    expect.arrayContaining(['SourceFiles/Lobster.blend']),
    [],
  ]);
  await ok(cwd, `undo ${option}`);
  expect(workIn(root)).toEqual(before);

  await ok(root, 'rename --route=Crab --new-route=Lobster --relink=false');
  expect(await faultsIn(root)).toHaveLength(1);
  await ok(root, 'relink');
  expect(await faultsIn(root)).toEqual([]);
});

it.each([
  'rename Crab Lobster --dry-run',
  'subspace New -d',
  'convert --to=lean --dryRun',
  'creator Me --dry-run=true',
  'template shot --name=SH0020 --dry-run',
])('"%s" lists changes, and makes none', async (line) => {
  const root = film();
  const before = workIn(root);
  expect(await ok(root, line)).toMatch(/^(MOVE|CREATE|UPDATE) /m);
  expect(workIn(root)).toEqual(before);
});

it('adopts and converts a folder, and writes nothing beside it', async () => {
  const nas = folderWith(under('Old', { 'scenes/crab.ma': 'a', 'renders/crab.png': 'b' }));
  const before = snapshot(nas);
  await ok(join(nas, 'Old'), 'adopt .');
  await ok(nas, 'convert --to=classic --project=Old');
  expect([fs.readdirSync(nas), read(nas, 'Old/SourceFiles/crab.ma')]).toEqual([['Old'], 'a']);
  await ok(nas, 'undo --project=Old');
  await ok(nas, 'undo --project=Old');
  expect(snapshot(nas)).toMatchObject(before);
  expect(fs.existsSync(join(nas, 'Old/Omoospace.yml'))).toBe(false);
});

it('keeps a profile that is saved while it plans', async () => {
  const root = classic(profile('name: Film\n'));
  const { plan } = GENERATORS.creator;
  const spy = jest.spyOn(GENERATORS.creator, 'plan').mockImplementation(async (...args) => {
    const made = await plan(...args);
    put(root, profile('name: Saved\n'));
    return made;
  });
  const result = await omoospace(['creator', 'Me'], { cwd: root });
  spy.mockRestore();
  expect(result).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining('has changed meanwhile'),
  });
  expect(read(root, 'Omoospace.yml')).toBe('name: Saved\n');
});

it.each([
  ['rename Crab', 'The argument <newRoute> is needed. For example: omoospace rename Crab'],
  ['rename Crab Lobster --route=Crab', 'both give the route'],
  ['rename Crab Lobster Third', 'too many arguments'],
  ['convert', '--to is needed, and is classic or lean'],
  ['convert --to=tidy', 'classic, lean'],
  ['subspace A1..A3 --step=ten', 'Give a number'],
  ['fix --contnts', 'Did you mean --contents?'],
  ['fix --project=Nowhere', 'Cannot open the folder'],
  ['import --from=Other', 'omoospace export'],
  ['workspace Inner --directory=SourceFiles', 'another omoospace'],
])('"%s" is refused', async (line, message) => {
  const root = film();
  const before = snapshot(root);
  expect(await omoospace(line.split(' '), { cwd: root })).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
  expect(snapshot(root)).toEqual(before);
});

it.each(Object.entries(GENERATORS))('the help of %s has each option', async (name, { schema }) => {
  const words = [name, ...(name === 'template' ? ['apply'] : []), '--help'];
  const { stdout } = await omoospace(words);
  const shown = Object.keys(schema.properties).filter((key) => key !== 'workingDirectory');
  expect(shown.filter((key) => !new RegExp(`(--|\\[)${key}\\b`).test(stdout))).toEqual([]);
  expect(stdout).toContain(`\n  omoospace ${name}`);
});

describe('advice', () => {
  const untidy = (folder) => under(folder, ['Omoospace.yml', 'SourceFiles/a b.ma', 'Contents/']);
  const studio = () => {
    const top = folderWith(
      { 'ws/nx.json': '{}', 'ws/.gitignore': 'Ignored\n', 'ws/B/project.json': '{"name":"bee"}' },
      ['ws/A', 'ws/B', 'ws/Ignored', 'nas/My Film', 'nas/Far'].map(untidy),
    );
    fs.symlinkSync(join(top, 'nas/Far'), join(top, 'ws/Linked'), 'junction');
    return top;
  };

  it.each([
    ['ws', 'A', 'nx g omoospace:fix'],
    ['ws/A', '../B', 'nx g omoospace:fix --project=B'],
    ['ws', 'Linked', 'omoospace fix --project=Linked'],
    ['ws', 'Ignored', 'omoospace fix --project=Ignored'],
    ['ws', '../nas/Far', 'omoospace fix --project=TOP/nas/Far'],
    ['nas', 'My Film', "omoospace fix --project='My Film'"],
    ['nas/Far/SourceFiles', '.', 'omoospace fix'],
    ['nas', '../ws/A', 'omoospace fix --project=TOP/ws/A'],
  ])('in %s, of %s, is "%s"', async (cwd, dir, advice) => {
    const top = studio();
    const { stdout } = await omoospace(['check', dir], { cwd: join(top, cwd) });
    expect(stdout).toContain(`"${advice.replace('TOP', top)}" has a fix`);
  });

  it.each([
    ['ws/A', 'nx g omoospace:fix'],
    ['ws/Linked', 'omoospace fix'],
    ['nas/Far', 'omoospace fix'],
  ])('in the report of %s is "%s"', async (dir, advice) => {
    const top = studio();
    await ok(top, `report ${dir} --out=page.html`);
    expect(read(top, 'page.html')).toContain(`"${advice} --rule=name-case"`);
  });

  it('works as it is given, and so does the name of a project', async () => {
    const top = studio();
    for (const project of ['Linked', 'Ignored', 'bee'])
      await ok(join(top, 'ws'), `fix -p ${project}`);
    const namesIn = (folder) => fs.readdirSync(join(top, folder, 'SourceFiles'));
    expect(['nas/Far', 'ws/Ignored', 'ws/B', 'ws/A'].flatMap(namesIn)).toEqual([
      ...Array(3).fill('AB.ma'),
      'a b.ma',
    ]);
    expect((await omoospace(['fix'], { cwd: join(top, 'ws') })).stderr).toContain(
      '--project is needed. Choose from A, bee.',
    );
  });
});

it('prints only the path of the next version, and cleans the old ones away on a yes', async () => {
  const root = classic({ 'SourceFiles/Crab_v09.nk': 'Root {\n}\n' });
  const path = join(root, 'SourceFiles/Crab_v10.nk');
  expect(await ok(root, 'version-up SourceFiles/Crab_v09.nk')).toBe(`${path}\n`);
  const before = workIn(root);
  for (const flags of ['', ' --yes --dry-run'])
    expect(await ok(root, `clean --kind=versions --keep=1${flags}`)).toContain(
      'TRASH SourceFiles/Crab_v09.nk',
    );
  expect(workIn(root)).toEqual(before);
  await ok(root, 'clean Crab --kind=autosaves,versions --keep=1 --yes');
  expect(fs.readdirSync(join(root, 'SourceFiles'))).toEqual(['Crab_v10.nk']);
  await ok(root, 'undo');
  expect(workIn(root)).toEqual(before);
});

it('fills each new shot of a list from a template, and records its length there', async () => {
  const root = classic();
  const list = (...rows) =>
    put(root, { 'References/shots.csv': ['Seq,Shot,Frames,Brief', ...rows].join('\n') });
  await ok(list('10,10,48,Wide'), 'shots References/shots.csv --template=shot');
  await ok(
    list('10,10,50,Wide', '10,20,9,'),
    'shots References/shots.csv --template=shot --rate=24',
  );
  expect(snapshot(join(root, 'SourceFiles/SQ010'))).toMatchObject({
    'Subspace.yml': 'name: SQ010\n',
    'SH0010/Subspace.yml': 'name: SH0010\ndescription: Wide\nframes: 50\nrate: 24\n',
    'SH0020/Subspace.yml': 'name: SH0020\nframes: 9\nrate: 24\n',
    'SH0020/001-Layout': '/',
  });
});

it('latest tells of a newest version that a failed render has left empty', async () => {
  const renders = {
    'A/v001/A.exr': 'a',
    'A/v002/render.log': 'failed',
    'A_v001.mov': 'a',
    'A_v002.mov': '',
  };
  const root = classic(
    'SourceFiles/A_v001.ma',
    'SourceFiles/A_v002.ma',
    under('Contents/Renders', renders),
  );
  const { stderr } = await omoospace(['latest', 'A', root]);
  expect(stderr.match(/\S+(?= is empty)/g)).toEqual([
    'Contents/Renders/A/v002',
    'Contents/Renders/A_v002.mov',
  ]);
});

it("finds a studio's templates from inside one of its projects", async () => {
  const nas = folderWith({
    'tools/omoospace/templates/prop.xml': '<folder name="A"><file name="Brief.md"/></folder>',
  });
  await ok(nas, 'workspace Film');
  expect(await ok(join(nas, 'Film'), 'template list')).toContain('prop');
  expect(await ok(join(nas, 'Film'), 'subspace Cup --template=prop')).toContain(
    'CREATE SourceFiles/Cup/Brief.md',
  );
});
