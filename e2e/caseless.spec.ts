// A real disk that ignores case and has no hard links, modes or fine times: an exFAT image.
import { mkdirSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { put, snapshot } from '../packages/core/testing';
import { blendWith } from '../packages/formats/testing';
import { race } from '../packages/reorganise/testing/race';
import { canMountExfat, mountExfat } from '../tools/exfat.mjs';
import { Studio } from './studio';

(canMountExfat() ? describe : describe.skip)('on exFAT', () => {
  let studio;
  let film;
  let unmount;
  const generate = (command) => studio.run(`nx g omoospace:${command}`);
  const work = () =>
    Object.entries(snapshot(film)).filter(([path]) => !path.startsWith('.omoospace'));

  beforeAll(() => {
    studio = new Studio('caseless').withPlugin();
    const disk = join(studio.root, 'disk');
    mkdirSync(disk);
    unmount = mountExfat(join(process.env.E2E_FOLDER, 'exfat.img'), disk);
    film = join(disk, 'Film');
    generate('workspace Film --directory=disk');
    generate('package Sea --items=Contents --packageVersion=1.0.0');
    put(film, {
      'Contents/Images/Crab_Shell.png': 'shell',
      'SourceFiles/Crab/Subspace.yml': '',
      'SourceFiles/Crab/Model.blend': blendWith('//../../Contents/Images/Crab_Shell.png'),
      'SourceFiles/Crab_Rig.blend': blendWith('//Crab/Model.blend'),
      'SourceFiles/reef.hip': 'reef',
    });
  });
  afterAll(() => unmount?.());

  it('names change only their case, links follow, and undo restores every byte', () => {
    const before = work();
    expect(studio.has('disk/FILM/sourcefiles')).toBe(true);
    generate('rename Crab CRAB --contents --relink');
    generate('fix');
    expect(
      ['SourceFiles', 'Contents/Images'].flatMap((path) => readdirSync(join(film, path)).sort()),
    ).toEqual(['.gitkeep', 'CRAB', 'CRAB_Rig.blend', 'Reef.hip', 'CRAB_Shell.png']);
    const { scenes } = studio.json('omoospace links disk/Film --json');
    expect(scenes.flatMap(({ links }) => links.map(({ raw, state }) => `${state} ${raw}`))).toEqual(
      ['found //../../Contents/Images/CRAB_Shell.png', 'found //CRAB/Model.blend'],
    );
    generate('undo');
    generate('undo');
    expect(work()).toEqual(before);
  });

  it('a link in the wrong case fails, though this disk would open it', () => {
    const wrong = { 'disk/Film/SourceFiles/Sea.blend': blendWith('//crab/model.blend') };
    expect(studio.with(wrong, () => studio.attempt('omoospace links disk/Film'))).toMatchObject({
      status: 1,
      output: expect.stringContaining('link-case'),
    });
  });

  it('processes that make a version at once get a number each', () =>
    race(join(studio.root, 'disk/Race')).finally(() =>
      rmSync(join(studio.root, 'disk/Race'), { recursive: true }),
    ));

  it('a package goes out, comes in, and is verified', () => {
    const exporting = 'omoospace export disk/Film --out=disk/out';
    studio.run(exporting);
    generate('import disk/out/Sea-1.0.0.zip');
    expect(studio.read('disk/Film/ExternalData/Sea/Contents/Images/Crab_Shell.png')).toBe('shell');
    studio.run('omoospace verify disk/Film');
    expect(studio.attempt('omoospace export disk/Film --out=disk/film/CONTENTS').status).toBe(2);
  });
});
