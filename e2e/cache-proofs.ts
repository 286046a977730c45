import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expectSceneUnread, FILM, FROM_CACHE } from './studio';

/** What the cache of `check` promises, for a studio that has been through the main job. */
export function proveCache(studio) {
  describe.each(['false', 'true'])('the cache, with NX_DAEMON=%s,', (daemon) => {
    // Without a daemon, each command would start a process for each of Nx's plugins.
    const env = { NX_DAEMON: daemon, NX_ISOLATE_PLUGINS: daemon };
    const check = () => studio.attempt('nx run MyFilm:check', { env });
    // A daemon hears of a change a moment later.
    const pauseForDaemon = () =>
      daemon === 'true' && studio.run('node -e "setTimeout(() => {}, 1000)"');
    const hit = { status: 0, output: expect.stringContaining(FROM_CACHE) };
    const fault = (name) => ({
      status: 1,
      output: expect.stringContaining(`"${name}" is not UpperCamelCase`),
    });

    beforeAll(() => {
      studio.write(`${FILM}/Contents/.gitignore`, 'Images/\n');
      studio.write(`${FILM}/Contents/Images/Sky.png`, 'blue');
      check();
    });
    beforeEach(() => expect(check()).toMatchObject(hit));
    afterAll(() => {
      if (daemon === 'false') return;
      const status = studio.attempt('nx daemon', { env }).output;
      studio.run('nx daemon --stop', { env });
      expect(status).toContain('currently running');
    });

    it('never answers for a bad name that git ignores', () => {
      studio.with({ [`${FILM}/Contents/Images/bad name.png`]: '' }, () => {
        studio.run(`git check-ignore "${FILM}/Contents/Images/bad name.png"`);
        expect(check()).toMatchObject(fault('bad name.png'));
        expect(check()).toMatchObject(fault('bad name.png'));
      });
    });

    it('never answers for a bad empty folder', () => {
      mkdirSync(join(studio.root, FILM, 'SourceFiles/bad folder'));
      const result = check();
      studio.remove(`${FILM}/SourceFiles/bad folder`);
      expect(result).toMatchObject(fault('bad folder'));
    });

    it("still answers when a media file's bytes change", () => {
      studio.write(`${FILM}/SourceFiles/FilmA/Heart.blend`, 'first');
      check();
      studio.write(
        `${FILM}/SourceFiles/FilmA/Heart.blend`,
        `saved again with the daemon ${daemon}`,
      );
      studio.write(`${FILM}/Contents/Images/Sky.png`, `grey with the daemon ${daemon}`);
      expect(check()).toMatchObject(hit);
    });

    it('never answers for a name that an earlier task writes', () => {
      const bad = `${FILM}/Contents/Images/bad name.png`;
      const targets = {
        render: { command: 'node render.cjs' },
        check: { dependsOn: ['render'] },
      };
      const files = {
        [`${FILM}/project.json`]: JSON.stringify({ name: 'MyFilm', targets }),
        'render.cjs': '',
      };
      studio.with(files, () => {
        pauseForDaemon();
        expect([check().status, check()]).toMatchObject([0, hit]);
        studio.write('render.cjs', `require('fs').writeFileSync(${JSON.stringify(bad)}, '')`);
        const result = check();
        studio.remove(bad);
        expect(result).toMatchObject(fault('bad name.png'));
      });
      pauseForDaemon();
    });

    it('stores no pass for a tree whose fault went after its key was computed', () => {
      const bad = `${FILM}/SourceFiles/gone soon.hip`;
      // The executor's process loads this after Nx has the key, and before it scans.
      const mend = `if (process.env.NX_TASK_TARGET_TARGET === 'check' && !process.argv.includes('fingerprint'))
        require('fs').rmSync(${JSON.stringify(join(studio.root, bad))}, { force: true });`;
      studio.write('mend.cjs', mend);
      studio.write(bad);
      const NODE_OPTIONS = `--require ${JSON.stringify(join(studio.root, 'mend.cjs'))}`;
      const raced = studio.attempt('nx run MyFilm:check', { env: { ...env, NODE_OPTIONS } });
      // A daemon keeps the option, so the file must stay.
      studio.write('mend.cjs');
      expect([studio.has(bad), raced.output]).toEqual([
        false,
        expect.stringContaining('changed after Nx had computed the cache key'),
      ]);
      studio.with({ [bad]: '' }, () => expect(check()).toMatchObject(fault('gone soon.hip')));
    });

    it('restores its output file', () => {
      const report = () =>
        studio.attempt('nx run MyFilm:check --format=sarif --outputFile=dist/check.sarif', { env });
      report();
      const written = studio.read('dist/check.sarif');
      studio.remove('dist/check.sarif');
      expect(report()).toMatchObject(hit);
      expect([
        studio.read('dist/check.sarif'),
        JSON.parse(written).runs[0].automationDetails,
      ]).toEqual([written, { id: 'omoospace/MyFilm/check/' }]);
    });

    it('never answers for an update of the baseline, nor for a baseline that is gone', () => {
      studio.with({ [`${FILM}/SourceFiles/old name.ma`]: '' }, () => {
        for (const round of [1, 2]) {
          studio.run('nx run MyFilm:check --updateBaseline', { env });
          expect([round, check().status, check()]).toMatchObject([round, 0, hit]);
          studio.remove(`${FILM}/.omoospace/baseline.json`);
        }
        expect(check()).toMatchObject(fault('old name.ma'));
      });
    });

    it('has its .nxignore restored by nx sync', async () => {
      const path = `${FILM}/.nxignore`;
      const text = studio.read(`${FILM}/.nxignore`);
      const syncCheck = () => studio.attempt('nx sync:check', { env });
      expect(syncCheck().status).toBe(0);
      studio.remove(path);
      // A daemon hears of a change a moment later.
      await setTimeout(1000);
      expect(syncCheck()).toMatchObject({
        status: 1,
        output: expect.stringContaining('media of MyFilm'),
      });
      studio.run('nx sync', { env });
      await setTimeout(1000);
      expect([studio.read(path), syncCheck().status]).toEqual([text, 0]);
    });

    it('never makes Nx read a 3 GiB scene', () => expectSceneUnread(studio, { env }));
  });
}

/** Hiding media from Nx must not hide it from `nx affected`. */
export function expectAffectedBy(studio, path, project, text = 'changed') {
  studio.commit();
  studio.write(path, text);
  studio.commit();
  expect(affectedChecks(studio)).toEqual([project].flat());
}

/** The projects that `nx affected` checks for the last commit. Nx 24 picks tasks, and not projects. */
function affectedChecks(studio) {
  const { output } = studio.attempt(
    'nx affected -t check --base=HEAD~1 --head=HEAD --outputStyle=static',
  );
  return [...new Set(output.match(/(?<=nx run )[\w-]+(?=:check)/g))].sort();
}
