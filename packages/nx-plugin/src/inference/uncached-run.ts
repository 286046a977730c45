import type { PreTasksExecution } from '@nx/devkit';

/** An input of `check` that has a new value in each run that must not come from the cache. */
export const UNCACHED_RUN = 'OMOOSPACE_UNCACHED_RUN';

/** A cache hit would say that the baseline was written, and write nothing. */
export const preTasksExecution: PreTasksExecution = (_, { argv }) => {
  if (argv.some((word) => /--update-?baseline\b/i.test(word)))
    process.env[UNCACHED_RUN] = `${Date.now()}-${Math.random()}`;
};
