// Runs every check, also after one fails, and ends with a count of them all.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { constants, setPriority } from 'node:os';
import { dirname, join } from 'node:path';
import { findChromium, NO_CHROMIUM } from './chromium.mjs';
import { findProgram, JUDGES } from './programs.mjs';
import { ensureInstalled, ROOT } from './repository.mjs';

const RESULTS = join(ROOT, 'tmp', 'results', 'all.json');
/** Each package has these as targets too. One process for all spares each its start, and its imports. */
const STATIC_CHECKS = [
  'prettier --check .',
  'eslint --max-warnings=0 .',
  'tsc -p tsconfig.all.json',
  'tsc -p packages/report/page',
  'tsc -p packages/template-editor/page',
];
/** No package gives a machine the right to mount a disk. */
const NEEDS_MOUNT = 'caseless.spec.ts';

const total = { passed: 0, failed: 0, skipped: 0 };
const options = {
  cwd: ROOT,
  env: { ...process.env, NX_DAEMON: 'false', NX_NO_CLOUD: 'true' },
  shell: true,
};

/** These take the time that the tests leave idle, and print once the tests are done. */
async function runStaticChecks() {
  let said = '';
  for (const command of STATIC_CHECKS) {
    const child = spawn(`npx ${command}`, options);
    setPriority(child.pid, constants.priority.PRIORITY_LOW);
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (said += text));
    const [status] = await once(child, 'close');
    total[status === 0 ? 'passed' : 'failed']++;
    said += `${status === 0 ? 'PASS' : 'FAIL'} ${command}\n`;
  }
  return said;
}

/** The short unit tests fill the gaps that the long end-to-end ones leave. Gives the result of each file. */
async function runJest() {
  rmSync(RESULTS, { force: true });
  mkdirSync(dirname(RESULTS), { recursive: true });
  const flags = `--maxWorkers=2 --testSequencer=./e2e/longest-first.mjs --json --outputFile="${RESULTS}"`;
  const child = spawn(`npx jest ${flags}`, { ...options, stdio: 'inherit' });
  const succeeded = (await once(child, 'close'))[0] === 0;
  const report = existsSync(RESULTS) ? JSON.parse(readFileSync(RESULTS, 'utf8')) : {};
  const { numPassedTests = 0, numPendingTests = 0, testResults = [] } = report;
  const failed = (report.numFailedTests ?? 0) + (report.numRuntimeErrorTestSuites ?? 0);
  total.passed += numPassedTests;
  total.skipped += numPendingTests;
  // A run that crashed, or that found no test, has failed without counting a failure.
  total.failed += succeeded && numPassedTests > 0 ? failed : Math.max(failed, 1);
  return testResults;
}

const chromium = findChromium();
ensureInstalled();
const [said, files] = await Promise.all([runStaticChecks(), runJest()]);
console.log(said);

if (!chromium) console.log(`Skipped the tests of the report page in a browser. ${NO_CHROMIUM}`);
for (const name of JUDGES.filter((each) => !findProgram(each)))
  console.log(`Skipped the tests that need ${name}, which is not on PATH.`);
const unmounted = files
  .filter(({ name }) => name.endsWith(NEEDS_MOUNT))
  .flatMap(({ assertionResults }) => assertionResults)
  .filter(({ status }) => status === 'pending').length;
if (unmounted > 0)
  console.log('Skipped the tests on exFAT. They need root, FUSE, exfatprogs and exfat-fuse.');
if (process.argv.includes('--no-skips') && total.skipped > unmounted) {
  console.log('A skipped test counts as failed here, since every program should be installed.');
  [total.failed, total.skipped] = [total.failed + total.skipped - unmounted, unmounted];
}
if (total.skipped > 0) console.log(`${total.skipped} skipped`);
console.log(`${total.passed} passed, ${total.failed} failed`);
process.exitCode = total.failed > 0 ? 1 : 0;
