import { textOf } from './typed-options';

it.each([
  [1.1, ['--packageVersion=1.10'], '1.10'],
  [1.1, ['--package-version', '1.10'], '1.10'],
  [1, ['--description=1', '--packageVersion=1.0'], '1.0'],
  [7, ['g', 'omoospace:package', '007'], '007'],
  [2, [], '2'],
  ['1.0.0', [], '1.0.0'],
])('%j from %j was typed as %s', (value, argv, text) => {
  expect(textOf(value, 'packageVersion', argv)).toBe(text);
});
