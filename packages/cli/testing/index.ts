import { run } from '../src/run';

/** Runs the command in this process, as if typed in `cwd`. */
export async function omoospace(args, { isTTY = false, env = {}, cwd = process.cwd() } = {}) {
  const printed = { stdout: '', stderr: '' };
  const stream = (name) => ({ isTTY, write: (text) => (printed[name] += text) });
  const before = process.cwd();
  process.chdir(cwd);
  try {
    const status = await run(args, { stdout: stream('stdout'), stderr: stream('stderr'), env });
    return { status, ...printed };
  } finally {
    process.chdir(before);
  }
}
