import { classic, findingsOf, profile } from '../../testing';
import { followStepPath } from './build-steps';

const messagesOf = async (text) =>
  (await findingsOf(classic(profile(text), 'SourceFiles/Crab.blend'))).map(
    ({ line, message }) => `${line}: ${message}`,
  );

it.each([
  ['recipe: rendr', 'There is no recipe "rendr". Did you mean render?'],
  ['recipy: glb', 'Did you mean recipe?'],
  ['run: nuke -x', 'must be a list of arguments'],
  ['run: [nuke, {scene}]', "Put a token in quotes, as '{scene}'"],
  ["run: [nuke, '{scen}']", 'Did you mean {scene}?'],
  ["to: '{rout}.glb'\n    recipe: glb", 'Did you mean route?'],
  ['to: /mnt/Crab.glb\n    recipe: glb', 'Other machines may not have'],
  ["to: 'a/{dist}/Crab.glb'\n    recipe: glb", 'Start the path with it'],
  ['to: Crab.fbx\n    recipe: glb', 'writes a .glb file'],
  ['to: .git/Crab.glb\n    recipe: glb', "a tool's own folder"],
  ['chunk: 0\n    recipe: render', 'Give a number of frames'],
  ['chunk: 5\n    recipe: glb', '"chunk" needs the recipe render'],
  ['scripts: true\n    run: [a]', 'only for a recipe'],
])('a step with %j is an error on that line', async (keys, message) => {
  const [first, ...more] = await messagesOf(
    `build:\n  models:\n    subspaces: Crab\n    ${keys}\n`,
  );
  expect([first.slice(0, 2), first, more]).toEqual(['4:', expect.stringContaining(message), []]);
});

it.each([
  ['build: { a: { recipe: glb } }', 'takes no scenes'],
  ['build: { a: { subspaces: Crab } }', 'either "recipe" or "run"'],
  ['build: { a: { subspaces: Crb, recipe: glb } }', 'Did you mean Crab?'],
  ['build: { check: { subspaces: Crab, recipe: glb } }', 'taken by the target build-check'],
  ['build: { recipe: glb }', 'needs a name'],
])('%j is an error', async (text, message) => {
  expect(await messagesOf(text)).toEqual([expect.stringContaining(message)]);
});

it.each(['build: 42', 'build: { number: 7 }'])(
  '%j is left alone, as it holds no step',
  async (text) => {
    expect(await messagesOf(text)).toEqual([]);
  },
);

it.each([
  ['Contents/Old/{route}.glb', 'Contents/New/{route}.glb'],
  ['--lut=Contents/Old/Lut.cube', '--lut=Contents/New/Lut.cube'],
  ['Old', 'Old'],
])('after a move, %s is %s', (text, expected) => {
  expect(followStepPath(text, (path) => path.replace('Old', 'New'))).toBe(expected);
});
