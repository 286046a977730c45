import { Studio } from './studio';

it('completes in real bash', () => {
  const studio = new Studio('completion').withPlugin();
  for (const path of ['My Film/心脏.blend', 'My notes.txt']) studio.write(path);
  const lines = {
    'che\t': 'check',
    'check --for\tju\t': 'check|--format|junit',
    'check --format=sa\t': 'check|--format=sarif',
    'check --outputFile=a:b --format=sa\t': 'check|--outputFile=a:b|--format=sarif',
    'plugin va\t': 'plugin|validate',
    'export --out=My\t': 'export|--out=My Film/',
    'route "My n\t': 'route|My notes.txt',
    'route My\\ F\t\t': 'route|My Film/心脏.blend',
    'tree --depth nx.j\t': 'tree|--depth|nx.j',
    // Ctrl-B moves back, so this Tab comes in the middle of the line.
    'prof .\x02\x02\t': 'profile|.',
  };
  // Ctrl-A goes to the start, so that the finished line is printed and not run.
  const keys = Object.keys(lines).map((line) => `omoospace ${line}\x01show \n`);
  const setUp = 'eval "$(omoospace completion bash)"; show() { local IFS="|"; echo "${*:2}"; }\n';
  studio.write('keys', setUp + keys.join(''));
  const env = { HISTFILE: '', INPUTRC: '/dev/null', LC_ALL: 'C.UTF-8', TERM: 'dumb' };
  const { stdout } = studio.attempt('bash --norc -i < keys', { env });
  expect(stdout.trimEnd().split('\n')).toEqual(Object.values(lines));
});
