import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createMockContext } from 'omoospace/plugin-sdk/testing';
import plugin from './dist/index.js';

test('finds the files of a shot', async () => {
  const methods = { 'workspace.findFiles': async () => ['SH0010.hip', 'SH0020.hip'] };
  const context = createMockContext({ permissions: ['mcp-server', 'workspace:read'], methods });
  await plugin.activate(context);
  assert.deepEqual(await context.mock.callTool('find', { shot: 'SH0020' }), ['SH0020.hip']);
});
