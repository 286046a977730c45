// The address of a report, and the browser's history.
import { classic, inSources } from '../packages/core/testing';
import {
  chosen,
  inChromium,
  link,
  names,
  node,
  open,
  page,
  PHONE,
  press,
  reportOn,
  settled,
  showFile,
  styleOf,
  textOf,
} from './report-page';
import { Studio } from './studio';

const studio = new Studio('report-address');
const back = () => page.goBack().then(settled);

let report;
beforeAll(() => {
  const shots = Array.from({ length: 150 }, (_, index) => `SQ020_SH${index + 100}.ma`);
  const root = classic(
    { 'Omoospace.yml': 'name: Sea film' },
    inSources('SQ010_SH010.ma', 'SQ010_SH020.ma', 'SQ010_SH030.ma', shots),
  );
  report = reportOn(studio.withPlugin(), root);
});

inChromium(() => {
  it('goes back to the shot before, whether it was clicked or chosen by a key', async () => {
    await showFile(report, 'route=SQ010_SH030');
    for (const shot of ['SH010', 'SH020']) await node(`SQ010_${shot}`).locator('.chip').click();
    await press('ArrowDown');
    const met = [await chosen()];
    for (let steps = 0; steps < 3; steps++) met.push(await back().then(chosen));
    expect(met).toEqual(['SH030', 'SH020', 'SH010', 'SH030']);
    await page.goForward();
    expect(await chosen()).toBe('SH010');
  });

  it('takes a whole search for one step', async () => {
    await showFile(report, 'route=SQ010_SH030');
    await page.getByRole('searchbox').pressSequentially('sh249');
    expect(await chosen()).toBe('SH249');
    await back();
    expect([await chosen(), await page.getByRole('searchbox').inputValue()]).toEqual(['SH030', '']);
  });

  it.each([
    ['a desk', {}],
    ['a phone', PHONE],
  ])('keeps the place in the contact sheet, on %s', async (_, options) => {
    await showFile(report, 'view=pictures', options);
    await page.getByRole('button', { name: /Show more/ }).click();
    const tile = page.getByRole('link', { name: /SH240/ });
    await tile.scrollIntoViewIfNeeded();
    const place = await tile.boundingBox();
    await tile.click();
    expect([await chosen(), await page.evaluate('scrollY')]).toEqual(['SH240', 0]);
    await back();
    expect(await tile.boundingBox()).toEqual(place);
  });

  it('leaves the theme alone on the way back', async () => {
    await showFile(report, '', { colorScheme: 'light' });
    await link('Disk');
    const light = await styleOf('body', 'color');
    await page.click('.theme');
    await settled();
    const dark = await styleOf('body', 'color');
    await back();
    expect([await textOf('[aria-current=page]'), await styleOf('body', 'color')]).toEqual([
      expect.stringMatching(/^Subspaces/),
      dark,
    ]);
    expect(dark).not.toBe(light);
  });

  it('reopens a view from its link', async () => {
    await showFile(report);
    await node('SQ010').locator('.toggle').click();
    await node('SQ010_SH020').locator('.chip').click();
    await page.click('.theme');
    const view = async () => [
      await names(),
      await textOf('.details'),
      await styleOf('body', 'color'),
    ];
    const before = await view();
    await open(page.url());
    expect(await view()).toEqual(before);
  });

  it.each(['SQ010 › SH020', 'Sea film › SQ010 › SH020', 'sq010›sh020 ›'])(
    'finds the route %s',
    async (typed) => {
      await showFile(report);
      await page.getByRole('searchbox').fill(typed);
      expect(await names()).toEqual(['Sea film', 'SQ010', 'SH020']);
    },
  );

  it.each([
    ['route=SQ010_SH099&flip=A+B&depth=x&rule=%', 'subspace “SQ010_SH099”'],
    ['view=disk&within=SQ099', 'subspace “SQ099”'],
    ['view=links&file=Gone.blend', 'link to or from “Gone.blend”'],
    ['view=findings&rule=gone', 'finding of the rule “gone”'],
    ['view=gone', 'view “gone”'],
  ])('says that it has nothing at %s', async (hash, what) => {
    await showFile(report, hash);
    expect(await textOf('[role=alert]')).toBe(`This report has no ${what}.`);
    await link('Profile');
    await settled();
    expect(await page.locator('[role=alert]').count()).toBe(0);
  });
});
