import { projectOption, restateAdvice } from './advice';

it.each([
  ['linux', '心脏/Film-2', '心脏/Film-2'],
  ['linux', "it's $HOME", "'it'\\''s $HOME'"],
  ['win32', 'My Film', '"My Film"'],
  ['win32', '100%PATH%', '<its folder>'],
])('on %s the folder %s stays one word of a command', (platform, folder, word) => {
  expect(projectOption('/nas', `/nas/${folder}`, platform)).toBe(` --project=${word}`);
});

it.each([
  ['"nx g omoospace:undo --forget"', '"omoospace undo -p X --forget"'],
  ['"nx g omoospace:undo --project=Y"', '"omoospace undo --project=Y"'],
  ['"nx g omoospace:workspace"', '"omoospace workspace"'],
  ['"nx g omoospace:add-plugin a --grant"', '"nx g omoospace:add-plugin a --grant"'],
])('the command says %s as %s', (advice, restated) => {
  expect(restateAdvice(advice, 'command', ' -p X')).toBe(restated);
});
