import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';
import { folderWith, put, snapshot, under } from '@omoospace/core/testing';
import {
  check,
  FRAMES,
  filesIn,
  filmWith,
  framesOf,
  IN_PLACE,
  PLATE,
  profileWith,
  RANGE,
  read,
  receiptsIn,
  run,
  runsOf,
  script,
  SHOT,
  shotFilm,
  STAGED,
  takeRuns,
  trashIn,
  WAYS,
} from '../testing';
import { build } from './build';

const sha256 = (bytes) => createHash('sha256').update(bytes).digest('hex');
const ONE = { run: STAGED, to: 'Contents/Data/{route}.txt' };

describe.each(WAYS)('a job that writes %s', (_, step) => {
  it('is built once, and again only when content changes', async () => {
    const root = shotFilm(step);
    expect(await runsOf(root)).toEqual(['SH010.nk 1-3']);
    expect(filesIn(root, 'Contents/Renders')).toEqual(framesOf('a(sky)'));

    fs.utimesSync(join(root, PLATE), 2e9, 2e9);
    expect(await runsOf(root)).toEqual([]);

    put(root, { [PLATE]: 'sea' });
    fs.utimesSync(join(root, PLATE), 1e9, 1e9);
    expect((await run(root, { dryRun: true })).text).toBe(
      `BUILD frames SH010, 3 frames: ${PLATE} changed\n`,
    );
    expect(await runsOf(root)).toEqual(['SH010.nk 1-3']);
    expect([filesIn(root, 'Contents/Renders'), trashIn(root)]).toEqual([framesOf('a(sea)'), []]);
    expect((await check(root)).passed).toBe(true);
  });

  it.each([
    ['a frame', 'Contents/Renders/SH010.0002.txt', (text) => text.replace('sky', 'sea')],
    ['its receipt', '.omoospace/built', (text) => text.replace(/"sha256":"./, '"sha256":"x')],
  ])(
    'is no longer current once %s changes, with the same size and date',
    async (_, path, change) => {
      const root = shotFilm(step);
      await runsOf(root);
      const own = path.endsWith('.txt') ? path : `${path}/${Object.keys(filesIn(root, path))[0]}`;
      fs.utimesSync(join(root, own), 1e9, 1e9);
      expect([(await check(root)).passed, (await check(root)).passed]).toEqual([true, true]);
      fs.writeFileSync(join(root, own), change(read(root, own)));
      fs.utimesSync(join(root, own), 1e9, 1e9);
      expect((await check(root)).passed).toBe(false);
    },
  );

  it('makes just a frame that is missing or empty', async () => {
    const root = shotFilm(step);
    await runsOf(root);
    fs.rmSync(join(root, 'Contents/Renders/SH010.0001.txt'));
    put(root, { 'Contents/Renders/SH010.0003.txt': '' });
    expect((await check(root)).text).toContain('SH010.0001.txt is missing, and 1 more file');
    expect(await runsOf(root)).toEqual(['SH010.nk 1-1', 'SH010.nk 3-3']);
    expect(filesIn(root, 'Contents/Renders')).toEqual(framesOf('a(sky)'));
  });

  it('runs in chunks, and trashes the frames beyond a shorter range', async () => {
    const root = shotFilm({ ...step, chunk: 2 });
    expect((await runsOf(root, { parallel: 2 })).sort()).toEqual(['SH010.nk 1-2', 'SH010.nk 3-3']);
    put(root, { [SHOT]: script({ writes: `../${FRAMES}`, look: 'b', frames: [1, 2] }) });
    await runsOf(root);
    expect([filesIn(root, 'Contents/Renders'), trashIn(root)]).toEqual([
      framesOf('b()', 1, 2),
      ['3:a(sky)'],
    ]);
  });
});

it('leaves a receipt with each hash, and with no time or path of this machine', async () => {
  const root = shotFilm({ run: ['node', 'tool.mjs', '{scene}', '{to}'], to: ONE.to });
  put(root, { 'tool.mjs': fs.readFileSync(STAGED[1]) });
  await runsOf(root);
  const hashed = (path) => ({ path, sha256: sha256(read(root, path)) });
  expect(receiptsIn(root)).toEqual([
    {
      formatVersion: 1,
      step: { name: 'frames', run: ['node', 'tool.mjs', '{scene}', '{to}'], to: ONE.to },
      scene: SHOT,
      program: expect.stringMatching(/^node sha256:\w{12}$/),
      inputs: [PLATE, SHOT, 'tool.mjs'].map(hashed),
      outputs: [hashed('Contents/Data/SH010.txt')],
    },
  ]);
  fs.appendFileSync(join(root, 'tool.mjs'), '// mended');
  expect((await check(root)).text).toBe('STALE frames SH010: tool.mjs changed\n');
});

it('builds only the newest version, also of one that is only in the cloud', async () => {
  const root = filmWith(
    { data: { subspaces: 'Props', ...ONE } },
    under(
      'SourceFiles',
      Object.fromEntries(
        ['Props_Crab', 'Props_Crab_v002', 'Props_Crab_v010', 'Other'].map((name) => [
          `${name}.nk`,
          script({ look: name }),
        ]),
      ),
    ),
    { 'SourceFiles/Props_Crab_v011.nk.autosave': script(), 'SourceFiles/Props_Notes.txt': 'x' },
  );
  expect(await runsOf(root)).toEqual(['Props_Crab_v010.nk']);
  put(root, { 'SourceFiles/Props_Crab_v011.nk': script({ look: 'new' }) });
  await runsOf(root);
  expect([filesIn(root), receiptsIn(root).length]).toEqual([
    { 'Data/Props_Crab.txt': '1:new()' },
    1,
  ]);
  put(root, { 'SourceFiles/.Props_Crab_v012.nk.icloud': 'x' });
  expect(await run(root)).toMatchObject({
    passed: false,
    text: expect.stringContaining('Props_Crab_v012.nk'),
  });
});

describe('order', () => {
  const chain = (look = 'a') => ({
    'SourceFiles/Edit.nk': script({ reads: '../Contents/Data/Shot.txt', look: 'e' }),
    'SourceFiles/Shot.nk': script({ reads: `../${PLATE}`, look }),
    'SourceFiles/Title.nk': script(),
    [PLATE]: 'sky',
  });
  const STEPS = { data: { scenes: '**/*.nk', ...ONE } };

  it('a job runs after the one whose output it loads, unless that comes out the same', async () => {
    const root = filmWith(STEPS, chain());
    expect(await runsOf(root, { routes: ['Edit'] })).toEqual(['Shot.nk', 'Edit.nk']);
    expect(await runsOf(root)).toEqual(['Title.nk']);
    put(root, { [PLATE]: 'sea' });
    expect((await check(root)).text).toContain('STALE data Edit: it loads what data Shot makes');
    expect(await runsOf(root)).toEqual(['Shot.nk', 'Edit.nk']);
    expect(read(root, 'Contents/Data/Edit.txt')).toBe('1:e(1:a(sea))');
    fs.appendFileSync(join(root, 'SourceFiles/Shot.nk'), 'Dot {\n}\n');
    expect(await runsOf(root)).toEqual(['Shot.nk']);
  });

  it('a sequence that is not rendered yet is waited for', async () => {
    const root = filmWith(
      { comps: { scenes: '**/*.nk', run: [...IN_PLACE, ...RANGE] } },
      {
        'SourceFiles/A.nk': script({
          reads: '../Contents/B.####.txt',
          writes: '../Contents/A.####.txt',
        }),
        'SourceFiles/B.nk': script({ writes: '../Contents/B.####.txt' }),
      },
    );
    expect(await runsOf(root)).toEqual(['B.nk 1-3', 'A.nk 1-3']);
  });

  it('after a failure the others go on, and what follows is skipped', async () => {
    const root = filmWith(STEPS, chain());
    fs.rmSync(join(root, PLATE));
    const { passed, text, summary } = await run(root);
    expect([passed, summary, takeRuns(root)]).toMatchObject([
      false,
      { failed: 1, skipped: 1, built: 1 },
      ['Title.nk'],
    ]);
    expect(text).toContain(
      `FAILED data Shot: SourceFiles/Shot.nk loads ${PLATE}, which is not there.`,
    );
  });

  it.each([
    [
      'a circle',
      { 'SourceFiles/Shot.nk': script({ reads: '../Contents/Data/Edit.txt' }) },
      'circle: data Edit loads the output of data Shot, which loads that of data Edit',
    ],
    [
      'two jobs with one output',
      { 'SourceFiles/001-Rig/Title.nk': script() },
      'both write Contents/Data/Title.txt',
    ],
  ])('%s is refused before anything runs', async (_, more, message) => {
    const root = filmWith(STEPS, chain(), more);
    const before = snapshot(root);
    await expect(run(root)).rejects.toThrow(message);
    expect(snapshot(root)).toEqual(before);
  });

  it.each([
    ['directly', '../../Library'],
    ['through a link', '../ExternalData/Kit'],
  ])("a film builds what it loads %s of a library's outputs", async (_, way) => {
    const top = folderWith(
      under('Library', { ...profileWith(STEPS), ...chain() }),
      under('Film', {
        ...profileWith(STEPS),
        'SourceFiles/Cut.nk': script({ reads: `${way}/Contents/Data/Shot.txt` }),
        'ExternalData/Kit': { link: '../../Library' },
      }),
    );
    const [library, film] = ['Library', 'Film'].map((name) => join(top, name));
    expect([await runsOf(film), takeRuns(library)]).toEqual([['Cut.nk'], ['Shot.nk']]);
    put(library, { [PLATE]: 'sea' });
    expect((await check(film)).summary).toMatchObject({ stale: 2 });
    await runsOf(film);
    expect(read(film, 'Contents/Data/Cut.txt')).toBe('1:(1:a(sea))');
    expect(receiptsIn(film)[0].inputs[0].path).toBe('../Library/Contents/Data/Shot.txt');
  });
});

describe('what cannot be known', () => {
  const UNSETTLED =
    `${script()}Read {\n file "\\[getenv PLATES]/Plate.png"\n disable false\n}\n`.replace(
      'Read {\n file',
      'Read {\n name A\n file',
    );

  it('a job with a link that is not settled is never current, until its step lists the file', async () => {
    const root = shotFilm(ONE, {
      [SHOT]: UNSETTLED,
      'Contents/Plate.png': 'x',
      'Contents/Other.png': 'x',
    });
    expect((await run(root)).text).toMatch(/never count as current.*links\.variables.*"inputs"/);
    expect([await runsOf(root), (await check(root)).passed]).toEqual([
      ['SH010.nk', 'SH010.nk'],
      false,
    ]);

    const listing = (inputs) =>
      put(root, profileWith({ frames: { scenes: SHOT, ...ONE, inputs } }));
    listing('Contents/Other.png');
    await runsOf(root);
    expect((await check(root)).passed).toBe(false);
    listing('Contents/*.png');
    await runsOf(root);
    expect((await check(root)).passed).toBe(true);
    put(root, { 'Contents/Third.png': 'x' });
    expect((await check(root)).text).toContain('Contents/Third.png is new');
  });

  it('nor is one that loads a scene that cannot be read', async () => {
    const root = shotFilm(ONE, {
      [SHOT]: script({ reads: 'Set.usdc' }),
      'SourceFiles/Set.usdc': 'PXR-USDC cut',
    });
    await runsOf(root);
    expect((await check(root)).text).toContain('SourceFiles/Set.usdc cannot be read');
  });

  it('a file from outside the workspace counts, and its folder stays out of the receipt', async () => {
    const outside = folderWith({ 'Sky.txt': 'blue' });
    const root = join(folderWith(), 'Film');
    fs.renameSync(shotFilm(ONE, { [SHOT]: script({ reads: `${outside}/Sky.txt` }) }), root);
    await runsOf(root);
    expect(JSON.stringify(receiptsIn(root)[0].inputs)).not.toContain(outside.split('/').at(-1));
    put(outside, { 'Sky.txt': 'grey' });
    expect((await check(root)).text).toContain('<outside>/Sky.txt changed');
  });

  it.each([
    [
      'a merge conflict',
      (text) => `<<<<<<< HEAD\n${text}`,
      'is damaged. After a merge, keep either side',
    ],
    [
      'a later format',
      (text) => text.replace('"formatVersion": 1', '"formatVersion": 2'),
      'Update omoospace',
    ],
    ['CRLF and a BOM', (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`, ''],
  ])('a receipt with %s', async (_, change, message) => {
    const root = shotFilm(ONE);
    await runsOf(root);
    const [path] = Object.keys(filesIn(root, '.omoospace/built')).map(
      (each) => `.omoospace/built/${each}`,
    );
    put(root, { [path]: change(read(root, path)) });
    expect(await check(root)).toMatchObject({
      passed: !message,
      text: expect.stringContaining(message),
    });
  });
});

describe('in a clone', () => {
  const pointerTo = (bytes) =>
    `version https://git-lfs.github.com/spec/v1\noid sha256:${sha256(bytes)}\nsize ${bytes.length}\n`;

  /** A built film, as a clone has it in which each of `pointers` was not downloaded. */
  async function cloneOf(pointers, more = {}) {
    const root = filmWith(
      { comps: { scenes: '**/*.nk', run: [...IN_PLACE, ...RANGE] } },
      {
        [SHOT]: script({ reads: '../Contents/Plates/P.####.txt', writes: `../${FRAMES}` }),
        'SourceFiles/Edit.nk': script({
          reads: `../${FRAMES}`,
          writes: '../Contents/Renders/Edit.####.txt',
        }),
        ...Object.fromEntries(
          [1, 2, 3].map((frame) => [`Contents/Plates/P.000${frame}.txt`, `p${frame}`]),
        ),
        ...more,
      },
    );
    await runsOf(root);
    execFileSync('git', ['init', '--quiet'], { cwd: root });
    execFileSync('git', ['add', '--all'], { cwd: root });
    const clone = folderWith();
    execFileSync('git', ['checkout-index', '--all', `--prefix=${clone}/`], { cwd: root });
    for (const [path, held] of Object.entries(snapshot(clone)))
      if (pointers.test(path) && held !== '/') put(clone, { [path]: pointerTo(held) });
    return clone;
  }

  it('with its media nothing is built, whatever the line ends', async () => {
    const clone = await cloneOf(/^$/);
    put(clone, { [SHOT]: read(clone, SHOT).replaceAll('\n', '\r\n') });
    expect(await runsOf(clone)).toEqual([]);
  });

  it('of pointers the check names the file that changed, and a build asks for the media', async () => {
    const clone = await cloneOf(/\.(nk|txt)$/);
    expect((await check(clone)).summary).toMatchObject({ current: 2, stale: 0 });
    put(clone, { 'Contents/Plates/P.0004.txt': pointerTo('p4') });
    expect((await check(clone)).text).toContain('P.0004.txt is new');
    put(clone, { 'Contents/Plates/P.0002.txt': pointerTo('other') });
    expect((await check(clone)).text).toMatch(
      /SH010.*P\.0002\.txt changed.*\nSTALE comps Edit.*it loads what comps SH010 makes/,
    );
    expect((await run(clone)).text).toContain('Run "git lfs pull"');
  });

  it.each([/^$/, /\.nk$/])(
    'outputs that git ignores may be absent, with pointers for %s',
    async (pointers) => {
      const clone = await cloneOf(pointers, { '.gitignore': '/Contents/Renders/\n' });
      expect((await check(clone)).summary).toMatchObject({ stale: 2 });
      expect(await check(clone, { allowIgnored: true })).toMatchObject({
        passed: true,
        text: expect.stringContaining('git ignores'),
      });

      // The shot was rendered again, and the edit was not.
      const [path] = Object.keys(filesIn(clone, '.omoospace/built')).filter((each) =>
        each.includes('sh010'),
      );
      const receipt = `.omoospace/built/${path}`;
      put(clone, { [receipt]: read(clone, receipt).replace(sha256('2:(p2)'), sha256('new')) });
      expect((await check(clone, { allowIgnored: true })).text).toMatch(
        /^STALE comps Edit.*SH010\.0002\.txt changed\n/,
      );
    },
  );
});

it.each([
  [
    { scenes: 'SourceFile/*.nk', ...ONE },
    {},
    /Omoospace.yml:5:\d+: .*SourceFile does not exist\. Did you mean SourceFiles\?/,
  ],
  [{ subspaces: 'SH01', ...ONE }, {}, /Omoospace.yml:5:\d+: .*no subspace\. Did you mean SH010\?/],
  [{ scenes: '**/*.nk', recipe: 'glb' }, {}, /the recipe glb needs a \.blend/],
  [{ scenes: '**/*.blnd', recipe: 'glb' }, {}, /the recipe glb needs a \.blend/],
  [{ scenes: SHOT, ...ONE }, { steps: ['frame'] }, /no step "frame"\. Did you mean frames\?/],
  [{ scenes: SHOT, ...ONE }, { routes: ['SH01'] }, /Did you mean SH010\?/],
])('%j with %j is refused', async (step, request, message) => {
  await expect(run(filmWith({ frames: step }, { [SHOT]: script() }), request)).rejects.toThrow(
    message,
  );
});

it.each([
  [
    { run: ['no-such-renderer', '{scene}'] },
    'The program no-such-renderer was not found. Install it and put it on the PATH, or set OMOOSPACE_NO_SUCH_RENDERER',
  ],
  [{ run: STAGED, to: '../Elsewhere/{route}.txt' }, 'is outside the workspace'],
  [{ run: [process.execPath, '-e', ''] }, 'Contents/Renders/SH010.####.txt was not written'],
  [
    { run: [process.execPath, '-e', 'console.log("no licence"); process.exit(3)'] },
    /exited with 3.*\n {2}no licence\n {2}All of it is in \.omoospace\/logs\/frames/,
  ],
])('a job of %j fails', async (step, message) => {
  const { passed, text } = await run(shotFilm(step));
  expect(passed).toBe(false);
  expect(text).toMatch(message);
});

it('gives a program each argument as one word, and takes all that it writes beside its output', async () => {
  const code =
    'const [to, ...rest] = process.argv.slice(1); fs.writeFileSync(to, JSON.stringify(rest)); fs.writeFileSync(to + ".bin", "x")';
  const words = ['$(touch x); "a" b', '', '1.10', '{route}-{version}', '{"a": {b}}'];
  const root = filmWith(
    {
      data: {
        scenes: '**/*.nk',
        run: [process.execPath, '-e', code, '{to}', ...words],
        to: 'Contents/数据 #1/{route}.json',
      },
    },
    { 'SourceFiles/心脏_v07.nk': script() },
  );
  await runsOf(root);
  expect(JSON.parse(read(root, 'Contents/数据 #1/XinZang.json'))).toEqual(
    words.with(3, 'XinZang-v07'),
  );
  fs.rmSync(join(root, 'Contents/数据 #1/XinZang.json.bin'));
  expect((await check(root)).text).toContain('XinZang.json.bin is missing');
});

it('under {dist}, the output of a scene that is renamed or gone goes to the trash', async () => {
  const scenes = Object.fromEntries(
    ['Crab', 'Eel', 'Raye\u0301'].map((name) => [`SourceFiles/${name}.nk`, script({ look: name })]),
  );
  const steps = (to) => profileWith({ web: { scenes: 'SourceFiles', run: STAGED, to } });
  const root = join(
    folderWith('nx.json', under('Film', { ...steps('{dist}/{route}.txt'), ...scenes })),
    'Film',
  );
  await runsOf(root);
  fs.rmSync(join(root, 'SourceFiles/Eel.nk'));
  fs.renameSync(join(root, 'SourceFiles/Crab.nk'), join(root, 'SourceFiles/Lobster.nk'));
  expect((await run(root)).text).toContain('no longer builds SourceFiles/Eel.nk');
  await runsOf(put(root, steps('{dist}/{route}.dat')));
  expect(Object.keys(filesIn(root, '../dist/Film'))).toEqual([
    'Lobster.dat',
    expect.stringMatching(/^Ray.*\.dat$/),
  ]);
  expect([trashIn(root).length, receiptsIn(root).length]).toEqual([4, 2]);
});

it('says so when a scene goes on loading the output of an earlier version', async () => {
  const root = filmWith(
    { data: { scenes: 'SourceFiles', run: STAGED, to: 'Contents/{route}_{version}.txt' } },
    {
      'SourceFiles/Shot_v001.nk': script(),
      'SourceFiles/Edit.nk': script({ reads: '../Contents/Shot_v001.txt' }),
    },
  );
  await runsOf(root);
  expect(
    (await run(put(root, { 'SourceFiles/Shot_v002.nk': script({ look: 'new' }) }))).text,
  ).toContain(
    'SourceFiles/Edit.nk still loads Contents/Shot_v001.txt, which data Shot no longer writes.',
  );
});

it('hears Ctrl-C among jobs that fail before they start a program', async () => {
  const scenes = Array.from({ length: 40 }, (_, at) => [
    `SH${at}0.nk`,
    script({ reads: '../Gone.png' }),
  ]);
  const root = filmWith(
    {
      copy: {
        scenes: 'SourceFiles/*.nk',
        run: ['cp', '{scene}', '{to}'],
        to: 'Contents/{route}.txt',
      },
    },
    under('SourceFiles', Object.fromEntries(scenes)),
  );
  let failed = 0;
  const onJob = () => {
    // A real signal, too, arrives only in a turn of the event loop.
    if (failed++ === 0) setImmediate(() => process.emit('SIGINT'));
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
  };
  await expect(build([root], {}, { onJob })).rejects.toMatchObject({ code: 'interrupted' });
  expect(failed).toBeLessThan(10);
});
