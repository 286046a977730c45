import { utimesSync } from 'node:fs';
import { join } from 'node:path';
import { put } from '@omoospace/core/testing';
import { add, commanding, ran, studio } from '../../testing';

it('a linked plugin warns while its source is newer than its build, and is not for committing', async () => {
  const root = studio();
  const plugin = put(commanding('a', 'return 1;'), 'src/index.ts', 'src/a.test.ts');
  const savedAt = (path, seconds) => utimesSync(join(plugin, path), seconds, seconds);
  savedAt('src/index.ts', 1000);
  savedAt('index.js', 2000);
  const said = await add(root, plugin, { grant: true, link: true });
  expect(said).toMatch(
    /before you commit .*plugins.yml, run "nx g omoospace:add-plugin \S+ --grant"/,
  );
  expect(await ran(root, 'a')).toBe('1');

  savedAt('src/index.ts', 3000);
  expect(await ran(root, 'a')).toMatch(
    /^\[a\] Warning: src\/index.ts is newer than index.js.*\n1$/,
  );
  expect(await add(root, plugin)).toMatch(/src\/index.ts is newer[^]*Commit tools\/omoospace/);
  expect(await ran(root, 'a')).toBe('1');
});
