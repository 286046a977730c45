import { execSync } from 'node:child_process';
import { folderWith } from '@omoospace/core/testing';
import { fingerprintInput, hasFingerprint } from './cache-key';

it.each(['projects/MyFilm', '.', 'my "film" $HOME & %PATH%', '-x', '头骨'])(
  'hands %s through the shell unchanged',
  (folder) => {
    const cwd = folderWith({ 'echo.js': 'console.log(JSON.stringify(process.argv.slice(3)))' });
    const [first, second] = JSON.parse(
      execSync(fingerprintInput('node echo.js', folder).runtime, { cwd, encoding: 'utf8' }),
    );
    expect(first === '--hex' ? Buffer.from(second, 'hex').toString() : first).toBe(folder);
  },
);

it('never gives the same key twice when the command cannot run', () => {
  const { runtime } = fingerprintInput('node gone.js', 'Film');
  const key = () => execSync(runtime, { cwd: folderWith(), encoding: 'utf8', stdio: 'pipe' });
  expect(key()).not.toBe(key());
});

it('finds the fingerprint among inputs, also through a named one', () => {
  const input = fingerprintInput('node node_modules/omoospace/dist/cli/main.js', 'Film');
  expect(hasFingerprint(['default', input])).toBe(true);
  expect(hasFingerprint(['names'], { names: [input] })).toBe(true);
  expect(hasFingerprint(['default', { runtime: 'node -v' }], { default: ['default'] })).toBe(false);
});
