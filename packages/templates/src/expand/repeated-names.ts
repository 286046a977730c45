import { basename } from 'node:path';
import type { Text, Warning } from '../model/model';

/** Finds what a repeat makes again and again in one run, because its name lacks the number. */
export class RepeatedNames {
  /** How often each element has made each path. */
  private readonly counts = new Map<Text, Map<string, number>>();
  private readonly found: { name: Text; path: string }[] = [];
  private newPaths = 0;

  /** Notes an entry. A folder that is made again is fine if `fill` puts something new in it. */
  note(name: Text, path: string, fill?: () => void): void {
    const counts = this.counts.get(name) ?? new Map<string, number>();
    this.counts.set(name, counts.set(path, (counts.get(path) ?? 0) + 1));
    const { newPaths, found } = this;
    const foundBefore = found.length;
    if (counts.get(path) === 1) this.newPaths++;
    fill?.();
    // The folder is the cause, so what is in it needs no warning of its own.
    if (this.newPaths === newPaths) found.splice(foundBefore, Infinity, { name, path });
  }

  get warnings(): Warning[] {
    return [...new Map(this.found.map(({ name, path }) => [name, path]))].map(([name, path]) => ({
      at: name.at,
      message: `A repeat makes the name "${basename(path)}" ${this.counts.get(name)?.get(path)} times, which gives just one. Put the repeat's number in the name.`,
    }));
  }
}
