/** Runs tasks in the order of asking, as many at once as their weights fit into its capacity. */
export class Limiter {
  private readonly waiting: { weight: number; start: () => void }[] = [];
  private next = 0;

  constructor(private free: number) {}

  async run<T>(weight: number, task: () => Promise<T>): Promise<T> {
    await new Promise<void>((start) => {
      this.waiting.push({ weight, start });
      this.advance();
    });
    try {
      return await task();
    } finally {
      this.free += weight;
      this.advance();
    }
  }

  private advance(): void {
    for (let first; (first = this.waiting[this.next]) && first.weight <= this.free; this.next++) {
      this.free -= first.weight;
      first.start();
    }
  }
}
