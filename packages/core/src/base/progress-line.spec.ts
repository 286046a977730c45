import { clearProgress, counted, withoutProgress, withProgress } from './progress-line';

beforeEach(() => {
  process.env.TERM = 'xterm';
  jest.useFakeTimers();
});
afterEach(() => jest.useRealTimers());

/** What the line held, one text after another. */
async function drawnBy(task, isTTY = true, options = {}) {
  let shown = '';
  await withProgress({ isTTY, write: (text) => (shown += text) }, async () => task(), options);
  return shown.split('\r\u001b[K').slice(1);
}

const countSlowly = () => {
  for (const ms of counted('Reading', [10, 200, 10])) jest.setSystemTime(Date.now() + ms);
};

it('counts during synchronous work, though not every item', async () => {
  expect(await drawnBy(countSlowly)).toEqual(['Reading: 0 of 3', 'Reading: 2 of 3', '']);
});

it('counts the seconds of work that reports nothing', async () => {
  expect(await drawnBy(() => jest.advanceTimersByTime(2000))).toEqual([
    'Working (1 s)',
    'Working (2 s)',
    '',
  ]);
});

it('a delayed line shows only work that takes over a second', async () => {
  const delayed = (task) => drawnBy(task, true, { isDelayed: true });
  expect(await delayed(countSlowly)).toEqual([]);
  expect(await delayed(() => [1, 2, 3, 4, 5].forEach(countSlowly))).toEqual([
    'Reading: 2 of 3',
    '',
  ]);
});

it('draws nothing over a question', async () => {
  const ask = () => {
    clearProgress();
    jest.advanceTimersByTime(5000);
  };
  expect(await drawnBy(ask)).toEqual([]);
});

it('draws nothing into a pipe, for a server, or where it could not wipe', async () => {
  expect(await drawnBy(countSlowly, false)).toEqual([]);
  expect(await drawnBy(() => withoutProgress(countSlowly))).toEqual([]);
  process.env.TERM = 'dumb';
  expect(await drawnBy(countSlowly)).toEqual([]);
});

it('a step that recurs for each item is not drawn each time', async () => {
  const nested = () =>
    [...counted('Building', [1, 2, 3])].forEach(() => [...counted('Hashing', [1])]);
  expect(await drawnBy(nested)).toEqual(['Building: 0 of 3', 'Hashing: 0 of 1', '']);
});
