import { escapeShell } from './escape-shell';

/** The line as cmd has it once the values are in, with each value in angle quotes. */
function forCmd(written, value) {
  const pieces = written
    .split(/(%V%)/)
    .map((text) => (text === '%V%' ? { name: 'V', text: value } : text));
  const { line, env, refusal } = escapeShell(pieces, true);
  return refusal ?? line.replace(/!(OMOOSPACE\w+)!/g, (_, name) => `‹${env[name]}›`);
}

it.each([
  ['echo %V%> a.txt', 'a & "b"', 'echo ‹a & "b"›> a.txt'],
  ['mkdir x && @ECHO Shot %V% is made', 'a', 'mkdir x && @ECHO Shot ‹a› is made'],
  ['if exist x echo %V%', 'a', 'if exist x echo ‹a›'],
  ['> a.txt echo %V%', 'a', '> a.txt echo ‹a›'],
  ['echo "%V%"', 'a', 'echo "‹a›"'],
  ['echo made > %V%.txt', 'a b', 'echo made > "‹a b›".txt'],
  ['echo made & mkdir %V%', 'a b', 'echo made & mkdir "‹a b›"'],
  ['git commit -m echo %V%', 'a b', 'git commit -m echo "‹a b›"'],
  ['git commit -m "& echo " %V%', 'a b', 'git commit -m "& echo " "‹a b›"'],
  ['echo %V%', 'off', 'echo:‹off›'],
  ['echo %V%', '', 'echo:'],
  ['git tag %V%', '', 'git tag ""'],
  ['git init %V%', 'C:\\a b\\', 'git init "‹C:\\a b\\\\›"'],
  ['git init "%V%x"', 'C:\\a\\', 'git init "‹C:\\a\\›x"'],
  ['echo Done! %V% !CD!', 'a', 'echo Done‹!› ‹a› !CD!'],
  ['git tag %V% || echo %V%', '50% & up', 'git tag "‹50% & up›" || echo ‹50% & up›'],
  ['git tag %V%', 'a" --force "', 'cmd would read the "\\"" in V as its own'],
  ['echo %V% | clip', 'a & b', 'cmd would read the "&" in V as its own'],
])('under cmd, %s with %j', (written, value, expected) =>
  expect(forCmd(written, value)).toBe(expected),
);
