import { projectOption, suggestCommand, withCommandStyle } from './advice';

it.each([
  ['linux', '心脏/Film-2', '心脏/Film-2'],
  ['linux', "it's $HOME", "'it'\\''s $HOME'"],
  ['win32', 'My Film', '"My Film"'],
  ['win32', '100%PATH%', '<its folder>'],
])('on %s the folder %s stays one word of a command', (platform, folder, word) => {
  expect(projectOption('/nas', `/nas/${folder}`, platform)).toBe(` --project=${word}`);
});

it.each([
  [['undo', '--forget'], 'omoospace undo -p X --forget'],
  [['undo', '--project=Y'], 'omoospace undo --project=Y'],
  [['workspace'], 'omoospace workspace'],
])('the command says %j as %s', (words, line) => {
  const style = () => ({ withoutNx: true, projectOption: ' -p X' });
  expect(withCommandStyle(style, () => suggestCommand(...words))).toBe(line);
  expect(suggestCommand(...words)).toBe(`nx g omoospace:${words.join(' ')}`);
});
