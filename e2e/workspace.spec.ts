// A library, the films that load it, and an app that ships a film's model.
import { setTimeout } from 'node:timers/promises';
import { expectAffectedBy } from './cache-proofs';
import { FROM_CACHE, NX_VERSIONS, Studio } from './studio';

const EDGES = 'tools/omoospace/links.json';
const CRAB = 'Library/SourceFiles/Crab.usda';
const SHOT = 'Film/SourceFiles/Shot.usda';
const MODEL = 'Film/Contents/Models/Crab.stl';
const layer = (...paths) =>
  `#usda 1.0\ndef "A" {\n${paths.map((path, index) => `  asset a${index} = @${path}@\n`).join('')}}\n`;
// Nx 22 can lose what a quick command prints.
const SEEN = 'dist/seen.txt';
const showing = (inputs) => ({ command: `cat ${MODEL} >> ${SEEN}`, cache: true, inputs });

describe.each([...NX_VERSIONS.map((version) => [version, 'true']), [24, 'false']])(
  'on Nx %s, with NX_DAEMON=%s,',
  (version, daemon) => {
    const studio = new Studio(`workspace-${version}-${daemon}`);
    // A daemon hears of a change a moment later.
    const settled = () => setTimeout(daemon === 'true' ? 1500 : 0);
    const dependenciesOf = (project) =>
      studio.json('nx graph --print').graph.dependencies[project].map(({ target }) => target);
    const syncCheck = () => studio.attempt('nx sync:check');

    beforeAll(() => {
      studio.withPlugin(version);
      for (const name of ['Library', 'Film', 'Short'])
        studio.run(`npx omoospace workspace ${name}`);
      studio.write(CRAB, layer());
      studio.write(SHOT, layer());
      studio.write(MODEL, 'SHAPE-1');
      studio.run('nx sync');
      studio.commit();
      Object.assign(studio.env, { NX_DAEMON: daemon, NX_ISOLATE_PLUGINS: daemon });
    });
    afterAll(() => studio.attempt('nx daemon --stop'));

    it('nx sync makes a new link an edge, so that nx affected reaches the film', async () => {
      expect(syncCheck().status).toBe(0);
      studio.write(SHOT, layer(`../../${CRAB}`));
      await settled();
      expect(syncCheck()).toMatchObject({ status: 1, output: expect.stringContaining(EDGES) });
      studio.run('nx sync');
      await settled();
      expect(JSON.parse(studio.read(EDGES))).toEqual({
        formatVersion: 1,
        links: [{ from: 'Film', to: 'Library' }],
      });
      expectAffectedBy(studio, CRAB, ['Film', 'Library'], layer('./Crab.usda'));
    });

    it('the graph is right after each change by the command', () => {
      studio.run('npx omoospace link Library --project=Short');
      expect(dependenciesOf('Short')).toEqual(['Library']);
      studio.run('npx omoospace undo --project=Short');
      expect(dependenciesOf('Short')).toEqual([]);
      studio.run('npx omoospace package Models --items=Contents/Models --project=Film');
      studio.run('npx omoospace export Film');
      studio.run('nx show projects');
      studio.run('npx omoospace import dist/Film/Models-0.1.0.zip --project=Short');
      expect(dependenciesOf('Short')).toEqual(['Film']);
      expect(studio.run('git status --porcelain')).not.toContain('refresh');
    });

    it('no cached target replays after a hidden file that it names has changed', async () => {
      const nxJson = JSON.parse(studio.read('nx.json'));
      studio.write('nx.json', JSON.stringify({ ...nxJson, namedInputs: { models: [] } }));
      const web = {
        bundle: showing(),
        copy: showing([`{workspaceRoot}/${MODEL}`]),
        own: showing(['^models']),
      };
      const own = { show: showing(['{projectRoot}/Contents/**/*']), plain: showing() };
      studio.write(
        'web/project.json',
        JSON.stringify({ name: 'web', implicitDependencies: ['Film'], targets: web }),
      );
      studio.write(
        'Film/project.json',
        JSON.stringify({ namedInputs: { models: ['{projectRoot}/Contents/**/*'] }, targets: own }),
      );
      await settled();
      let shape = 1;
      const runAll = () =>
        studio.run('nx run-many -t bundle copy own show plain --outputStyle=static');
      const expectFresh = () => {
        studio.write(MODEL, `SHAPE-${++shape}`);
        studio.write(SEEN);
        const said = runAll();
        expect(studio.read(SEEN)).toBe(`SHAPE-${shape}`.repeat(5));
        return said;
      };
      studio.write(SEEN);
      runAll();
      // A daemon keeps a plugin's warnings to its log.
      expect(expectFresh()).toContain(
        daemon === 'true' ? 'Successfully' : 'Add "omoospaceFiles" to its',
      );

      expect(syncCheck().status).toBe(1);
      studio.run('nx sync');
      await settled();
      runAll();
      expect(runAll()).toContain(`${FROM_CACHE} instead of running the command for 5 out of 5`);
      expectFresh();
    });

    it("a film's check stays cached when a scene of its library is saved", () => {
      studio.run('nx run Film:check');
      studio.write(CRAB, layer());
      expect(studio.run('nx run Film:check')).toContain(FROM_CACHE);
    });
  },
);
