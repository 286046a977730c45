import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { writeSeries } from '../tools/bench/production.mjs';
import { writeSampleFilm } from '../tools/sample-film.mjs';
import {
  allOf,
  chosen,
  inChromium,
  link,
  names,
  node,
  open,
  page,
  press,
  showFile,
  styleOf,
  settled,
  textOf,
  widestOfPage,
} from './report-page';
import { FROM_CACHE, Studio } from './studio';

const studio = new Studio('report');
const fileOf = (name) => join(studio.root, 'dist', name, 'report.html');

beforeAll(() => {
  studio.withPlugin().run('nx g omoospace:workspace Organs');
  writeSampleFilm(join(studio.root, 'Organs'));
  writeSampleFilm(join(studio.root, 'Pictured'), { pictures: true });
  // Nx would read gigabytes of its media.
  studio.write('Pictured/.nxignore', studio.read('Organs/.nxignore'));
  studio.write('Pictured/ExternalData/rock.fbx');
  for (const frame of [98, 99, 100])
    studio.write(`Pictured/StagedData/Smoke.${String(frame).padStart(4, '0')}.vdb`);
  studio.write('Other/Omoospace.yml');
  writeSeries(join(studio.root, 'Series'), 100_000);
});

it('is written by the target each time, though the check fails', () => {
  studio.run('nx run Organs:report');
  const output = studio.run('nx run Organs:report');
  expect(output).toContain('Wrote dist/Organs/report.html (1 error and 1 warning)');
  expect(output).not.toContain(FROM_CACHE);
});

it('is under 5 MB at 100,000 entries', () => {
  studio.run('omoospace report Series');
  expect(statSync(fileOf('Series')).size).toBeLessThan(5e6);
});

const show = (name, ...rest) => showFile(fileOf(name), ...rest);

inChromium(() => {
  it('draws each kind with a sign and a word of its own', async () => {
    await show('Organs');
    const kinds = {
      Film: 'directory',
      Assets_Liver: 'file',
      Film_SQ020_SH0020: 'phantom',
      Void: 'Void',
    };
    const signs = new Set();
    for (const [route, kind] of Object.entries(kinds)) {
      expect(await node(route).getAttribute('aria-label')).toContain(kind);
      signs.add(await node(route).locator('svg').first().innerHTML());
    }
    expect(signs.size).toBe(4);
  });

  it('folds the tree', async () => {
    await show('Organs');
    await node('Assets').locator('.toggle').click();
    expect(await names()).not.toContain('Liver');
    await node('Assets').locator('.toggle').click();
    expect(await names()).toContain('Liver');
    await page.getByText('Collapse all').click();
    expect(await names()).toEqual(['Organs', 'Assets', 'Film', 'Void']);
  });

  it.each([
    ['sq020 > sh0020', ['Organs', 'Film', 'SQ020', 'SH0020']],
    ['valve.ZPR', ['Organs', 'Assets', 'Heart', 'Valve']],
    ['Film_SQ020_SH0010_Depth.1044.exr', ['Organs', 'Film', 'SQ020', 'SH0010']],
    ['Film_SQ020_SH0010_Beauty.1044.exr', []],
    ['(.*', []],
  ])('finds %s', async (typed, expected) => {
    await show('Organs');
    await page.getByRole('searchbox').fill(typed);
    expect(await names()).toEqual(expected);
  });

  it("shows a subspace's profile, sources and contents", async () => {
    await show('Organs');
    await node('Film_SQ020_SH0010').locator('.chip').click();
    expect(await textOf('.brief')).toBe(
      'First beat The camera follows one cell through the valve.',
    );
    expect(await textOf('[aria-label=Sources]')).toMatch(/v010\.hip latest.*v009.*v008/);
    const [beauty, depth] = await allOf('[aria-label=Contents] li');
    expect(beauty).toMatch(
      /1001–1040, 1047–1081, 1083–1096 \(89 frames\)\sMissing 1041–1046, 1082/,
    );
    expect([beauty, depth].map((text) => text.includes('older than its source'))).toEqual([
      false,
      true,
    ]);
  });

  it('filters the findings, and gives a command that mends one', async () => {
    await show('Organs', 'view=findings');
    expect(await allOf('.remarks .severity')).toHaveLength(2);
    await link('Warnings');
    expect(await textOf('.remarks')).toMatch(/^warning sequence-gap[^]*1041/i);
    await link('Both');
    await link('name-case');
    expect(await allOf('.remarks .path')).toEqual(['SourceFiles/Assets/blood cells.blend']);
    expect(studio.run(`${await textOf('.remarks code')} --dry-run`)).toContain('BloodCells.blend');
    await link('Show in the tree');
    expect(await chosen()).toBe('BloodCells');
  });

  it('shows where the disk went', async () => {
    await show('Organs', 'view=disk');
    // The scenes of Pictured cannot be read, and may load what is staged.
    expect(await textOf('.figures')).toMatch(
      /Autosaves 307\.0 MiB.*StagedData 0 B The command would stop.*Pictured/,
    );
    expect(await allOf('[aria-label="By main folder"] .name')).toEqual([
      'Contents',
      'SourceFiles',
      'StagedData',
      'References',
      'ExternalData',
      'Other',
    ]);
    expect((await allOf('[aria-label="By content type"] .name'))[0]).toBe('Renders');
    await link(/^Film$/);
    expect(await allOf('[aria-label="By subspace"] .name')).toEqual([
      'SQ020',
      'SQ010',
      'Its own files',
    ]);
  });

  describe('with pictures', () => {
    beforeAll(() => studio.run('omoospace report Pictured'));

    it.each([1360, 360])('has a contact sheet that leads to each shot, %i wide', async (width) => {
      await show('Pictured', 'view=pictures', { viewport: { width, height: 900 } });
      const tile = page.getByRole('link', { name: /SH0010 First beat/ });
      await tile.scrollIntoViewIfNeeded();
      const sizeOf = (image) => image.decode().then(() => image.naturalWidth);
      expect(await tile.locator('img').evaluate(sizeOf)).toBe(256);
      expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(width);
      await tile.click();
      expect(await chosen()).toBe('SH0010');
      expect(await page.locator('[aria-label=Contents] img').count()).toBe(2);
    });

    it('shows the latest files of the subspaces within', async () => {
      await show('Pictured', 'route=Assets');
      const latest = await allOf('[aria-label="Latest files within"] .name');
      expect(latest).toEqual(expect.arrayContaining(['Heart_v002.blend', 'Assets_Heart.fbx']));
      expect(latest).not.toContain('Heart_v001.blend');
    });

    it.each([
      ['ExternalData\\rock.fbx', /ExternalData.rock.fbx 0 B .*external-root-file/],
      ['atlas', /References.Atlas.pdf 120/],
      ['v002.blend1', /Heart_v002.blend1 238/],
      ['smoke.0100.vdb', /Smoke.0098.vdb and 2 more frames/],
      ['smoke.0101.vdb', /Nothing found/],
      ['Valve.zpr', /1 subspace found/],
    ])('finds %s outside the tree, or does not', async (typed, expected) => {
      await show('Pictured', `find=${encodeURIComponent(typed)}`);
      expect(await textOf('.board')).toMatch(expected);
    });

    it('gives one total in the tree and on the disk', async () => {
      await show('Pictured', 'view=disk');
      expect(await textOf('.figures')).toMatch(/All files 9.1 GiB/);
      await link(/^Subspaces/);
      expect(await textOf('.details')).toMatch(
        /Size 9.1 GiB .*take 7.6 GiB. The rest is 1.4 GiB in StagedData/,
      );
    });
  });

  it('shows creators, software, works and packages', async () => {
    await show('Organs', 'view=profile');
    expect(await textOf('main')).toMatch(
      /Studio A ?Owner.*Blender ?4\.10.*Trailer.*Declared.*Anatomy ?1\.2\.0.*Imported.*LabProps ?2\.0\.1/i,
    );
  });

  it('can be used with the keys alone', async () => {
    await show('Organs');
    await press('/');
    await page.keyboard.type('Heart');
    await press('Enter');
    expect(await chosen()).toBe('Heart');
    await press('ArrowRight', 'ArrowRight', 'ArrowDown');
    expect(await textOf('.details h2')).toBe('Valve');
    await press('ArrowLeft', 'ArrowLeft');
    expect([await chosen(), await names()]).toEqual([
      'Heart',
      expect.not.arrayContaining(['Valve']),
    ]);
    await press('Tab');
    expect(await page.getAttribute(':focus', 'aria-label')).toBe('The chosen subspace');
    expect(await styleOf(':focus', 'outlineStyle')).not.toBe('none');
  });

  it('is light or dark as the system is, until it is switched', async () => {
    const ink = async () => (await settled(), Number(/\d+/.exec(await styleOf('body', 'color'))));
    await show('Organs', '', { colorScheme: 'light' });
    expect(await ink()).toBeLessThan(80);
    await show('Organs', '', { colorScheme: 'dark' });
    expect(await ink()).toBeGreaterThan(180);
    await page.click('.theme');
    expect(await ink()).toBeLessThan(80);
  });

  it.each(['subspaces&route=Film_SQ020_SH0010', 'findings', 'links', 'stale', 'disk', 'profile'])(
    'fits %s into a narrow window',
    async (view) => {
      await show('Organs', `view=${view}`, { viewport: { width: 360, height: 700 } });
      expect(await widestOfPage()).toBeLessThanOrEqual(360);
    },
  );

  it('keeps names and descriptions as text', async () => {
    const text = '</script><img src=x onerror=alert(1)>';
    const entry = { name: text, description: text, website: 'javascript:alert(1)' };
    studio.write(
      'Other/Omoospace.yml',
      JSON.stringify({ name: text, description: text, creators: [entry], works: [entry] }),
    );
    studio.write('Other/SourceFiles/Crab/Subspace.yml', JSON.stringify({ description: text }));
    studio.write("Other/SourceFiles/Crab/&lt;b&gt; '头骨'.ma");
    studio.run('omoospace report Other');
    for (const [hash, selector, expected] of [
      ['route=Crab', '.brief', text],
      ['view=profile', '.cards', text],
      ['view=findings', '.remarks', "&lt;b&gt; '头骨'.ma"],
      [`find=${encodeURIComponent(text)}x`, '.blank', text],
    ]) {
      await show('Other', hash);
      expect([await page.title(), await textOf('h1')]).toEqual([text, text]);
      expect(await textOf(selector)).toContain(expected);
      expect(await page.locator('img, a[href^=javascript]').count()).toBe(0);
    }
  });

  it('says how to start in an empty omoospace', async () => {
    studio.run('nx g omoospace:workspace Empty');
    studio.run('nx run Empty:report');
    await show('Empty');
    expect(await textOf('main')).toMatch(/No subspaces yet.*subspace FilmA --project=Empty/);
    await link('No findings');
    expect(await textOf('main')).toContain('Every rule that is on has passed.');
  });

  it('reaches the last of 100,000 entries, and draws only what is in sight', async () => {
    await show('Series', 'depth=all');
    await page.focus('.tree');
    await press('End');
    expect(await textOf('.details .trail')).toMatch(/EP010.*SQ100.*SH0010.*Light/);
    expect((await names()).length).toBeLessThan(200);
  });

  it('opens data that was compressed, and says when it is damaged', async () => {
    studio.write('Long/Omoospace.yml');
    for (let index = 0; index < 15_000; index++)
      studio.write(`Long/SourceFiles/Kit${index % 100}_AnotherPartOfTheGreatMachine${index}A.hip`);
    studio.run('omoospace report Long');
    await show('Long', 'find=Machine14999A');
    expect(await names()).toEqual(['Long', 'Kit99', 'AnotherPartOfTheGreatMachine14999A']);

    writeFileSync(
      fileOf('Long'),
      readFileSync(fileOf('Long'), 'utf8').replace(/(gzip">.{400}).{400}/, '$1'),
    );
    await open(pathToFileURL(fileOf('Long')).href);
    await page.getByText('damaged or cut short').waitFor();
  });
});
