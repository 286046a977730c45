import { classic, testRule } from '../../../testing';

testRule('unreadable', {
  valid: [
    [
      'links that loop, which are not followed',
      () => classic({ 'SourceFiles/Up': { link: '..' }, 'SourceFiles/Self': { link: 'Self' } }),
    ],
    ['100 levels', () => classic(`SourceFiles/${'A/'.repeat(99)}`)],
  ],
  invalid: [
    [
      'more levels',
      () => classic(`SourceFiles/${'A/'.repeat(110)}`),
      [
        {
          severity: 'error',
          path: `SourceFiles${'/A'.repeat(100)}`,
          message: 'OMOOSPACE_MAX_NESTING',
        },
      ],
    ],
  ],
});
