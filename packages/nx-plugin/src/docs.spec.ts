import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { readShipped, REFERENCE, referenceOf } from '../../../tools/reference.mjs';

const ROOT = join(__dirname, '../../..');
const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const docs = readdirSync(join(ROOT, 'docs')).filter((name) => name.endsWith('.md'));
const pages = [
  'README.md',
  'CONTRIBUTING.md',
  'CHANGELOG.md',
  ...docs.map((name) => `docs/${name}`),
];
const proseOf = (path) => read(path).replace(/```[^]*?```/g, '');

it('the reference is what "npm run docs" makes of the schemas', () => {
  expect(read(REFERENCE)).toBe(referenceOf(ROOT));
});

it('the README leads to every page', () => {
  expect(docs.filter((name) => !read('README.md').includes(`(docs/${name})`))).toEqual([]);
});

it.each(pages)('each link in %s leads to a file and a heading', (page) => {
  const anchorsOf = (path) =>
    [...proseOf(path).matchAll(/^#+ (.+)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = [...proseOf(page).matchAll(/]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].filter(
    ([, file, anchor]) => {
      const path = file ? join(dirname(page), file) : page;
      return !existsSync(join(ROOT, path)) || (anchor && !anchorsOf(path).includes(anchor));
    },
  );
  expect(broken.map(([link]) => link)).toEqual([]);
});

it.each(pages)('each generator and option in %s exists', (page) => {
  const unknown = [...read(page).matchAll(/nx g omoospace:([\w-]+)([^`#\n]*)/g)].flatMap(
    ([, name, rest]) => {
      const { properties } = readShipped(ROOT, `generators/${name}/schema.json`);
      const options = [...rest.matchAll(/--([\w-]+)/g)].map(([, option]) => option);
      return options.filter((option) => option !== 'dry-run' && !(option in properties));
    },
  );
  expect(unknown).toEqual([]);
});
