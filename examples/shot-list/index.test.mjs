import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createMockContext } from 'omoospace/plugin-sdk/testing';
import plugin from './dist/index.js';

test('prints the shots', async () => {
  const shot = {
    name: 'SH0010',
    route: 'SQ010_SH0010',
    entities: ['SourceFiles/SQ010_SH0010.hip'],
    children: [],
  };
  const methods = { 'workspace.getTree': async () => [{ name: 'SQ010', children: [shot] }] };
  const context = createMockContext({
    permissions: ['commands:register', 'workspace:read'],
    methods,
  });
  await plugin.activate(context);
  assert.equal(await context.mock.runCommand('shot-list.print'), 'SQ010_SH0010');
});
