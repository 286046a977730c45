import { applied, structure } from '../../testing';

const repeat = (inner, as = 'n') => `<repeat count="3" as="${as}">${inner}</repeat>`;

it.each([
  [repeat('<folder name="SH"><folder name="Anim"/><file name="a"/></folder>'), ['"SH" 3']],
  [repeat('<folder name="SH%n%"/><file name="a">b</file>'), ['"a" 3']],
  [repeat('<folder name="Shots"><folder name="SH%n%"/><file name="a"/></folder>'), ['"a" 3']],
  [repeat(repeat('<folder name="SH%m%"/>', 'm')), ['"SH2" 3']],
  [repeat('<folder name="Shots"><folder name="SH%n%"><file name="a"/></folder></folder>'), []],
  [`<folder name="SH1"/>${repeat('<folder name="SH%n%"/>')}`, []],
])('in %s, warns of %j', async (xml, names) => {
  const { said } = await applied(structure(xml));
  expect(said.match(/".*" \d+(?= times)/g) ?? []).toEqual(names);
});
