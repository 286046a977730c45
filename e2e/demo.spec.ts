import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describeWith } from '../packages/formats/testing/blender';
import { playDemo } from '../tools/demo.mjs';
import { Studio } from './studio';

function expectDemo(name, blender) {
  const said = [];
  playDemo(new Studio(name).withPlugin(), (text) => said.push(text), blender);
  expect(said.join('\n')).toMatch(
    /└── SQ020[^]*error name-case[^]*from the cache[^]*BUILD frames[^]*error link-missing[^]*RELINK [^]*The package is .*Organs-1\.0\.0\.zip/,
  );
  const report = readFileSync(fileURLToPath(said.at(-1).split(' ').at(-1)), 'utf8');
  expect(report).toContain('BloodCells');
  expect(said.join('\n')).toMatch(/\d thumbnails, \d newly decoded\.\n(?!.*No thumbnail)/);
}

it('the demo of npm start shows the tree, a finding, a cache hit, two builds, links, the package, and last the report', () =>
  expectDemo('demo'));

describeWith('blender')('with Blender', () => {
  it('it renders real shots', () => expectDemo('demo-blender', 'blender'));
});
