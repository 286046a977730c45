import { Pace } from './pace';

/** The threads after 200 scenes on two cores. `turn` is the share of a core that we are given. */
function threadsFor({ working, onDisk, waiting = 0, turn = 1, left = 1000 }) {
  const moment = { wall: 0, cpu: 0, disk: 0 };
  const pace = new Pace(2, {
    wall: () => moment.wall,
    cpu: () => moment.cpu,
    disk: () => moment.disk,
  });
  let threads = 1;
  for (let scene = 0; scene < 200; scene++) {
    moment.wall += (working + onDisk) / turn + waiting;
    moment.disk += onDisk / turn + waiting;
    moment.cpu += (working + onDisk) * threads;
    threads = pace.threadsFor(left, threads);
  }
  return threads;
}

it.each([
  ['a few quick scenes', { working: 0.2, onDisk: 0.2, left: 100 }, 1],
  ['many scenes on a fast disk', { working: 0.2, onDisk: 0.8 }, 2],
  ['compressed scenes on a busy machine', { working: 3, onDisk: 0.1, turn: 0.2 }, 2],
  ['plain scenes on a NAS', { working: 0.4, onDisk: 0.1, waiting: 10 }, 11],
  ['compressed scenes on a NAS', { working: 4, onDisk: 0.1, waiting: 10 }, 7],
])('takes as many threads as keep the cores at work: %s', (_, scenes, threads) => {
  expect(threadsFor(scenes)).toBe(threads);
});
