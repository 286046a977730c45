import { CHECK_FORMATS } from '@omoospace/core/check';
import { Command, Option } from 'commander';
import { run } from '../run';
import { completionsFor } from './completions';
import { SHELLS } from './script';

async function omoospace(args, env = {}) {
  let text = '';
  const stream = { write: (more) => (text += more) };
  return { status: await run(args, { stdout: stream, stderr: stream, env }), text };
}

/** The kind and the words that a script gets for this line. */
async function offered(line) {
  const words = `omoospace ${line}`.replaceAll(' ', '\t');
  const { text } = await omoospace(['__complete'], { OMOOSPACE_WORDS: words });
  return text.match(/^[^\t\n]+/gm);
}

it.each([
  ['tr', 'words', 'trace', 'tree'],
  ['help tr', 'words', 'trace', 'tree'],
  ['plugin help v', 'words', 'validate'],
  ['template v', 'words', 'validate'],
  ['--v', 'words', '--version'],
  ['completion ', 'words', ...SHELLS],
  ['check --format ', 'words', ...CHECK_FORMATS],
  ['check Film --format=s', 'words', 'sarif'],
  ['export --format=', 'words', 'zip', 'dir'],
  ['template show --dialect e', 'words', 'epp'],
  ['check --format json --u', 'words', '--updateBaseline'],
  ['check --format json ', 'folders'],
  ['check --updateBaseline ', 'folders'],
  ['check --outputFile ', 'files'],
  ['export --out=d', 'folders'],
  ['route A.ma B.ma ', 'files'],
  ['route -- --j', 'files'],
  ['path shots ', 'folders'],
  ['path ', 'words'],
  ['check Film ', 'words'],
  ['tree --depth ', 'words'],
  ['export --package ', 'words'],
  ['check --unknown=', 'words'],
  ['unknown ', 'words'],
  ['fingerprint --he', 'words', '--help'],
  ['convert --to ', 'words', 'classic', 'lean'],
  ['rename A B --project ', 'folders'],
  ['rename ', 'words'],
  ['import ', 'files'],
  ['_', 'words'],
])('completes "%s"', async (line, ...expected) => {
  expect(await offered(line)).toEqual(expected);
});

it('offers each command of the help', async () => {
  const [commands] = (await omoospace(['--help'])).text.match(/^Usage:[^]*^Options:/m);
  const listed = ['words', ...commands.match(/(?<=^ {2})[\w-]+/gm)];
  expect((await offered('')).sort()).toEqual(listed.sort());
});

it('knows a new command from its definition alone', () => {
  const program = new Command();
  program
    .command('bake')
    .alias('b')
    .description('bake a cache')
    .argument('<scene>')
    .addOption(new Option('-q, --quality <level>').choices(['draft', 'final']));
  expect(completionsFor(program, ['ba']).words).toEqual([['bake', 'bake a cache']]);
  expect(completionsFor(program, ['b', '-q', 'd']).words).toEqual([['draft']]);
  expect(completionsFor(program, ['bake', '']).kind).toBe('files');
});

it.each(SHELLS)('prints a script for %s that asks the command', async (shell) => {
  expect(await omoospace(['completion', shell])).toEqual({
    status: 0,
    text: expect.stringMatching(`completion ${shell}[^]*OMOOSPACE_WORDS[^]* __complete `),
  });
});

it('names the shells that it knows', async () => {
  expect(await omoospace(['completion', 'csh'])).toEqual({
    status: 2,
    text: expect.stringContaining('bash, zsh, fish, powershell'),
  });
});
