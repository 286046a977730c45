import { node, nx } from './bench.mjs';

const XML = `<folder name="%PROJECT_NAME%">
  <repeat count="%SHOTS%" pad="5">
    <folder name="SH%i%">
      <file name="Notes.txt">Shot %i% of %PROJECT_NAME%</file>
      <repeat count="3" as="n"><file name="Take%n_1%.txt">Take %n_1%</file></repeat>
    </folder>
  </repeat>
</folder>`;

const BARE = `
  fs.mkdirSync('dist/Film', { recursive: true });
  for (let shot = 0; shot < 2000; shot++) {
    const folder = 'dist/Film/SH' + String(shot).padStart(5, '0');
    fs.mkdirSync(folder);
    fs.writeFileSync(folder + '/Notes.txt', 'Shot ' + shot + ' of Film');
    for (let take = 1; take <= 3; take++) fs.writeFileSync(folder + '/Take' + take + '.txt', 'Take ' + take);
  }`;

export function template(bench) {
  bench.write('projects/shots.xml', XML);
  const before = () => bench.remove('dist');
  const shots = (count) => ({
    before,
    command: nx(
      'g',
      'omoospace:template',
      'projects/shots.xml',
      '--name=Film',
      '--directory=dist',
      `--var=SHOTS=${count}`,
    ),
  });
  const startUp = { command: nx('g', 'omoospace:init') };
  const [idle, small, large, bare] = bench.race(7, startUp, shots(2000), shots(20_000), {
    before,
    command: node(BARE),
  });
  const beyond = (run) => ({ ...run, ms: run.ms - idle.ms });
  bench.report(
    "`template`, 10,000 entries, beyond Nx's start-up",
    beyond(small),
    'A bare mkdir and write loop',
    bare,
  );
  bench.report('The same, 100,000 entries', beyond(large), 'Itself at 10,000', beyond(small));
}
