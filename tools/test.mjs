// Runs every check through Nx, also after one fails, and ends with a count of them all.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { availableParallelism } from 'node:os';
import { basename, join } from 'node:path';
import { parseArgs } from 'node:util';
import { setUp } from '../e2e/set-up.mjs';
import { targetNames } from '../e2e/targets.mjs';
import { findChromium, NO_CHROMIUM } from './chromium.mjs';
import { findProgram, JUDGES } from './programs.mjs';
import { ensureInstalled, ROOT } from './repository.mjs';

const RESULTS = join(ROOT, 'tmp', 'results');
/** Where Nx records how each task of its last run ended. */
const RUN = join(ROOT, '.nx', 'cache', 'run.json');
/** No package gives a machine the right to mount a disk. */
const NEEDS_MOUNT = 'caseless.spec.ts';

const flag = { type: 'boolean', default: false };
const { values } = parseArgs({ options: { all: flag, 'no-cache': flag, 'no-skips': flag } });
const TARGETS = ['test', ...targetNames(values.all), 'lint', 'typecheck', 'format-check'];
const readJson = (path) => (existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : undefined);

/** Serves the end-to-end tests their set-up. Where all of them come from the cache, none is made. */
async function serveSetUp() {
  let made;
  const server = createServer(async (socket) => {
    const answer = await (made ??= setUp()).catch((error) => ({ error: error.stack }));
    socket.end(JSON.stringify(answer));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const stop = async () => {
    server.close();
    await made?.then(
      (each) => each.stop(),
      () => undefined,
    );
  };
  return { port: server.address().port, stop };
}

/** Gives whether Nx succeeded. */
async function runTargets(programs) {
  for (const path of [RESULTS, RUN]) rmSync(path, { recursive: true, force: true });
  mkdirSync(RESULTS, { recursive: true });
  const flags = [
    `--targets="${TARGETS.join()}"`,
    `--parallel=${Math.min(availableParallelism(), 8)}`,
    '--outputStyle=static',
    ...(values['no-cache'] ? ['--skipNxCache'] : []),
  ];
  const { port, stop } = await serveSetUp();
  const env = {
    ...process.env,
    NX_DAEMON: 'false',
    NX_NO_CLOUD: 'true',
    NX_CACHE_DIRECTORY: join(ROOT, '.nx', 'cache'),
    E2E_SET_UP_PORT: port,
    TEST_PROGRAMS: programs.join(),
  };
  const child = spawn(`npx nx run-many ${flags.join(' ')}`, {
    cwd: ROOT,
    env,
    shell: true,
    stdio: 'inherit',
  });
  const [status] = await once(child, 'close');
  await stop();
  return status === 0;
}

/** A task of Jest counts as its tests, and any other as one. */
function countResults(succeeded) {
  const total = { passed: 0, failed: 0, skipped: 0, unmounted: 0 };
  const tasks = readJson(RUN)?.tasks ?? [];
  // Nx passes over a target that no project has.
  total.failed += TARGETS.filter((name) => !tasks.some(({ target }) => target === name)).length;
  for (const { projectName, target, status } of tasks) {
    const isJest = /^(test$|e2e-)/.test(target);
    const name = target === 'test' ? projectName : target;
    const report = isJest ? readJson(join(RESULTS, `${name}.json`)) : undefined;
    const failed = (report?.numFailedTests ?? 0) + (report?.numRuntimeErrorTestSuites ?? 0);
    // A run that crashed has failed without counting a failure.
    total.failed += status === 0 && (report || !isJest) ? failed : Math.max(failed, 1);
    total.passed += isJest ? (report?.numPassedTests ?? 0) : Number(status === 0);
    const needsMount = report?.testResults.every(({ name }) => basename(name) === NEEDS_MOUNT);
    total[needsMount ? 'unmounted' : 'skipped'] += report?.numPendingTests ?? 0;
  }
  if (!succeeded || total.passed === 0) total.failed ||= 1;
  return total;
}

if (values.all) process.env.TEST_ALL = 'true';
const chromium = findChromium();
const absent = JUDGES.filter((each) => !findProgram(each));
ensureInstalled();
const total = countResults(
  await runTargets([chromium, ...JUDGES.filter((each) => !absent.includes(each))]),
);

if (!chromium) console.log(`Skipped the tests of the report page in a browser. ${NO_CHROMIUM}`);
for (const name of absent)
  console.log(`Skipped the tests that need ${name}, which is not on PATH.`);
if (total.unmounted > 0)
  console.log('Skipped the tests on exFAT. They need root, FUSE, exfatprogs and exfat-fuse.');
if (values['no-skips'] && total.skipped > 0) {
  console.log('A skipped test counts as failed here, since every program should be installed.');
  total.failed += total.skipped;
  total.skipped = 0;
}
if (total.skipped + total.unmounted > 0) console.log(`${total.skipped + total.unmounted} skipped`);
console.log(`${total.passed} passed, ${total.failed} failed`);
process.exitCode = total.failed > 0 ? 1 : 0;
