import { scripts } from '../package.json';
import { ADD, BLOCKS, FROM_CLONE, MAIN_JOB, TOUR } from './readme';
import { Studio } from './studio';

it('has no command that the tests do not know', () => {
  expect([BLOCKS.length, BLOCKS[0].length]).toEqual([4, 3]);
  // Every workspace of these tests starts with it.
  expect(ADD).toBe('nx add omoospace');
  // The demo has a test of its own, and the other is what runs this one.
  expect(FROM_CLONE.map((command) => scripts[command.replace('npm ', '')])).toEqual([
    'node tools/start.mjs',
    'node tools/test.mjs',
  ]);
});

const studio = new Studio('readme');

it('takes a series through its tour', () => {
  studio.withPlugin();
  for (const command of MAIN_JOB) studio.run(command);
  const shots = 'projects/MyShow/SourceFiles/002-Production/EP01/SQ020';
  const after = {
    template: () => (studio.write(`${shots}/blood cells.blend`), `${shots}/SH0030`),
    fix: () => `${shots}/BloodCells.blend`,
    rename: () => `${shots.replace('SQ020', 'SQ025')}/BloodCells.blend`,
    undo: () => `${shots}/BloodCells.blend`,
    import: () => 'projects/MyShow/ExternalData/Organs/Package.yml',
    'add-plugin': () => (studio.write(`${shots}/SH0015.hip`), 'tools/omoospace/plugins.yml'),
  };
  const seen = TOUR.flatMap((command) => {
    studio.run(command);
    const name = /omoospace:(\S+)/.exec(command)?.[1];
    return name in after && studio.has(after[name]()) ? name : [];
  });
  expect(seen).toEqual(Object.keys(after));
  expect(studio.read('dist/MyShow/report.html')).toContain('"rule":"shot-numbers/');
});

it.each([
  ['omoospace tree', 2, 'Choose from projects/MyFilm, projects/MyShow.'],
  ['omoospace check MyShow', 2, 'Did you mean projects/MyShow'],
  ['omoospace export projects/MyFilm', 0, 'dist/MyFilm/Organs-1.0.0.zip'],
  ['nx g omoospace:fix MyFilm', 0, 'Nothing needs to change.'],
  ['nx g omoospace:fix', 1, '--project is needed'],
  ['nx g omoospace:template series', 1, /NX +No value was given for PROJECT_NAME/],
])("then answers a newcomer's %s", (command, status, text) => {
  expect(studio.attempt(command)).toMatchObject({ status, output: expect.stringMatching(text) });
});
