import fs from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { runCheck } from '@omoospace/core/check';
import {
  classic,
  expectRefusal,
  findingsOf,
  fingerprint,
  folderWith,
  frames,
  lean,
  profile,
  put,
  under,
} from '@omoospace/core/testing';
import { blendWith, REWRITTEN, SCENES } from '@omoospace/formats/testing';
import { foundIn, linksIn, told } from '../../testing';
import { runLinks } from './run-links';

const BROKEN = blendWith('//Gone.png');
const print = async (paths, more) =>
  (await runLinks([paths].flat(), { format: 'pretty', cwd: '/', ...more })).print(false);

afterEach(() => jest.restoreAllMocks());

it('gives each scene with its links', async () => {
  const root = classic('Contents/Sky.png', {
    'SourceFiles/Shot.blend': blendWith('//../Contents/Sky.png'),
  });
  const link = {
    raw: '//../Contents/Sky.png',
    role: 'input',
    target: 'Contents/Sky.png',
    state: 'found',
  };
  expect(JSON.parse(await print(root, { format: 'json' }))).toEqual({
    root,
    scenes: [{ path: 'SourceFiles/Shot.blend', format: 'blend', links: [link] }],
    findings: [],
    summary: expect.objectContaining({ passed: true, scenes: 1, links: 1, found: 1 }),
  });
  expect(await print(join(root, 'SourceFiles/Shot.blend'))).toContain('found    Contents/Sky.png');
});

it('says what it did not check', async () => {
  const scenes = {
    'A_v1.blend': BROKEN,
    'A_v2.ma': SCENES.ma(['$JOB/A.png']),
    'A_v2.blend': blendWith(),
    'B.spp': '',
    'C.SPP': '',
    'D.zpr': '',
  };
  const root = classic(
    under('SourceFiles', scenes),
    under('SourceFiles/Game', ['project.godot', 'A.blend']),
  );
  expect((await print(root)).split('\n')).toEqual([
    'No findings in 2 links of 3 scenes.',
    expect.stringContaining('2 .spp, 1 .zpr.'),
    expect.stringContaining('1 link could not be checked'),
    expect.stringContaining('1 older version'),
    expect.stringContaining('did not enter 1 folder'),
    '',
  ]);
});

describe('versions', () => {
  const scenes = {
    'Rig_v001.blend': BROKEN,
    'Rig_v002.blend': BROKEN,
    'Rig_v010.blend': blendWith(),
    'Rig_v010 - Copy.blend': BROKEN,
    'Rig_v010.blend1': BROKEN,
    'Shot.blend': blendWith('//Rig_v001.blend', '//../ExternalData/Kit/Used.blend'),
  };
  const make = () =>
    classic(
      under('SourceFiles', scenes),
      under('ExternalData/Kit', { 'Used.blend': BROKEN, 'Idle.blend': BROKEN }),
    );

  it('only the newest gets findings, and whatever it loads', async () => {
    expect(await foundIn(make())).toEqual([
      'link-missing ExternalData/Kit/Used.blend',
      'link-missing SourceFiles/Rig_v001.blend',
    ]);
  });

  it('an old one gets them on request, or by name', async () => {
    const root = make();
    expect(await foundIn(root, { allVersions: true })).toHaveLength(4);
    expect(await foundIn(join(root, 'SourceFiles/Rig_v002.blend'))).toEqual([
      'link-missing SourceFiles/Rig_v002.blend',
    ]);
  });
});

it.each([
  ['Engine_V6.blend', 'Engine_V8.blend', true],
  ['Skin_u1_v1.blend', 'Skin_u1_v2.blend', true],
  ['Engine_V8_v1.blend', 'Engine_V6_v2.blend', true],
  ['Engine_v6.blend', 'Engine_v8.blend', false],
  ['Engine_V006.blend', 'Engine_V008.blend', false],
])('%s beside %s is checked: %s', async (name, other, isChecked) => {
  const root = classic(under('SourceFiles', { [name]: BROKEN, [other]: blendWith() }));
  expect(await foundIn(root)).toEqual(isChecked ? [`link-missing SourceFiles/${name}`] : []);
});

describe('what could pass for sound', () => {
  const gone = { link: '/no/such/share' };

  it('a source folder on a share that is not mounted fails', async () => {
    const root = folderWith({ 'Omoospace.yml': 'name: Film', SourceFiles: gone }, 'Contents/');
    expect((await linksIn(root)).findings).toMatchObject([
      { rule: 'link-unreadable', path: 'SourceFiles', severity: 'error' },
    ]);
  });

  it('a dead link that may be a scene or a folder of sources fails', async () => {
    const root = classic(under('SourceFiles', { 'A.blend': gone, Shots: gone, 'B.png': gone }), {
      'Contents/Plates': gone,
    });
    expect((await linksIn(root)).findings).toMatchObject([
      { path: 'Contents/Plates', severity: 'warning' },
      { path: 'SourceFiles/A.blend', severity: 'error' },
      { path: 'SourceFiles/Shots', severity: 'error' },
    ]);
  });

  it('a folder is no texture', async () => {
    const root = classic('SourceFiles/Gone.png/', { 'SourceFiles/A.blend': BROKEN });
    expect(await foundIn(root)).toEqual(['link-missing SourceFiles/A.blend']);
  });

  it('an omoospace within another is counted, or from a plain folder checked', async () => {
    const root = folderWith(
      'Film/Omoospace.yml',
      under('Film/Ep', { 'Omoospace.yml': '', 'A.blend': BROKEN }),
    );
    expect(await print(join(root, 'Film'))).toContain('did not enter 1 omoospace');
    expect(await foundIn(root)).toEqual(['link-missing Film/Ep/A.blend']);
    expect(await print([join(root, 'Film'), join(root, 'Film/Ep')])).not.toContain('did not enter');
  });
});

describe('paths', () => {
  it('may be in no omoospace, and hold some', async () => {
    const root = folderWith(
      { 'A.blend': BROKEN },
      under('Film', { 'Omoospace.yml': '', 'B.blend': blendWith('//../A.blend') }),
    );
    expect(await foundIn(root)).toEqual([
      'link-missing A.blend',
      'link-missing A.blend',
      'link-outside Film/B.blend',
    ]);
    expect(fs.existsSync(join(root, '.omoospace'))).toBe(false);
  });

  it("take in a linked folder once, a bundle's document, and no folder that the profile leaves out", async () => {
    const away = folderWith({ 'A.blend': BROKEN });
    const root = lean(profile('ignore: [Scratch]'));
    const links = { Away: { link: away }, Twice: { link: away }, Up: { link: '..' } };
    put(
      root,
      under('Subspaces', {
        ...links,
        'Scratch/B.blend': BROKEN,
        'Cut.fcpxmld/Info.fcpxml': SCENES.fcpxml(['A.mov']),
      }),
    );
    expect(await foundIn(root)).toEqual([
      'link-missing Subspaces/Away/A.blend',
      'link-missing Subspaces/Cut.fcpxmld/Info.fcpxml',
    ]);
  });

  it.each([
    ['SourceFiles/Shto.blend', 'Shot.blend?'],
    ['Contents/Sky.png', 'is no scene'],
  ])('are refused for %s', (path, message) => {
    const root = classic('SourceFiles/Shot.blend', 'Contents/Sky.png');
    return expectRefusal(root, () => linksIn(join(root, path)), message);
  });
});

describe('the settings of check', () => {
  const broken = (settings) => classic(profile(settings), { 'SourceFiles/A.blend': BROKEN });

  it('set levels and leave paths out, and check accepts them', async () => {
    const lowered = broken('check: { rules: { link-missing: warning } }');
    expect((await linksIn(lowered)).summary).toMatchObject({ passed: true, warnings: 1 });
    expect((await linksIn(lowered, { maxWarnings: 0 })).summary.passed).toBe(false);
    expect(await findingsOf(lowered)).toEqual([]);
    expect(await foundIn(broken('check: { ignore: [SourceFiles/] }'))).toEqual([]);
  });

  it.each(['name: [', 'links: { roots: { Maps: . } }'])(
    'stop the run if the profile is wrong: %s',
    (text) => {
      const root = broken(text);
      return expectRefusal(root, () => linksIn(root), 'Omoospace.yml:1');
    },
  );

  it('leave a profile valid that keeps other things under "links"', async () => {
    for (const text of ['links: [https://example.com]', 'links: { wiki: https://example.com }'])
      expect(await findingsOf(classic(profile(text)))).toEqual([]);
  });

  it('share one baseline, in which neither command touches the entries of the other', async () => {
    const root = put(broken(''), 'SourceFiles/bad name.spp');
    const check = async (more) =>
      JSON.parse((await runCheck(root, { format: 'json', cwd: root, ...more })).print()).summary;
    await linksIn(root, { updateBaseline: true });
    await check({ updateBaseline: true });
    await linksIn(join(put(root, { 'SourceFiles/B.blend': BROKEN }), 'SourceFiles/B.blend'), {
      updateBaseline: true,
    });
    expect(await check()).toMatchObject({ passed: true, baselined: 1, mended: 0 });
    expect((await linksIn(root)).summary).toMatchObject({ passed: true, baselined: 2, mended: 0 });
    put(root, { 'SourceFiles/A.blend': blendWith('//Other.png') });
    expect((await linksIn(root)).summary).toMatchObject({ passed: false, baselined: 1, mended: 1 });
  });
});

it('fails while a change is cut off', async () => {
  const root = classic({
    '.omoospace/journal/000001.json': '{}',
    '.omoospace/journal/000001.log': '',
  });
  expect(await foundIn(root)).toEqual(['change-unfinished .omoospace/journal']);
});

describe('output', () => {
  const make = () =>
    classic({ 'SourceFiles/A.blend': blendWith('//\u001b[31m<a>.png', '//B.png') });

  it.each(['pretty', 'json', 'sarif', 'junit', 'github'])(
    'in %s goes to a file again and again, with no escape code',
    async (format) => {
      const root = make();
      const outputFile = join(folderWith(), 'links.out');
      for (const round of [1, 2])
        expect([round, await print(root, { format, outputFile })]).toEqual([
          round,
          expect.stringContaining('2 errors'),
        ]);
      expect(fs.readFileSync(outputFile, 'utf8')).toMatch(/^(\P{Cc}|\n)*B\.png(\P{Cc}|\n)*$/u);
    },
  );

  it('tells two links of one scene apart in SARIF', async () => {
    const [a, b] = JSON.parse(await print(make(), { format: 'sarif' })).runs[0].results;
    expect(a.partialFingerprints).not.toEqual(b.partialFingerprints);
  });

  it('never goes over a scene', () => {
    const root = make();
    return expectRefusal(
      root,
      () => print(root, { outputFile: join(root, 'SourceFiles/A.blend') }),
      'would write into',
    );
  });
});

it('finds the contents that nothing needs', async () => {
  const settings = profile(
    'works: [{ name: A, items: [Videos] }]\npackages: [{ name: P, version: 1.0.0, items: ["Contents/*/Sold*"], subspaces: [Rig] }]',
  );
  const contents = [
    'Videos/Cut.mov',
    'Images/Sold.png',
    'Models/Rig_Low.abc',
    'Images/Old.png',
    'Images/Maybe.png',
    'Images/Idle.png',
    'Models/Oak/Oak.png',
  ];
  const root = classic(
    settings,
    under('Contents', [
      contents,
      frames('Renders/Fog.#.exr', 1, 3),
      frames('Renders/Mist.#.exr', 1, 3),
    ]),
    'SourceFiles/Rig.spp',
    {
      'Contents/Models/Oak/Oak.gltf': SCENES.gltf(['Oak.png']),
      'SourceFiles/A_v1.blend': blendWith('//../Contents/Images/Old.png'),
      'SourceFiles/A_v2.blend': blendWith(),
      'SourceFiles/B.nk': SCENES.nk(['../Contents/Renders/Fog.####.exr', '[getenv X]/Maybe.png']),
    },
  );
  expect((await linksIn(root, { unused: true })).unused).toEqual([
    'Contents/Images/Idle.png',
    'Contents/Models/Oak',
    'Contents/Renders/Mist.####.exr',
  ]);
  expect(await print(root, { unused: true })).toMatch(/Caution: .*1 \.spp/);
});

describe('the index', () => {
  const SHOT = 'SourceFiles/Shot.blend';
  const roots = [];
  const indexOf = (root) => join(root, '.omoospace/cache/links');
  async function opensScene(root) {
    const open = jest.spyOn(fs, 'openSync').mockClear();
    await linksIn(root);
    return open.mock.calls.some(([path]) => String(path).endsWith('.blend'));
  }

  let versions;

  beforeAll(async () => {
    const own = 'Read {\n file "[file rootname [file tail [value root.name]]].png"\n}\n';
    const inEach = (folders, names, content) =>
      folders.flatMap((folder) => names.map((name) => [`${folder}/${name}`, content]));
    const folders = ['', '/A', '/A/B', '/A.B', '/backup'].map((end) => `SourceFiles${end}`);
    versions = classic('SourceFiles/A.png', 'SourceFiles/A/N_v002.png', {
      ...Object.fromEntries([
        ...inEach(folders, ['S_v001.blend', 'S_v002.blend', 'S_v004.blend'], blendWith('//A.png')),
        ...inEach(folders, ['S_v003.blend'], blendWith('//backup/S_v001.blend')),
        ...inEach(folders, ['N_v001.nk', 'N_v002.nk', 'N_v003.nk'], own),
        ...inEach(folders, ['T_v001.blend', 'T_v002.blend'], 'BLENDER-v304'),
      ]),
    });
    for (let left = 4; left > 0; left--)
      roots.push(classic('SourceFiles/A.png', { [SHOT]: blendWith('//A.png') }));
    for (const root of roots) fs.utimesSync(join(root, SHOT), 1e6, 1e6);
    await setTimeout(2100);
  });

  it('spares a second reading, asks anew what exists, and leaves the key of check alone', async () => {
    const root = roots.pop();
    const key = await fingerprint(root);
    expect([await opensScene(root), await opensScene(root), await fingerprint(root)]).toEqual([
      true,
      false,
      key,
    ]);
    expect(fs.readFileSync(join(root, '.omoospace/cache/.gitignore'), 'utf8')).toBe('*\n');
    fs.rmSync(join(root, 'SourceFiles/A.png'));
    expect(await foundIn(root)).toEqual([`link-missing ${SHOT}`]);
  });

  it('sees a save that keeps the size and the date, and does not trust one that is fresh', async () => {
    const root = roots.pop();
    await linksIn(root);
    fs.utimesSync(join(put(root, { [SHOT]: blendWith('//B.png') }), SHOT), 1e6, 1e6);
    expect([await foundIn(root), await opensScene(root)]).toEqual([[`link-missing ${SHOT}`], true]);
  });

  it('is passed over when it is damaged, and may be written by two runs at once', async () => {
    const root = roots.pop();
    await Promise.all([linksIn(root), linksIn(root)]);
    const whole = fs.readFileSync(indexOf(root), 'latin1');
    for (const text of ['', whole.slice(0, -9), whole.replaceAll('A.png', 'B.png')]) {
      fs.writeFileSync(indexOf(root), text, 'latin1');
      expect([await foundIn(root), fs.readFileSync(indexOf(root), 'latin1')]).toEqual([[], whole]);
    }
  });

  it('gives what a first run gives, also once scenes have come and gone', async () => {
    const changes = [
      () => undefined,
      () => fs.rmSync(join(versions, 'SourceFiles/A/S_v004.blend')),
      () =>
        put(versions, { 'SourceFiles/A.B/S_v000.blend': BROKEN, 'SourceFiles/0/A.blend': BROKEN }),
      () => fs.renameSync(join(versions, 'SourceFiles/A/B'), join(versions, 'SourceFiles/C')),
    ];
    const first = await linksIn(versions);
    expect(first.summary).toMatchObject({ scenes: 37, unreadable: 8, olderScenes: 25 });
    expect(await opensScene(versions)).toBe(false);
    for (const change of changes) {
      change();
      const again = [await linksIn(versions), await linksIn(versions)];
      fs.rmSync(indexOf(versions));
      const anew = await linksIn(versions);
      expect(again).toEqual([anew, anew]);
    }
  });

  it('is done without where it cannot be written', async () => {
    expect(await foundIn(put(roots.pop(), '.omoospace/cache'))).toEqual([]);
  });
});

it("checks a scene beside a shot's own OCIO config", async () => {
  const root = classic('SourceFiles/Crab/luts/Grade.cube', {
    'SourceFiles/Crab/config.ocio': REWRITTEN.ocio(['luts/Grade.cube']),
    'SourceFiles/Crab/Crab.blend': BROKEN,
  });
  expect(await told(root)).toContain('link-missing');
});
