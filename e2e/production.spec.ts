// One production from the cut to the archive, with real Blender, ffmpeg and Nx.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';
import { inBlender } from '../packages/build/testing/blender';
import { averagesOf } from '../packages/build/testing/media';
import { describeWith } from '../packages/formats/testing/blender';
import { Studio } from './studio';

/** The cut is not in the order of the names, and shows SH0010 twice. */
const CUT = `TITLE: Cut 1
FCM: NON-DROP FRAME
001  AX  V  C  00:00:00:00 00:00:00:02 01:00:00:00 01:00:00:02
* FROM CLIP NAME: SQ010_SH0030.mov
002  AX  V  C  00:00:00:00 00:00:00:02 01:00:00:02 01:00:00:04
* FROM CLIP NAME: SQ010_SH0010.mov
003  AX  V  C  00:00:00:00 00:00:00:01 01:00:00:04 01:00:00:05
* FROM CLIP NAME: SQ010_SH0020.mov
004  AX  V  C  00:00:00:02 00:00:00:03 01:00:00:05 01:00:00:06
* FROM CLIP NAME: SQ010_SH0010.mov
`;
const RED = '(1, 0, 0, 1)';
const GREEN = '(0, 1, 0, 1)';
const BLUE = '(0, 0, 1, 1)';

const sceneOf = (shot, version) => `SourceFiles/SQ010/${shot}/${shot}_v00${version}.blend`;
const crabOf = (version, colour) => `
picture('Library/Contents/Images/Crab_Shell_v00${version}.png', ${colour})
new('Library/SourceFiles/Crab_v00${version}.blend')
box('Crab', texture='Library/Contents/Images/Crab_Shell_v00${version}.png').scale = (7, 4, 1)
save()`;
const shotOf = (shot, frames, colour) => `
scene, cube = shot('Film/${sceneOf(shot, 1)}', ${frames})
bpy.data.objects.remove(cube)
scene.render.filepath = '//../../../Contents/Renders/SQ010_${shot}/v001/SQ010_${shot}_v001.####'
${colour ? `box('Sky', colour=${colour}).scale = (7, 4, 1)` : "link('Library/SourceFiles/Crab_v001.blend', 'Crab')"}
save()`;

describeWith('blender')('a production', () => {
  const studio = new Studio('production');
  const at = (...path) => join(studio.root, ...path);
  const inFilm = (command) => studio.run(command, { cwd: 'Film' });
  const hashOf = (path) =>
    createHash('sha256')
      .update(fs.readFileSync(at(path)))
      .digest('hex');
  const build = () =>
    [...studio.run('nx run Film:build').matchAll(/^BUILD frames (\w+)/gm)].map(([, job]) => job);
  const review = () => {
    studio.run('nx run Film:review');
    return averagesOf(at('dist/Film/review.mp4')).join(' ');
  };

  beforeAll(() => {
    studio.withPlugin();
    for (const name of ['Library', 'Film']) studio.run(`omoospace workspace ${name}`);
    studio.write('Cut.edl', CUT);
  });

  it('gets its shots from an EDL', () => {
    studio.run('nx g omoospace:shots Cut.edl --rate=24 --project=Film');
    expect(studio.read('Film/SourceFiles/SQ010/SH0010/Subspace.yml')).toMatch(/^frames: 3$/m);
    studio.run('omoospace review --project=Film --out=slates.otio');
    expect(studio.read('slates.otio').match(/(?<="name": ")SQ010_SH\d+/g)).toEqual(
      ['30', '10', '20', '10'].map((number) => `SQ010_SH00${number}`),
    );
  });

  it.each([
    ['omoospace subspace', 'SH0040'],
    ['nx g omoospace:subspace', 'SH0050'],
  ])('gets a shot from %s in the folder that one stands in', (command, shot) => {
    studio.run(`${command} ${shot}`, { cwd: 'Film/SourceFiles/SQ010' });
    expect(studio.has(`Film/SourceFiles/SQ010/${shot}/Subspace.yml`)).toBe(true);
    studio.remove(`Film/SourceFiles/SQ010/${shot}`);
  });

  it('is built, and its review follows the cut', () => {
    inBlender(
      studio.root,
      crabOf(1, RED) + shotOf('SH0010', 3) + shotOf('SH0020', 1, GREEN) + shotOf('SH0030', 2),
    );
    inFilm('omoospace build-step frames --scenes=SourceFiles --recipe=render');
    studio.run('nx sync');
    expect(build().sort()).toEqual(['SQ010_SH0010', 'SQ010_SH0020', 'SQ010_SH0030']);
    expect(review()).toBe('red red red red green red');
    expect(inFilm('omoospace links')).not.toContain('scene-timing');
  });

  it('gives a new version of an asset to the shots that are not pinned, and builds just those', () => {
    inBlender(studio.root, crabOf(2, BLUE));
    expect(
      studio.run('omoospace outdated').match(/SH\d+_v001\.blend.*Crab.*v001 -> v002/g),
    ).toHaveLength(2);

    fs.appendFileSync(at('Film/SourceFiles/SQ010/SH0030/Subspace.yml'), 'pins: { Crab: v001 }\n');
    const approved = hashOf(`Film/${sceneOf('SH0010', 1)}`);
    expect(studio.run('nx g omoospace:update Crab --project=Film')).toContain('3 frames');
    expect(hashOf(`Film/${sceneOf('SH0010', 1)}`)).toBe(approved);
    expect(studio.run('omoospace outdated')).not.toContain('SH0010');

    expect(build()).toEqual(['SQ010_SH0010']);
    expect(review()).toBe('red red blue blue green blue');
  });

  it('sends a shot away, and takes it back as its next version', () => {
    inFilm(`omoospace package Shot --items=${sceneOf('SH0010', 2)} --withLinks`);
    studio.run('nx run Film:export');
    studio.run('python3 -m zipfile -e dist/Film/Shot-0.1.0.zip "tmp/away/Crab shot"');
    inBlender(
      at('tmp/away/Crab shot'),
      `load('${sceneOf('SH0010', 2)}')
picture('Contents/Images/Weed.png', ${GREEN})
weed = box('Weed', (0, 0, 2), texture='Contents/Images/Weed.png')
keys(weed, 'scale', {2: (0, 0, 0), 3: (7, 4, 1)})
save()`,
    );
    studio.run('python3 -m zipfile -c ../Back.zip "Crab shot"', { cwd: 'tmp/away' });
    studio.remove('tmp/away');

    const sent = hashOf(`Film/${sceneOf('SH0010', 2)}`);
    studio.run('nx g omoospace:receive tmp/Back.zip --project=Film');
    expect(hashOf(`Film/${sceneOf('SH0010', 2)}`)).toBe(sent);
    const libraries = inBlender(
      studio.root,
      `load('Film/${sceneOf('SH0010', 3)}')\nanswer([each.filepath for each in bpy.data.libraries])`,
    );
    expect(libraries).toEqual(['//../../../../Library/SourceFiles/Crab_v002.blend']);
    expect(build()).toEqual(['SQ010_SH0010']);
    expect(review()).toBe('red red blue blue green green');
  });

  it("is delivered with the client's names", () => {
    inFilm(
      "omoospace package Final --items=Contents/Renders --latest --as='ACME_{shot}_{version}.{frame}.{ext}'",
    );
    const dryRun = () => inFilm('omoospace export --package=Final --dry-run');
    const weed = 'Film/Contents/Images/Weed.png';
    const texture = fs.readFileSync(at(weed));
    studio.write(weed, 'Painted anew');
    expect(dryRun()).toMatch(/out of date[^]*SH0010_v003.*Weed/);
    studio.write(weed, texture);
    expect(dryRun()).not.toContain('out of date');

    inFilm('omoospace export --package=Final');
    studio.run('omoospace verify dist/Film/Final-0.1.0.zip');
    studio.run('python3 -m zipfile -e dist/Film/Final-0.1.0.zip tmp/client');
    expect(
      fs
        .readdirSync(at('tmp/client'), { recursive: true })
        .filter((name) => name.endsWith('.png'))
        .sort(),
    ).toEqual(
      [
        ...['0010_v003.0001', '0010_v003.0002', '0010_v003.0003'],
        ...['0020_v001.0001', '0030_v001.0001', '0030_v001.0002'],
      ].map((name) => `ACME_SH${name}.png`),
    );
    const hash = hashOf('Film/Contents/Renders/SQ010_SH0010/v003/SQ010_SH0010_v003.0003.png');
    expect(hashOf('tmp/client/ACME_SH0010_v003.0003.png')).toBe(hash);
    expect(studio.read('tmp/client/Delivery.csv')).toMatch(
      new RegExp(`^ACME_SH0010_v003.0003.png,.*${hash}`, 'm'),
    );
  });

  it('is archived whole, and the archive verifies and shows the same cut when it is unzipped', () => {
    inFilm('omoospace package Archive --items=. --withLinks');
    inFilm('omoospace export --package=Archive');
    const shelf = new Studio('production-shelf');
    shelf.env.PATH = studio.env.PATH;
    shelf.run(`python3 -m zipfile -e "${at('dist/Film/Archive-0.1.0.zip')}" Film`);
    shelf.run('omoospace verify Film');
    shelf.run('omoospace links Film');
    shelf.run('omoospace review --project=Film --out=cut.mp4');
    expect(averagesOf(join(shelf.root, 'cut.mp4')).join(' ')).toBe('red red blue blue green green');

    shelf.write(`Film/${sceneOf('SH0020', 1)}`, 'Damaged');
    expect(shelf.attempt('omoospace verify Film').status).toBe(1);
  });
});
