import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { classic, profile, put } from '../packages/core/testing';
import { blendWith } from '../packages/formats/testing/blend';
import { REWRITTEN } from '../packages/formats/testing/scenes';
import {
  allOf,
  inChromium,
  link,
  node,
  page,
  PHONE,
  reportOn,
  showFile,
  textOf,
  widestOfPage,
} from './report-page';
import { Studio } from './studio';

const studio = new Studio('report-links');
const SHELL = 'Contents/Images/Shell.png';
const SHOTS = ['SQ010/SH010', 'SQ010/SH020', 'SQ020/SH010', 'SQ020/SH020'];

/** Four shots link a beach, which links a crab with a texture. */
const film = () =>
  classic(SHELL, 'SourceFiles/SQ010/Subspace.yml', 'SourceFiles/SQ020/Subspace.yml', {
    'SourceFiles/Crab.blend': blendWith(`//../${SHELL}`),
    'SourceFiles/Beach.blend': blendWith('//Crab.blend'),
    'SourceFiles/Title.blend': blendWith('//Font.blend'),
    'SourceFiles/Font.blend': blendWith(),
    'SourceFiles/SQ010/SH010_v001.blend': blendWith('//../Beach.blend'),
    ...Object.fromEntries(
      SHOTS.map((shot) => [`SourceFiles/${shot}_v002.blend`, blendWith('//../Beach.blend')]),
    ),
  });

let root, report;
beforeAll(() => {
  root = film();
  report = reportOn(studio.withPlugin(), root);
});

inChromium(() => {
  it('marks each shot as broken once its asset lacks a texture, in Links and in the tree', async () => {
    const broken = film();
    rmSync(join(broken, SHELL));
    await showFile(reportOn(studio, broken), 'view=links');
    const signs = await page
      .locator('.scenes [role=img]')
      .evaluateAll((all) => all.map((each) => each.ariaLabel));
    expect(signs).toEqual([...Array(6).fill('broken'), 'fine']);

    await link(/^Subspaces/);
    for (const shot of SHOTS)
      expect(await node(shot.replace('/', '_')).getAttribute('aria-label')).toContain(
        '1 broken scene',
      );
    expect(await node('Title').getAttribute('aria-label')).not.toContain('broken');
    await node('SQ020_SH010').click();
    await link(/^broken$/);
    expect(await textOf('main .notice')).toBe(
      'It is broken, as it loads Beach.blend → Crab.blend, which lacks Shell.png.',
    );
  });

  it('gives all the users that trace gives, with the way to each', async () => {
    await showFile(report, `view=links&file=${SHELL}`);
    const { usedBy } = studio.json(`omoospace trace "${root}/${SHELL}" --json`);
    expect((await allOf('[aria-label="Used by"] li > :first-child > a')).sort()).toEqual(
      usedBy.map(({ path }) => path).sort(),
    );
    const users = await allOf('[aria-label="Used by"] li');
    expect([users.length, users[0], users[2], users[6]]).toEqual([
      7,
      'SourceFiles/Crab.blend',
      'SourceFiles/SQ010/SH010_v002.blend through Beach.blend → Crab.blend',
      'SourceFiles/SQ010/SH010_v001.blend earlier version through Beach.blend → Crab.blend',
    ]);
  });

  it('has routes beside equal names, and a search by file or route', async () => {
    await showFile(report, 'view=links');
    expect(await allOf('.scenes a')).toEqual(
      expect.arrayContaining([
        'Crab.blend',
        'SH010_v002.blend SQ010 › SH010',
        'SH010_v002.blend SQ020 › SH010',
      ]),
    );
    await page.getByRole('searchbox').fill('sq020 › sh020');
    expect(await allOf('.scenes a')).toEqual(['SH020_v002.blend SQ020 › SH020']);
    await page.getByRole('searchbox').fill('shell');
    await page.click('.scenes a');
    expect(await textOf('[aria-label=Links] h2')).toBe('Shell.png');
  });

  it('shows the chosen file and its two lists on a phone', async () => {
    await showFile(report, 'view=links', PHONE);
    await page.click('.scenes a >> text=Beach.blend');
    for (const name of ['Beach.blend', /^Its links/i, /^Used by/i]) {
      const { y, height } = await page.getByRole('heading', { name }).boundingBox();
      expect([y > 0, y + height < PHONE.viewport.height]).toEqual([true, true]);
    }
    expect(await widestOfPage()).toBe(390);
    await link('All scenes');
    expect(await allOf('.scenes a')).toHaveLength(7);
  });

  it('opens "and 40 more"', async () => {
    const maps = Array.from({ length: 56 }, (_, index) => `Contents/Map${index}x.png`);
    const scene = { 'SourceFiles/Set.usda': REWRITTEN.usda(maps.map((path) => `../${path}`)) };
    await showFile(reportOn(studio, classic(maps, scene)), 'view=links&file=SourceFiles/Set.usda');
    await page.getByRole('button', { name: 'and 40 more' }).click();
    expect((await textOf('.picture')).match(/Map\d+x\.png/g)).toHaveLength(56);
  });

  it('keeps the name of a missing file as text', async () => {
    const scene = { 'SourceFiles/Set.usda': REWRITTEN.usda(['../Contents/&lt;b&gt;.png']) };
    await showFile(reportOn(studio, classic(scene)), 'view=links');
    expect(await textOf('.remarks')).toMatch(/link-missing .*Set.usda .*&lt;b&gt;.png/);
  });

  it('leaves out email addresses and outside folders, unless they are asked for', async () => {
    const sent = put(film(), profile('creators: [{ name: Ann, email: ann@studio.example }]'), {
      'SourceFiles/Font.blend': blendWith('C:\\Users\\Ann Smith\\Wood.png'),
    });
    const texts = async (file) => {
      await showFile(file, 'view=links&file=SourceFiles/Font.blend');
      const links = await textOf('main');
      await link('Profile');
      return `${links} ${await textOf('main')}`;
    };
    const file = reportOn(studio, sent);
    expect(readFileSync(file, 'utf8')).not.toMatch(/Smith|ann@/);
    expect(await texts(file)).toMatch(/missing ….Wood\.png.*Ann/);
    expect(await texts(reportOn(studio, sent, '--includePrivate'))).toMatch(
      /Ann Smith.Wood\.png.*ann@studio\.example/,
    );
  });
});
