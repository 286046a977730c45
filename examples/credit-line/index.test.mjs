import assert from 'node:assert/strict';
import { test } from 'node:test';
import plugin from './dist/index.js';

test('puts the credit after a shebang', () => {
  const variables = { YEAR: '2026', PROJECT_NAME: 'Film' };
  assert.equal(
    plugin.process('#!/bin/python\npass\n', { variables }),
    '#!/bin/python\n# 2026 Film\npass\n',
  );
});
