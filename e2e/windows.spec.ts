// Windows' own Node, under Wine. The path of the workspace has a space and Chinese.
import { cpSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  filesIn,
  framesOf,
  PLATE,
  profileWith,
  RANGE,
  shotFilm,
  TOOL,
} from '../packages/build/testing';
import { put, snapshot, under } from '../packages/core/testing';
import { CLOSE_IT } from '../packages/core/testing/in-use';
import { blendOf, blendWith, image, library, PACKINGS } from '../packages/formats/testing';
import { describeWith } from '../packages/formats/testing/blender';
import { MAIN_JOB } from './readme';
import { FILM, Studio } from './studio';
import { Wine } from './wine';

const SHOT = 'SourceFiles/FilmA/SQ020/SH0010.blend';
const SCENES = {
  'Contents/Models/心脏.stl': 'solid heart',
  'Contents/Images/Crab_贝壳.png': 'shell',
  'SourceFiles/Crab.blend': PACKINGS.zstd(blendWith('//..\\Contents\\Images\\Crab_贝壳.png')),
  [SHOT]: blendOf([
    ...library('//..\\..\\Crab.blend'),
    image('//../../../Contents/Images/Crab_贝壳.png'),
  ]),
};

const HOOKS = `<folder name="Made"><hooks>
  <post-create>echo %V%> said.txt</post-create>
  <post-create>node -p "JSON.stringify(process.argv.slice(1))" %V% %EMPTY% %FOLDER% >> said.txt</post-create>
  <post-create>exit 3</post-create>
</hooks></folder>`;

describeWith('wine')('on Windows', () => {
  let studio;
  let wine;
  let film;
  const wordsOf = (line) => line.match(/(?:"[^"]*"|\S)+/g).map((word) => word.replaceAll('"', ''));
  const run = (line, options) => wine.run(wordsOf(line), options);
  const attempt = (line, options) => wine.attempt(wordsOf(line), options);
  const work = () =>
    Object.entries(snapshot(film)).filter(([path]) => !path.startsWith('.omoospace'));

  beforeAll(() => {
    studio = new Studio('wine/drive_c/My Films/工作室', { isLocal: false }).withPlugin();
    wine = new Wine(join(process.env.E2E_FOLDER, 'wine'), studio);
    film = join(studio.root, FILM);
    wine.start(22);
  });
  afterAll(() => wine.stop());

  it('the main job runs, and its ZIP is that of Linux byte for byte', () => {
    expect(run('node -p process.platform')).toBe('win32\n');
    for (const line of MAIN_JOB.filter((each) => each.startsWith('nx g '))) run(line);
    put(film, SCENES);
    const targets = MAIN_JOB.flatMap((line) => /^nx run MyFilm:(\w+)/.exec(line)?.[1] ?? []);
    expect(run(`nx run-many --targets=${targets}`)).toContain('Successfully ran targets');
    studio.run(`omoospace export ${FILM} --out=dist/Linux`);
    expect(readFileSync(join(studio.root, 'dist/MyFilm/Organs-1.0.0.zip'))).toEqual(
      readFileSync(join(studio.root, 'dist/Linux/Organs-1.0.0.zip')),
    );
    expect(studio.read('dist/MyFilm/report.html')).toContain('<title>');
  });

  it('a rename keeps its links, another changes only case, and undo restores every byte', () => {
    const before = work();
    expect(run('nx g omoospace:rename Crab Sea/Lobster --relink')).toContain('1 relinked scene');
    expect(run('nx g omoospace:rename FilmA FILMA --relink')).toContain('Done');
    expect(readdirSync(join(film, 'SourceFiles')).filter((name) => /film/i.test(name))).toEqual([
      'FILMA',
    ]);
    expect(run(`omoospace links ${FILM}`)).toContain('No findings in 3 links of 2 scenes');
    run('nx g omoospace:undo');
    run('nx g omoospace:undo');
    expect(work()).toEqual(before);
  });

  it('a locked file is waited for, and then to be closed', () => {
    const before = work();
    const held = join(film, SHOT);
    const refused = { status: 1, output: expect.stringContaining(CLOSE_IT) };
    expect(attempt('nx g omoospace:rename Crab Lobster --relink', { held })).toEqual(refused);
    expect(work()).toEqual(before);
    const again = `omoospace export ${FILM} --out=dist/MyFilm`;
    const zip = join(studio.root, 'dist/MyFilm/Organs-1.0.0.zip');
    expect(attempt(again, { held: zip })).toEqual({ ...refused, status: 2 });
    run(again, { held: zip, heldMs: 1500 });
  });

  it('an omoospace on a share is read, by links with a drive and with a server', () => {
    const root = join(wine.share, '新 片');
    cpSync(film, root, { recursive: true });
    const onShare = wine.pathOf(root);
    const links = [
      `${onShare}\\Contents\\Images\\Crab_贝壳.png`,
      wine.pathOf(join(studio.root, 'nx.json')),
      '//..\\Contents\\Images\\crab_贝壳.png',
      '//Gone.png',
    ];
    put(root, { 'SourceFiles/Reef.blend': blendWith(...links) });
    const { findings } = JSON.parse(attempt(`omoospace links "${onShare}" --json`).output);
    expect(Object.fromEntries(findings.map(({ link, rule }) => [link, rule]))).toEqual({
      [links[0]]: 'link-absolute',
      [links[1]]: 'link-outside',
      [links[2]]: 'link-case',
      [links[3]]: 'link-missing',
    });
    expect(run(`omoospace check "${onShare}"`)).toBe(studio.run(`omoospace check "${root}"`));
  });

  it('a package goes to a share, and is imported from there', () => {
    const out = wine.pathOf(join(wine.share, '交付 1'));
    run(`omoospace export ${FILM} --out="${out}"`);
    run(`nx g omoospace:import "${out}\\Organs-1.0.0.zip"`);
    expect(studio.read(`${FILM}/ExternalData/Organs/Contents/Models/心脏.stl`)).toBe('solid heart');
    run(`omoospace verify "${wine.pathOf(film)}"`);
  });

  it.each(['drive', 'share'])(
    "a template's hooks run in its root on a %s, and get each value whole",
    (disk) => {
      const folder = join(wine[disk], '模板 1');
      mkdirSync(folder);
      studio.write('hooks.xml', HOOKS);
      const values = '"--var=V=a & b" --var=EMPTY= "--var=FOLDER=C:\\x y\\"';
      expect(
        attempt(
          `nx g omoospace:template hooks.xml "--directory=${wine.pathOf(folder)}" --allowOutside --runHooks ${values}`,
        ),
      ).toEqual({ status: 1, output: expect.stringContaining('"exit 3" ended with status 3') });
      expect(readFileSync(join(folder, 'Made/said.txt'), 'utf8').split(/\r?\n/)).toEqual([
        'a & b',
        JSON.stringify(['a & b', '', 'C:\\x y\\']),
        '',
      ]);
    },
  );

  it('a step runs a program and a batch file, each only when its inputs change', () => {
    const root = join(wine.drive, 'My Films/合成');
    const copy = {
      scenes: 'SourceFiles/*.nk',
      run: ['tools/copy.cmd', '{scene}', '{to}'],
      to: 'Contents/Data/{route} & more.txt',
    };
    const frames = {
      scenes: 'SourceFiles/*.nk',
      run: ['node', 'tool.mjs', '{scene}', 'own', ...RANGE],
    };
    cpSync(
      shotFilm({}, profileWith({ frames, copy }), {
        'tool.mjs': readFileSync(TOOL),
        'tools/copy.cmd': '@copy %1 %2\r\n',
      }),
      root,
      { recursive: true },
    );
    const build = `omoospace build "${wine.pathOf(root)}"`;
    expect(run(build)).toContain('2 jobs were built');
    expect(run(build)).toContain('2 jobs are current');
    put(root, { [PLATE]: 'sea' });
    expect(run(build)).toContain(`BUILD frames SH010, 3 frames: ${PLATE} changed`);
    expect(filesIn(root, 'Contents/Renders')).toEqual(framesOf('a(sea)'));
    expect(Object.keys(filesIn(root, 'Contents/Data'))).toEqual(['SH010 & more.txt']);
    // The receipts of Windows hold on Linux.
    studio.run(`omoospace build "${root}" --check`);
  });

  it("a plugin's rule fails a check", () => {
    const manifest = JSON.parse(
      studio.read('node_modules/omoospace/examples/shot-steps/plugin.json'),
    );
    const rule = `export default { activate({ api }) {
      api.rules.register({ id: 'step', description: 'Off the step.', severity: 'error', subspace: (_, report) => report('Renumber it.') });
    } };`;
    put(
      studio.root,
      under('my plugin', { 'plugin.json': JSON.stringify(manifest), 'dist/index.js': rule }),
    );
    run('nx g omoospace:add-plugin ".\\my plugin" --grant');
    expect(attempt(`omoospace check ${FILM}`)).toEqual({
      status: 1,
      output: expect.stringContaining('shot-steps/step'),
    });
  });

  it('the command prints to a pipe that Node cannot make a stream of', () => {
    const { status, stdout } = wine.spawn(
      ['node_modules/omoospace/dist/cli/main.js', 'links', FILM],
      'pipe',
    );
    expect([status, String(stdout)]).toEqual([0, expect.stringContaining('No findings')]);
  });
});
