// Preloaded into each Node process that is timed.
process.on('exit', () => {
  const { appendFileSync, readFileSync } = process.getBuiltinModule('node:fs');
  // On Linux, maxRSS starts from the size of the parent.
  const kibibytes =
    process.platform === 'linux'
      ? /VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))[1]
      : process.resourceUsage().maxRSS;
  appendFileSync(process.env.BENCH_PEAKS, `${kibibytes}\n`);
});
