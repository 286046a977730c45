import { createPlugin, EnhancedBasePlugin, PermissionDeniedError } from './entry';
import { createMockContext } from './testing';

it('the mock enforces the permissions that it is given', async () => {
  const { api, mock } = createMockContext({
    permissions: ['editor:write', 'storage:read'],
    text: 'a',
  });
  expect(() => api.storage.set('a', 1)).toThrow(PermissionDeniedError);
  await api.editor.replaceSelection('b');
  expect([mock.text, await api.storage.get('a', 2)]).toEqual(['ab', 2]);
});

it('createPlugin takes two functions', async () => {
  const context = createMockContext();
  createPlugin(({ commands }) => commands.register({ id: 'a', handler: (word) => word })).activate(
    context,
  );
  expect(await context.mock.runCommand('a', 'b')).toBe('b');
});

it('a base plugin debounces, throttles, logs a failure, and disposes of what it has registered', async () => {
  jest.useFakeTimers();
  const context = createMockContext();
  const calls = [];
  const plugin = new (class extends EnhancedBasePlugin {})();
  await plugin.initialize(context);
  plugin.registerCommandWithPalette({ id: 'a', handler: () => 1 });
  const late = plugin.debounce((n) => calls.push(n), 10);
  const early = plugin.throttle((n) => calls.push(-n), 10);
  for (const n of [1, 2]) for (const call of [late, early]) call(n);
  jest.advanceTimersByTime(10);
  await plugin.measurePerformance('Sum', () => plugin.safeExecute(() => JSON.parse(''), 'Parsing'));
  expect([calls, context.mock.messages]).toEqual([
    [-1, 2],
    [expect.stringMatching(/^Parsing: SyntaxError/), 'Sum took 0 ms'],
  ]);
  plugin.deactivate();
  await expect(context.mock.runCommand('a')).rejects.toThrow('No command a');
});
