import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { blendOf, blendWith, library as linkTo, renders, SCENES } from '@omoospace/formats/testing';
import { trace } from '@omoospace/graph';
import { foundIn, linksIn } from '@omoospace/graph/testing';
import { withLock } from '@omoospace/journal';
import { LFS_POINTER, put, under } from '@omoospace/core/testing';
import { aged, clean, convert, fix, rename, undo } from '../../testing';
import { DIRECT, EMPTY, LINKED, RIG, SHOTS, studio, textOf, workIn } from '../../testing/studio';

const SHOT = 'SourceFiles/Shot.blend';
const OLD = { kinds: ['versions'], keep: 1 };
const usersOf = async (path) => (await trace(path)).usedBy.map((use) => use.path);

describe.each([DIRECT, LINKED])("a film's link to %s", (link) => {
  const shot = { [`Film/${SHOT}`]: blendWith(link) };

  it('is inside, and trace names it in the library', async () => {
    const { library, film } = studio(shot);
    expect((await linksIn(film)).findings).toEqual([]);
    expect(await usersOf(join(library, RIG))).toEqual([`../Film/${SHOT}`]);
    expect((await linksIn(library, { unused: true })).unused).not.toContain(RIG);
  });

  it('follows a rename in the same change, and keeps its way', async () => {
    const { top, library, film } = studio(shot);
    const before = workIn(top);
    expect(await rename(library, 'Crab', 'Lobster')).toContain(`RELINK ../Film/${SHOT}`);
    expect(textOf(film, SHOT)).toContain(link.replace('Crab', 'Lobster'));
    await undo(library);
    expect(workIn(top)).toEqual(before);
  });

  it('follows a change of layout', async () => {
    const { library, film } = studio(shot);
    await convert(library, 'lean');
    expect(textOf(film, SHOT)).toContain(link.replace('SourceFiles', 'Subspaces'));
    expect((await linksIn(film)).findings).toEqual([]);
  });

  it('keeps the file from clean', async () => {
    expect(await clean(studio(shot).library, OLD)).toContain(`KEEP ${RIG}: ../Film/${SHOT}`);
  });

  it('keeps the file from a purge', async () => {
    const { top, library } = studio();
    await clean(library, OLD);
    put(top, shot);
    expect(await clean(library, { purge: true })).toContain('There is nothing else to purge.');
  });
});

describe('the workspace', () => {
  const far = [
    under('shows/a/Ad', EMPTY),
    { [`shows/a/Ad/${SHOT}`]: blendWith(`//../../../../Library/${RIG}`) },
  ];
  const listing = (folders) => ({ 'Library/Omoospace.yml': `links: { workspace: [${folders}] }` });
  const [film, short, ad] = ['Film', 'Short', 'shows/a/Ad'].map((root) => `../${root}/${SHOT}`);

  it.each([
    ['the omoospaces beside this one', [], [film, short]],
    ['the Nx workspace', 'nx.json', [film, short, ad]],
    ['what the profile lists', listing('../shows, ../Short'), [short, ad]],
  ])('is %s', async (_, more, users) => {
    const { library } = studio(SHOTS, far, more);
    expect(await usersOf(join(library, RIG))).toEqual(users);
  });
});

describe('one undo', () => {
  it.each(['library', 'film'])('in the %s reverses the change in all three', async (where) => {
    const places = studio(SHOTS);
    const before = workIn(places.top);
    await rename(places.library, 'Crab', 'Lobster');
    await undo(places[where]);
    expect(workIn(places.top)).toEqual(before);
    for (const root of [places.library, places.film, places.short])
      await expect(undo(root)).rejects.toThrow('nothing to undo');
  });

  it('also takes back a link that a film has made since', async () => {
    const { top, library, short } = studio();
    await rename(library, 'Crab', 'Lobster');
    put(top, { [`Short/${SHOT}`]: blendWith(DIRECT.replace('Crab', 'Lobster')) });
    await undo(library);
    expect(textOf(short, SHOT)).toContain(DIRECT);
  });

  it('follows a scene that its film has renamed since', async () => {
    const { library, short } = studio(SHOTS);
    await rename(library, 'Crab', 'Lobster');
    await rename(short, 'Shot', 'Take');
    await undo(library);
    expect(textOf(short, 'SourceFiles/Take.blend')).toContain(DIRECT);
  });
});

describe('a sibling stops a rename', () => {
  async function expectStop({ top, library }, message) {
    const before = workIn(top);
    await expect(rename(library, 'Crab', 'Lobster')).rejects.toThrow(message);
    expect(workIn(top)).toEqual(before);
  }

  it('that is locked', async () => {
    const places = studio(SHOTS);
    await withLock(places.short, () => expectStop(places, /Short/));
  });

  it('whose scene cannot be rewritten, but no other rename', async () => {
    const places = studio({ 'Film/SourceFiles/Shot.c4d': `\0../../Library/${RIG}\0` });
    await expectStop(places, `../Film/SourceFiles/Shot.c4d names ${RIG}`);
    expect(await rename(places.library, 'Eel', 'Ray')).toContain('Done');
  });

  it.each([
    ['a scene that is not downloaded', { [`Film/${SHOT}`]: LFS_POINTER }, `../Film/${SHOT}`],
    ['a broken profile', { 'Film/Omoospace.yml': 'links: [' }, '../Film/Omoospace.yml'],
    [
      'an empty mount point',
      ['Nas/', { 'Library/Omoospace.yml': 'links: { workspace: [../Nas] }' }],
      '../Nas',
    ],
    ['a link that leads nowhere', { Trailer: { link: 'nas/Trailer' } }, '../Trailer'],
    ['no mount', { 'Library/Omoospace.yml': 'links: { workspace: [../Nas] }' }, '../Nas'],
  ])('and a clean, if it has %s', async (_, more, path) => {
    const places = studio(more);
    await expectStop(places, path);
    await clean(places.library, OLD).catch(() => {});
    expect(fs.existsSync(join(places.library, RIG))).toBe(true);
  });
});

it("leaves a sibling's file of the same name alone", async () => {
  const { library, film } = studio(
    under('Film', { [RIG]: blendWith(), [SHOT]: blendWith('//Crab_v1.blend') }),
    { 'Film/SourceFiles/Set.c4d': '\0Crab_v1.blend\0' },
  );
  expect(await rename(library, 'Crab', 'Lobster')).not.toContain('Film');
  expect(textOf(film, SHOT)).toContain('//Crab_v1.blend');
});

it('fix leaves a file that a sibling loads, unless it may relink', async () => {
  const { library, short } = studio({
    'Library/SourceFiles/sea weed.usda': SCENES.usda([]),
    'Short/SourceFiles/Set.usda': SCENES.usda(['../../Library/SourceFiles/sea weed.usda']),
  });
  expect(await fix(library)).toContain('../Short/SourceFiles/Set.usda');
  expect(await foundIn(short)).toEqual([]);
  await fix(library, { relink: true });
  expect(textOf(short, 'SourceFiles/Set.usda')).toContain('SeaWeed.usda');
});

it('relinks a staged scene', async () => {
  const { library } = studio({ 'Library/StagedData/Farm.blend': blendWith(`//../${RIG}`) });
  await rename(library, 'Crab', 'Lobster');
  expect(textOf(library, 'StagedData/Farm.blend')).toContain('Lobster_v1.blend');
});

it.each([tmpdir(), '/'])("leaves a sibling's render path in %s alone", async (folder) => {
  const shot = blendOf([...linkTo(DIRECT), renders(`${folder.replace(/\/$/, '')}/`)]);
  const { library, short } = studio({ [`Short/${SHOT}`]: shot });
  await rename(library, 'Crab', 'Lobster', { contents: true });
  expect(textOf(short, SHOT)).toContain('Lobster_v1.blend');
});

it("relinks a sibling's absolute path, and leaves one to a file that stays", async () => {
  const { top, library, short } = studio();
  const paths = (name) => [name, 'Eel'].map((each) => join(library, `SourceFiles/${each}.blend`));
  put(top, { [`Short/${SHOT}`]: blendWith(...paths('Crab_v1')) });
  await rename(library, 'Crab', 'Lobster');
  expect((await linksIn(short)).scenes[0].links.map(({ raw }) => raw)).toEqual(paths('Lobster_v1'));
});

it("relinks a sibling's path of another machine", async () => {
  const { library, short } = studio({ [`Short/${SHOT}`]: blendWith(`P:/Library/${RIG}`) });
  await rename(library, 'Crab', 'Lobster');
  expect(textOf(short, SHOT)).toContain('P:/Library/SourceFiles/Lobster_v1.blend');
});

it('stops for a link through a library that this clone has not linked', async () => {
  const { library } = studio({ [`Short/${SHOT}`]: blendWith(LINKED) });
  await expect(rename(library, 'Crab', 'Lobster')).rejects.toThrow(`../Short/${SHOT} names ${RIG}`);
});

it('after --no-relink, names the omoospace to relink in', async () => {
  const { library, short } = studio({ [`Short/${SHOT}`]: blendWith(DIRECT) });
  const said = await rename(library, 'Crab', 'Lobster', { relink: false });
  expect(said).toContain(`Run "nx g omoospace:relink --project=${short}" afterwards`);
});

it("keeps from a purge what a needed scene in a sibling's trash loads", async () => {
  const sets = {
    'SourceFiles/Set_v1.blend': blendWith(DIRECT),
    'SourceFiles/Set_v2.blend': blendWith(),
  };
  const { library, short } = studio(under('Short', sets));
  for (const root of [aged(short, 9, 'SourceFiles/Set_v1.blend'), library]) await clean(root, OLD);
  put(short, { [SHOT]: blendWith('//Set_v1.blend') });
  expect(await clean(library, { purge: true })).toContain(
    '../Short/SourceFiles/Set_v1.blend loads it',
  );
});

it('takes a sibling behind a symbolic link for inside', async () => {
  const { short } = studio(under('nas/Props', [...EMPTY, 'Contents/Cup.png']), {
    Props: { link: 'nas/Props' },
    [`Short/${SHOT}`]: blendWith('//../../Props/Contents/Cup.png'),
  });
  expect(await foundIn(short)).toEqual([]);
});
