import { applied } from '@omoospace/templates/testing';
import { edited, outlineIn } from '../../testing/editing';
import { setAttribute } from './attributes';
import { bodyOf, setBody } from './body';
import { duplicate, insert, move, remove } from './edits';
import { valueOf } from './outline';
import { placeBy, placeNear, placeTowards } from './places';

const lines = (...all) => all.join('\n');
const root = (...all) => lines('<folder name="R">', ...all, '</folder>');
const NEW = { tag: 'folder', lines: ['<folder name="New" />'] };

it.each([
  '',
  '<folder name="R">',
  '<folder name="R"><file name="a></folder>',
  '<folder name="R"><file name=a /></folder>',
  '<folder name="R"><if></else></folder>',
  '<folder name="R"><!-- </folder>',
  '<folder name="R"></folder',
  '<folder name="R" /><folder name="S" />',
])('offers no outline of the broken %j', (text) => {
  expect(outlineIn(text)).toBeUndefined();
});

it('takes markup in a file for text, and lets the bare & of a URL pass as the reader does', () => {
  const { all } = outlineIn(
    root(
      '<file name="a.svg"><svg><folder/></svg></file>',
      '<file url="http://a/?b=1&c=2&" name="b"/>',
    ),
  );
  expect(all.map((each) => valueOf(each, 'name'))).toEqual(['R', 'a.svg', 'b']);
  expect(valueOf(all[2], 'url')).toBe('http://a/?b=1&c=2&');
});

it.each([
  [`<file NAME = 'a' />`, 'name', `it's "<&>"`, `<file NAME = 'it&apos;s "&lt;&amp;&gt;"' />`],
  [`<file name='a'/>`, 'src', 'b', `<file name='a' src='b'/>`],
  [`<file name="a"\n  src="b" />`, 'src', undefined, `<file name="a" />`],
  [`<file name="&#65;" />`, 'name', 'A', `<file name="&#65;" />`],
])('in %j, sets %s to %j', (before, name, value, after) => {
  expect(edited(before, ({ text, root }) => setAttribute(text, root, name, value))).toBe(after);
});

it('adds with the indentation around it, and keeps each comment by its element', () => {
  const before = root(
    '\t<folder name="A"/> <!-- of A -->',
    '\t<!-- of B -->',
    '\t<folder name="B"></folder>',
  );
  const add = (name, side) =>
    edited(before, (outline, find) => insert(outline, placeBy(find(name), side, 'folder'), NEW));
  expect(add('B', 'before')).toBe(before.replace('A -->', 'A -->\n\t<folder name="New" />'));
  expect(add('A', 'into')).toBe(
    before.replace('"A"/>', '"A">\n\t\t<folder name="New" />\n\t</folder>'),
  );
  expect(add('B', 'into')).toBe(before.replace('"B">', '"B">\n\t\t<folder name="New" />\n\t'));
});

it('gives the first variable its group, and the second the same one', () => {
  const variable = { tag: 'variable', lines: ['<variable name="V" />'] };
  const add = (text) =>
    edited(text, (outline, find) => insert(outline, placeNear(find('a'), 'variable'), variable));
  expect(add(add(root('  <file name="a" />')))).toBe(
    root(
      '  <variables>',
      '    <variable name="V" />',
      '    <variable name="V" />',
      '  </variables>',
      '  <file name="a" />',
    ),
  );
});

it("indents what it moves, but not a file's text", () => {
  const before = root(
    '  <folder name="A" />',
    '  <folder name="B">',
    '    <!-- note -->',
    '    <file name="f">one\n  <two/>\n  </file>',
    '  </folder>',
  );
  expect(
    edited(before, (outline, find) => move(outline, find('B'), placeTowards(find('B'), 'in'))),
  ).toBe(
    root(
      '  <folder name="A">',
      '    <folder name="B">',
      '      <!-- note -->',
      '      <file name="f">one\n  <two/>\n  </file>',
      '    </folder>',
      '  </folder>',
    ),
  );
});

describe('a condition and its otherwise', () => {
  const condition = '  <if var="V" />';
  const otherwise = '  <else />';
  const file = '  <file name="a" />';
  const before = root(condition, otherwise, file);

  it.each([
    ['if', 'down'],
    ['else', 'down'],
    ['a', 'up'],
  ])('stay together when %s moves %s', (name, direction) => {
    expect(
      edited(before, (outline, find) =>
        move(outline, find(name), placeTowards(find(name), direction)),
      ),
    ).toBe(root(file, condition, otherwise));
  });

  it('go together, though the otherwise may go alone', () => {
    expect(edited(before, (outline, find) => remove(outline, find('if')))).toBe(root(file));
    expect(edited(before, (outline, find) => remove(outline, find('else')))).toBe(
      root(condition, file),
    );
  });
});

it('neither moves a folder into itself nor removes the root', () => {
  const outline = outlineIn(root('<folder name="A"><folder name="B"/></folder>'));
  const [top, outer, inner] = outline.all;
  expect([move(outline, outer, { parent: inner }), remove(outline, top)]).toEqual([
    undefined,
    undefined,
  ]);
});

it('gives a duplicate a free name and no ids', () => {
  const original = '  <folder name="A" id="a"><folder id="b" name="B"/></folder>';
  expect(edited(root(original), (outline, find) => duplicate(outline, find('A')))).toBe(
    root(original, '  <folder name="A2"><folder name="B"/></folder>'),
  );
});

describe.each([
  '<file name="f" />',
  '<file name="f">\n  a &amp; b\n</file>',
  '<file name="f"> <!-- why --> <![CDATA[ a ]]><![CDATA[<b>]]> </file>',
  '<file name="f">a <!-- why --> <![CDATA[&]]></file>',
  '<file name="f"> <svg>&amp;</svg> </file>',
  '<file name="f"><create parse="true">\n  &lt;a&gt;\n</create></file>',
  '<file name="f"><create> a </create></file>',
])('the text of %j', (file) => {
  const made = async (text) => (await applied(text)).tree['R/f'];
  const isParsed = file.includes('parse');

  it('is shown as the reader takes it', async () => {
    const { text, all } = outlineIn(root(file));
    expect(bodyOf(text, all.at(-1)) + (isParsed ? '\n' : '')).toBe(await made(text));
  });

  it.each(['x < y & z', ' ]]> </file> <!-- \n', ''])('can become %j', async (value) => {
    const after = edited(root(file), ({ text, all }) => setBody(text, all.at(-1), value));
    expect(bodyOf(after, outlineIn(after).all.at(-1))).toBe(value);
    expect(after.includes('<!-- why -->')).toBe(file.includes('why'));
    expect(await made(after)).toBe(isParsed ? value && `${value.trim()}\n` : value);
  });
});

it('edits a template as Structure Creator saves it, with other tags and hooks after the root', () => {
  const hooks = '<hooks><post_create>git init</post_create></hooks>';
  const text = edited(`<Folder name="R"><dir name="A"/></Folder>\n${hooks}`, (outline, find) => {
    expect(outline.all.map(({ tag }) => tag)).toEqual(['folder', 'folder']);
    return insert(outline, placeBy(find('A'), 'into', 'folder'), NEW);
  });
  expect(text.replace(/>\s+/g, '>')).toBe(
    `<Folder name="R"><dir name="A"><folder name="New" /></dir></Folder>${hooks}`,
  );
});
