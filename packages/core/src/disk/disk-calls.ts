/** A call that takes longer than this, plus a time per entry, has waited for a network. */
const SLOW_CALL_MS = 0.7;
const MS_PER_ENTRY = 0.005;
/** One slow call may be garbage collection. This many in a row are not. */
const SLOW_IN_A_ROW = 4;
const IN_FLIGHT = 64;
const THREADS = 32;

/** Node allows only 4 concurrent calls, unless this comes before the process's first async call. */
export function allowManyDiskCalls(): void {
  process.env['UV_THREADPOOL_SIZE'] ??= String(THREADS);
}

/** One kind of call to the disk. */
export interface DiskCall<Question, Answer> {
  now(question: Question): Answer;
  /** The async form of `now`, if the disk supports concurrent calls. */
  later?(question: Question): Promise<Answer>;
  entriesIn?(answer: Answer): number;
  /** May add more to the queue. */
  answered(question: Question, answer: Answer): void;
  failed(question: Question, error: unknown): void;
}

/**
 * Runs a disk call for each item of a growing queue, and reports results in queue order. Sync calls
 * are fastest on a local disk. If they prove slow, as on a NAS, the rest run concurrently.
 */
export async function runDiskCalls<Question, Answer>(
  queue: readonly Question[],
  call: DiskCall<Question, Answer>,
): Promise<void> {
  let index = 0;
  let slow = 0;
  for (; index < queue.length && (slow < SLOW_IN_A_ROW || !call.later); index++) {
    const question = queue[index] as Question;
    const start = process.uptime();
    let answer: Answer;
    try {
      answer = call.now(question);
    } catch (error) {
      call.failed(question, error);
      continue;
    }
    const allowance = (call.entriesIn?.(answer) ?? 0) * MS_PER_ENTRY;
    slow = (process.uptime() - start) * 1000 > SLOW_CALL_MS + allowance ? slow + 1 : 0;
    call.answered(question, answer);
  }

  if (index < queue.length) allowManyDiskCalls();
  const started: Promise<() => void>[] = [];
  while (index < queue.length || started.length > 0) {
    for (; index < queue.length && started.length < IN_FLIGHT; index++) {
      const question = queue[index] as Question;
      const report = call.later?.(question).then(
        (answer) => () => call.answered(question, answer),
        (error: unknown) => () => call.failed(question, error),
      );
      if (report) started.push(report);
    }
    (await started.shift())?.();
  }
}
