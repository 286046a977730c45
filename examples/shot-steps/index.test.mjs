import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createMockContext } from 'omoospace/plugin-sdk/testing';
import plugin from './dist/index.js';

test('reports a shot that is off the step', async () => {
  const context = createMockContext({ permissions: ['workspace:read', 'config:read'] });
  await plugin.activate(context);
  const subspaces = ['SH0010', 'SH0015', 'Dragon'].map((name) => ({ name, path: name }));
  const problems = await context.mock.runRule('step', { subspaces });
  assert.deepEqual(
    problems.map(({ path }) => path),
    ['SH0015'],
  );
});
