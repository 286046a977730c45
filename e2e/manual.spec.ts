import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { scripts } from '../package.json';
import { firstMissing, readPage, stepsOf } from './examples';
import { ManualReader } from './manual-reader';
import { ADD, FROM_CLONE } from './readme';
import { FILM, Studio } from './studio';

/** Its examples are no jobs to do in order. */
const REFERENCE = 'generators.md';

const PAGES = [
  'README.md',
  ...readdirSync(join(__dirname, '../docs'))
    .filter((name) => name.endsWith('.md') && name !== REFERENCE)
    .map((name) => `docs/${name}`),
];

const studio = new Studio('manual');
let reader;
beforeAll(() => {
  reader = new ManualReader(studio.withPlugin());
});

it.each(PAGES)('the examples of %s run in order, and print what it shows', (page) => {
  const follow = () => stepsOf(readPage(page)).length > 0 && reader.follow(page);
  expect(follow).not.toThrow();
});

it('the commands that no page can run are those that other tests do', () => {
  // Every workspace of these tests starts with it.
  expect(ADD).toBe('nx add omoospace');
  // The demo has a test of its own, and the other is what runs this one.
  expect(FROM_CLONE.map((command) => scripts[command.replace('npm ', '')])).toEqual([
    'node tools/start.mjs',
    'node tools/test.mjs',
  ]);
});

describe('a page is refused for', () => {
  it.each([
    ['bash', 'ls'],
    ['', 'omoospace check'],
    ['text', '$ ls'],
    ['console', 'ls'],
  ])('a "%s" block of "%s", unless it is marked', (language, text) => {
    const block = `\`\`\`${language}\n${text}\n\`\`\``;
    expect(() => stepsOf(block)).toThrow('mark it as not run');
    expect(stepsOf(`<!-- not run: it needs a NAS -->\n\n${block}`)).toEqual([]);
  });

  it('a command that fails, or that prints something else', () => {
    reader.start('film');
    expect(() => reader.type({ command: 'omoospace tree Gone', shown: [] })).toThrow('exited');
    expect(() => reader.type({ command: 'echo A', shown: ['B'] })).toThrow('does not print "B"');
    expect(firstMissing(['A…', 'C', 'B'], 'A1\nB\nC')).toBe('B');
  });
});

describe('with two omoospaces, a newcomer', () => {
  beforeAll(() => {
    reader.start('workspace');
    studio.run('omoospace template series --name=MyShow --directory=projects');
    studio.run(`omoospace package Organs --items=Contents/Models --project=${FILM}`);
  });

  it.each([
    ['omoospace tree', 2, 'Choose from projects/MyFilm, projects/MyShow.'],
    ['omoospace check MyShow', 2, 'Did you mean projects/MyShow'],
    ['omoospace export projects/MyFilm', 0, 'dist/MyFilm/Organs-0.1.0.zip'],
    ['nx g omoospace:fix MyFilm', 0, 'Nothing needs to change.'],
    ['nx g omoospace:fix', 1, '--project is needed'],
    ['nx g omoospace:template series', 1, /NX +No value was given for PROJECT_NAME/],
  ])('is answered for %s', (command, status, text) => {
    expect(studio.attempt(command)).toMatchObject({ status, output: expect.stringMatching(text) });
  });
});
