/** An answer that takes longer than this, beyond its entries' share, has waited for a network. */
const WAITED_MS = 0.7;
const MS_AN_ENTRY = 0.005;
/** One slow answer may be a collection of garbage. So many in a row are not. */
const SLOW_IN_A_ROW = 4;
const IN_FLIGHT = 64;
const THREADS = 32;

/** One kind of call to the disk. */
export interface Asking<Question, Answer> {
  now(question: Question): Answer;
  /** The same without blocking, where the disk can overlap its calls. */
  later?(question: Question): Promise<Answer>;
  entriesIn?(answer: Answer): number;
  /** May add more to the queue. */
  answered(question: Question, answer: Answer): void;
  failed(question: Question, error: unknown): void;
}

/**
 * Asks each question of a growing queue, and reports in the queue's order. Blocking calls are the
 * fastest on a local disk. Once they turn out to wait, as on a NAS, the calls overlap instead.
 */
export async function askAll<Question, Answer>(
  queue: readonly Question[],
  asking: Asking<Question, Answer>,
): Promise<void> {
  let index = 0;
  let slow = 0;
  for (; index < queue.length && (slow < SLOW_IN_A_ROW || !asking.later); index++) {
    const question = queue[index] as Question;
    const start = process.uptime();
    let answer: Answer;
    try {
      answer = asking.now(question);
    } catch (error) {
      asking.failed(question, error);
      continue;
    }
    const share = (asking.entriesIn?.(answer) ?? 0) * MS_AN_ENTRY;
    slow = (process.uptime() - start) * 1000 > WAITED_MS + share ? slow + 1 : 0;
    asking.answered(question, answer);
  }

  // Node reads this when a call first waits in its process. Its default lets only 4 calls overlap.
  if (index < queue.length) process.env['UV_THREADPOOL_SIZE'] ??= String(THREADS);
  const started: Promise<() => void>[] = [];
  while (index < queue.length || started.length > 0) {
    for (; index < queue.length && started.length < IN_FLIGHT; index++) {
      const question = queue[index] as Question;
      const report = asking.later?.(question).then(
        (answer) => () => asking.answered(question, answer),
        (error: unknown) => () => asking.failed(question, error),
      );
      if (report) started.push(report);
    }
    (await started.shift())?.();
  }
}
