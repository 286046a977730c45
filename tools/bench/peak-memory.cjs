// Preloaded into each Node process that is timed.
process.on('exit', () => {
  const { appendFileSync } = process.getBuiltinModule('node:fs');
  appendFileSync(process.env.BENCH_PEAKS, `${process.resourceUsage().maxRSS}\n`);
});
