import fs from 'node:fs';
import { dirname } from 'node:path';
import { cannot, fold, ignoringFsErrors } from '@omoospace/core/base';
import {
  abandonedIn,
  discard,
  readIfExists,
  realDisk,
  type Stamp,
  tryList,
  writeWhole,
} from '@omoospace/core/disk';
import {
  BUILT,
  type OutputRecord,
  parseReceipt,
  type Receipt,
  type ReceiptFlaw,
  receiptText,
} from './receipt';

export interface Listing {
  id: string;
  output: OutputRecord;
}

/** The receipts of one omoospace, by their jobs' ids. */
export class Receipts {
  private readonly known = new Map<string, Receipt | ReceiptFlaw | undefined>();
  /** Of each file, from just before it was last read. */
  readonly stamps = new Map<string, Stamp | undefined>();
  private readonly swept = new Set<string>();
  private byPath?: Map<string, Listing[]>;

  constructor(private readonly root: string) {}

  pathOf(id: string): string {
    return `${this.root}/${BUILT}/${id}.json`;
  }

  get(id: string): Receipt | ReceiptFlaw | undefined {
    return this.known.has(id) ? this.known.get(id) : this.reload(id);
  }

  /** Another build may have written it since. */
  reload(id: string): Receipt | ReceiptFlaw | undefined {
    try {
      this.stamps.set(
        id,
        ignoringFsErrors(() => fs.statSync(this.pathOf(id), { throwIfNoEntry: false })),
      );
      const bytes = readIfExists(this.pathOf(id));
      return this.remember(id, bytes && parseReceipt(bytes));
    } catch (error) {
      throw cannot('read', `${BUILT}/${id}.json`, error, 'Mend that, then build again.');
    }
  }

  all(): [id: string, receipt: Receipt][] {
    const top = `${this.root}/${BUILT}`;
    return (tryList(realDisk, top)?.folders ?? []).flatMap((step) =>
      (tryList(realDisk, `${top}/${step}`)?.files ?? []).flatMap((name): [string, Receipt][] => {
        const id = `${step}/${name.slice(0, -'.json'.length)}`.normalize();
        const receipt = /^[^.].*\.json$/.test(name) ? this.get(id) : undefined;
        return typeof receipt === 'object' ? [[id, receipt]] : [];
      }),
    );
  }

  /** Each receipt that has this output. */
  listing(path: string): readonly Listing[] {
    if (!this.byPath) {
      const all = this.all();
      this.byPath = new Map();
      for (const [id, receipt] of all) this.index(id, receipt);
    }
    return this.byPath.get(fold(path)) ?? [];
  }

  async write(id: string, receipt: Receipt): Promise<void> {
    const folder = dirname(this.pathOf(id));
    // What a killed build has left there would be committed.
    if (!this.swept.has(folder)) for (const { path } of abandonedIn(folder)) discard(path);
    this.swept.add(folder);
    await writeWhole(this.pathOf(id), receiptText(receipt));
    this.remember(id, receipt);
  }

  remove(id: string): void {
    ignoringFsErrors(() => fs.rmSync(this.pathOf(id)));
    this.remember(id, undefined);
    const step = dirname(this.pathOf(id));
    for (const folder of [step, dirname(step)]) ignoringFsErrors(() => fs.rmdirSync(folder));
  }

  private remember(id: string, receipt: Receipt | ReceiptFlaw | undefined) {
    const old = this.known.get(id);
    for (const { path } of this.byPath && typeof old === 'object' ? old.outputs : [])
      this.byPath?.set(
        fold(path),
        this.listing(path).filter((each) => each.id !== id),
      );
    this.known.set(id, receipt);
    if (this.byPath && typeof receipt === 'object') this.index(id, receipt);
    return receipt;
  }

  private index(id: string, { outputs }: Receipt): void {
    for (const output of outputs)
      this.byPath?.set(fold(output.path), [...this.listing(output.path), { id, output }]);
  }
}
