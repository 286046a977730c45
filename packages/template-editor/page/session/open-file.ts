import { isolateHistory } from '@codemirror/commands';
import { ChangeSet, type Text, Transaction } from '@codemirror/state';
import type { EditorView } from '@codemirror/view';
import { declaredEncoding } from '@omoospace/templates/declaration';
import { declaringUtf8, encodingFor } from '../../src/encoding';
import type { Merged, Opened, Splice } from '../../src/messages';
import { changesFrom, type Choice } from './merged-changes';
import * as server from './server';
import { clearHistory } from './undo-history';

/** The limit per save. If the file keeps changing, the save gives up. */
const MAX_MERGES = 3;
/** Asking works on a NAS and through SSH, and holds none of the browser's few connections. */
const POLL_MS = 500;

/** Keeps the editor's text and the file on disk in step. */
export class OpenFile {
  refused?: server.Refused;
  /** Set while the user is asked about edits that overlap. */
  conflicts?: Merged;
  isSaving = false;
  /** True while the command does not answer. */
  hasEnded = false;
  /** Set while the disk holds another version than the page knows. */
  onDisk?: 'changed' | 'deleted';
  /** The version that was last read or saved. Undefined until a new file is saved. */
  private version?: string;
  private saved: Text;
  private sinceOpened: ChangeSet;
  private asUtf8 = false;
  private isAskedAgain = false;

  constructor(
    public opened: Opened,
    private readonly view: EditorView,
    private readonly onChange: () => void,
  ) {
    const start = view.state.doc.toString();
    this.version = opened.version;
    this.saved = view.state.toText(opened.text);
    this.sinceOpened = ChangeSet.of(
      start === opened.text ? [] : { from: 0, insert: start },
      opened.text.length,
    );
  }

  get isSaved(): boolean {
    const isOnDisk = this.version !== undefined && this.onDisk !== 'deleted';
    return isOnDisk && this.view.state.doc.eq(this.saved);
  }

  get encoding(): string {
    return encodingFor(this.view.state.doc.toString(), this.opened, this.asUtf8);
  }

  follow(changes: ChangeSet): void {
    this.sinceOpened = this.sinceOpened.compose(changes);
  }

  /** Notices a change on disk, and the end of the command, for as long as the page is open. */
  async watch(): Promise<never> {
    for (;;) {
      await new Promise((resolve) => setTimeout(resolve, POLL_MS));
      const { hasEnded, onDisk } = this;
      const refused = await this.poll().then(() => undefined, server.refusedBy);
      this.hasEnded = refused?.reason === 'stopped';
      if (hasEnded !== this.hasEnded || onDisk !== this.onDisk) this.onChange();
    }
  }

  async save(): Promise<void> {
    if (this.conflicts) return;
    if (this.isSaving) return void (this.isAskedAgain = true);
    this.isSaving = true;
    this.onChange();
    const refused = await this.mergeAndWrite().then(() => undefined, server.refusedBy);
    this.isSaving = false;
    this.hasEnded = refused?.reason === 'stopped';
    this.refused = this.hasEnded ? undefined : refused;
    if (this.hasEnded && !this.isSaved) this.download();
    this.onChange();
    if (!this.isAskedAgain) return;
    this.isAskedAgain = false;
    await this.save();
  }

  saveAsUtf8(): Promise<void> {
    const declared = declaredEncoding(this.view.state.doc.toString());
    if (declared)
      this.view.dispatch({
        changes: { from: declared.from, to: declared.to, insert: 'UTF-8' },
        annotations: isolateHistory.of('full'),
      });
    this.asUtf8 = true;
    return this.save();
  }

  /** The fallback when saving fails. A browser writes no encoding but UTF-8. */
  download(): void {
    const { name, lineEnd } = this.opened;
    const text = declaringUtf8(this.view.state.doc.toString()).replaceAll('\n', lineEnd);
    const href = URL.createObjectURL(new Blob([text], { type: 'application/octet-stream' }));
    Object.assign(document.createElement('a'), { href, download: `${name}.xml` }).click();
  }

  /** Saves the merged text, with an answer for each conflict. */
  resolveConflicts(choices: ReadonlyMap<number, Choice>): Promise<void> {
    if (this.conflicts) this.take(this.conflicts, choices);
    this.conflicts = undefined;
    clearHistory(this.view);
    return this.save();
  }

  /** Leaves the conflicts for the next save. */
  postponeConflicts(): void {
    if (!this.conflicts) return;
    this.conflicts = undefined;
    this.refused = new server.Refused(
      'changed',
      'Nothing was saved, as someone else changed the same lines. Save again to choose.',
    );
    this.onChange();
  }

  /** With no unsaved edits, the page takes the new text. Otherwise the merge waits for a save. */
  private async poll(): Promise<void> {
    const { version } = this;
    const isCurrent = () => !this.isSaving && !this.conflicts && this.version === version;
    const found = await server.version();
    if (!isCurrent()) return;
    this.onDisk = found === version ? undefined : found ? 'changed' : 'deleted';
    if (this.onDisk !== 'changed' || !this.isSaved) return;
    const merged = await this.merge();
    if (!merged?.opened.version || !isCurrent()) return;
    this.take(merged, new Map(), 'The file changed on disk, and this is its new text.');
    clearHistory(this.view);
  }

  private async mergeAndWrite(): Promise<void> {
    for (let merges = 0; !this.conflicts; merges++) {
      try {
        return await this.write();
      } catch (error) {
        if (server.refusedBy(error).reason !== 'changed' || merges === MAX_MERGES) throw error;
      }
      const merged = await this.merge();
      if (!merged) continue;
      // A file that is gone is made anew from the bytes that were opened, so it keeps its encoding.
      if (!merged.opened.version) this.version = undefined;
      else if (merged.stretches.some(({ take }) => take === 'ask')) this.conflicts = merged;
      else this.take(merged, new Map());
    }
  }

  private async write(): Promise<void> {
    const { doc } = this.view.state;
    const splices: Splice[] = [];
    this.sinceOpened.iterChanges((from, to, _, __, text) =>
      splices.push([from, to, text.toString()]),
    );
    this.version = await server.save({
      opened: this.opened.version,
      expected: this.version,
      splices,
      asUtf8: this.asUtf8,
    });
    this.saved = doc;
    this.onDisk = undefined;
  }

  /** Undefined if the user typed meanwhile, since the merge lacks that. */
  private async merge(): Promise<Merged | undefined> {
    const { doc } = this.view.state;
    const merged = await server.merge({ base: this.saved.toString(), text: doc.toString() });
    return doc === this.view.state.doc ? merged : undefined;
  }

  /** The other side's edits stay out of the undo history, or Undo and then Save would erase them. */
  private take(
    { opened, stretches }: Merged,
    choices: ReadonlyMap<number, Choice>,
    note = 'The file had changed on disk. Those edits are now merged with yours.',
  ): void {
    const changes = changesFrom('mine', stretches, choices);
    this.view.dispatch({ changes, annotations: Transaction.addToHistory.of(false) });
    this.sinceOpened = changesFrom('theirs', stretches, choices);
    this.saved = this.view.state.toText(opened.text);
    this.version = opened.version;
    this.onDisk = undefined;
    this.opened = { ...opened, notes: [note, ...opened.notes] };
    this.onChange();
  }
}
