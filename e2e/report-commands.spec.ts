// The commands that a report offers, run as it gives them.
import { join } from 'node:path';
import { classic, frames, put } from '../packages/core/testing';
import { blendWith } from '../packages/formats/testing/blend';
import { allOf, inChromium, link, page, reportOn, savedOn, showFile, textOf } from './report-page';
import { Studio } from './studio';

const studio = new Studio('report-commands');
beforeAll(() => studio.withPlugin());

inChromium(() => {
  it('takes each figure of Disk with its command, and then shows the trash', async () => {
    const root = classic();
    const kibibytes = (number) => 'x'.repeat(number * 1024);
    for (let version = 1; version <= 8; version++) {
      const render = frames(`Contents/Renders/SH010/v00${version}/Beauty.#.exr`, 1, 2);
      savedOn(version, root, Object.fromEntries(render.map((path) => [path, kibibytes(50)])));
    }
    savedOn(9, root, {
      'SourceFiles/SH010.blend1': Buffer.concat([blendWith()], 30 * 1024),
      'StagedData/Fog.vdb': kibibytes(70),
    });
    put(root, {
      'SourceFiles/SH010.blend': blendWith('//../Contents/Renders/SH010/v002/Beauty.0001.exr'),
    });
    const figure = (name) => `.figures > div:has(dt:text-is("${name}"))`;
    const sizeOf = (name) => textOf(`${figure(name)} strong`);
    const showDisk = () => showFile(reportOn(studio, root, '--no-thumbnails'), 'view=disk');
    const run = async (name) =>
      studio.run(`cd "${root}" && ${await textOf(`${figure(name)} code`)} --yes`);

    await showDisk();
    const total = await sizeOf('All files');
    expect(await textOf(figure('Old versions'))).toMatch(/400\.0 KiB.*100\.0 KiB must stay/);
    for (const name of ['Autosaves', 'Old versions', 'StagedData'])
      expect(await run(name)).toContain(`(${await sizeOf(name)}) to .omoospace/trash`);

    await showDisk();
    expect(await allOf('.figures strong')).toEqual([total, '0 B', '0 B', '0 B', '500.0 KiB']);
    expect(await allOf('[aria-label="By main folder"] .name')).toEqual(
      expect.arrayContaining(['Trash']),
    );
    expect(await textOf('[aria-label="By main folder"]')).not.toMatch(/Other [\d.]+ KiB/);
    expect(await run('Trash')).toContain('Deleted 10 files (500.0 KiB)');
    await showDisk();
    expect(await sizeOf('Trash')).toBe('0 B');
  });

  it('renames a file that a scene loads, and mends a moved link, through Nx', async () => {
    studio.run('nx g omoospace:workspace Film');
    put(
      join(studio.root, 'Film'),
      'Contents/Images/sea weed.png',
      'Contents/Images/Moved/Sand.png',
      {
        'SourceFiles/Beach.blend': blendWith(
          '//../Contents/Images/sea weed.png',
          '//../Contents/Images/Sand.png',
        ),
      },
    );
    const show = (hash) => {
      studio.run('nx run Film:report --no-thumbnails');
      return showFile(join(studio.root, 'dist/Film/report.html'), hash);
    };
    await show('view=findings');
    const fix = await textOf('.remarks code');
    await link(/^Links/);
    const relink = await textOf('.remarks code');
    expect(relink).toBe('nx g omoospace:relink --project=Film');
    for (const command of [fix, relink]) studio.run(command);

    await show('view=links&file=SourceFiles/Beach.blend');
    expect(await allOf('.verdict')).toEqual(['No findings']);
    expect(await allOf('.states li')).toEqual([
      'found Contents/Images/SeaWeed.png',
      'found Contents/Images/Moved/Sand.png',
    ]);
  });

  it('fills an empty profile with the examples that it gives', async () => {
    const root = classic();
    await showFile(reportOn(studio, root), 'view=profile');
    for (const command of await allOf('main code')) studio.run(`cd "${root}" && ${command}`);
    await showFile(reportOn(studio, root), 'view=profile');
    expect([await allOf('.cards h4'), await allOf('main code')]).toEqual([
      ['Studio A', 'Blender'],
      [],
    ]);
  });

  it('offers no fix that would be skipped, and says why', async () => {
    const root = classic('Contents/Images/sea weed.png', {
      'SourceFiles/Bake.py': 'load("../Contents/Images/sea weed.png")',
    });
    await showFile(reportOn(studio, root), 'view=findings');
    expect(await textOf('.remarks')).toContain(
      'No command mends this one, as SourceFiles/Bake.py names it.',
    );
    expect(await page.locator('.remarks code').count()).toBe(0);
  });
});
