import { history, isolateHistory } from '@codemirror/commands';
import { setDiagnostics } from '@codemirror/lint';
import {
  ChangeSet,
  Compartment,
  type Extension,
  MapMode,
  type Text,
  Transaction,
} from '@codemirror/state';
import { EditorView, type ViewUpdate } from '@codemirror/view';
import type { Merged, Opened, Position, Splice } from '../../src/messages';
import type { Edit } from '../outline/edits';
import { LivePreview } from './live-preview';
import { changesFrom, type Choice } from './merged-changes';
import * as server from './server';

/** The limit per save. If the file keeps changing, the save gives up. */
const MAX_MERGES = 3;

const undoHistory = () => history({ minDepth: 1000 });

/**
 * One open template. Its text and its history live in the XML editor, whichever view is shown, and
 * the selected element is the one at that editor's cursor. So undo spans both views.
 */
export class Session {
  readonly view: EditorView;
  readonly preview: LivePreview;
  /** Where the folded elements start. */
  folded = new Set<number>();
  refused?: server.Refused;
  /** Set while the user is asked about edits that overlap. */
  conflicts?: Merged;
  isSaving = false;
  /** The version of the file on disk. Undefined until a new file is saved. */
  version?: string;
  onChange = () => {};
  private readonly history = new Compartment();
  private saved: Text;
  private sinceOpened: ChangeSet;
  private asUtf8 = false;
  private isAskedAgain = false;

  constructor(
    public opened: Opened,
    start: string,
    extensions: Extension,
  ) {
    const listener = EditorView.updateListener.of((update) => this.follow(update));
    this.view = new EditorView({
      doc: start,
      extensions: [extensions, this.history.of(undoHistory()), listener],
    });
    this.version = opened.version;
    this.saved = this.view.state.toText(opened.text);
    this.sinceOpened = ChangeSet.of(
      start === opened.text ? [] : { from: 0, insert: start },
      opened.text.length,
    );
    this.preview = new LivePreview(
      () => this.view.state.doc.toString(),
      (refused) => this.onPreviewUpdate(refused),
    );
    this.preview.refresh(0);
  }

  get isSaved(): boolean {
    return this.version !== undefined && this.view.state.doc.eq(this.saved);
  }

  get encoding(): string {
    return this.asUtf8 ? 'utf-8' : this.opened.encoding;
  }

  /** Each edit is one undo step. With `isTyping`, a burst of keystrokes shares one step. */
  apply(edit: Edit | undefined, isTyping = false): boolean {
    if (!edit?.changes.length) return false;
    this.view.dispatch({
      changes: edit.changes,
      selection: { anchor: edit.select },
      ...(isTyping ? { userEvent: 'input.type' } : { annotations: isolateHistory.of('full') }),
    });
    return true;
  }

  select(anchor: number): void {
    this.view.dispatch({
      selection: { anchor },
      effects: EditorView.scrollIntoView(anchor, { y: 'center' }),
    });
  }

  fold(position: number, isFolded: boolean): void {
    this.folded = new Set(this.folded);
    this.folded[isFolded ? 'add' : 'delete'](position);
    this.select(position);
    this.onChange();
  }

  offsetOf([line, column]: Position): number {
    const { doc } = this.view.state;
    const { from, to } = doc.line(Math.max(1, Math.min(line, doc.lines)));
    return Math.min(from + Math.max(column - 1, 0), to);
  }

  async save(): Promise<void> {
    if (this.conflicts) return;
    if (this.isSaving) return void (this.isAskedAgain = true);
    await this.withServer(async () => {
      for (let merges = 0; !this.conflicts; merges++) {
        try {
          return await this.write();
        } catch (error) {
          if (server.refusedBy(error).reason !== 'changed' || merges === MAX_MERGES) throw error;
        }
        await this.merge();
      }
    });
    if (!this.isAskedAgain) return;
    this.isAskedAgain = false;
    await this.save();
  }

  saveAsUtf8(): Promise<void> {
    const start = this.view.state.sliceDoc(0, 200);
    const [all = '', name] = /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/.exec(start) ?? [];
    if (name)
      this.view.dispatch({
        changes: { from: all.length - name.length, to: all.length, insert: 'UTF-8' },
      });
    this.asUtf8 = true;
    return this.save();
  }

  /** Saves the merged text, with an answer for each conflict. */
  resolveConflicts(choices: ReadonlyMap<number, Choice>): Promise<void> {
    if (this.conflicts) this.take(this.conflicts, choices);
    this.conflicts = undefined;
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
  }

  private async merge(): Promise<void> {
    const { doc } = this.view.state;
    const merged = await server.merge({ base: this.saved.toString(), text: doc.toString() });
    // The merge lacks what was typed while it ran.
    if (doc !== this.view.state.doc) return;
    if (merged.stretches.some(({ take }) => take === 'ask')) this.conflicts = merged;
    else this.take(merged, new Map());
  }

  /** The other side's edits stay out of the undo history, or Undo and then Save would erase them. */
  private take({ opened, stretches }: Merged, choices: ReadonlyMap<number, Choice>): void {
    const changes = changesFrom('mine', stretches, choices);
    this.view.dispatch({ changes, annotations: Transaction.addToHistory.of(false) });
    // Clears the history, since earlier steps cannot be undone in lines that now hold someone else's text.
    if (choices.size > 0)
      for (const content of [[], undoHistory()])
        this.view.dispatch({ effects: this.history.reconfigure(content) });
    this.sinceOpened = changesFrom('theirs', stretches, choices);
    this.saved = this.view.state.toText(opened.text);
    this.version = opened.version;
    const note = opened.version
      ? 'The file had changed on disk. Those edits are now merged with yours.'
      : 'The file was gone from the disk, so saving makes it anew.';
    this.opened = { ...opened, notes: [note, ...opened.notes] };
  }

  private async withServer(step: () => Promise<void>): Promise<void> {
    this.isSaving = true;
    this.onChange();
    this.refused = await step().then(() => undefined, server.refusedBy);
    this.isSaving = false;
    this.onChange();
  }

  private follow({ changes, docChanged, selectionSet }: ViewUpdate): void {
    if (docChanged) {
      this.sinceOpened = this.sinceOpened.compose(changes);
      this.folded = new Set(
        [...this.folded].flatMap((at) => changes.mapPos(at, 1, MapMode.TrackAfter) ?? []),
      );
      this.preview.refresh();
    } else if (selectionSet) this.onChange();
  }

  private onPreviewUpdate(refused?: server.Refused): void {
    if (refused?.reason === 'stopped') this.refused = refused;
    if (!this.preview.isPending) {
      const { state } = this.view;
      const diagnostics = this.preview.problems.flatMap(({ at, severity, message, rule }) => {
        if (!at) return [];
        const from = this.offsetOf(at);
        return { from, to: state.doc.lineAt(from).to, severity, message, source: rule };
      });
      this.view.dispatch(setDiagnostics(state, diagnostics));
    }
    this.onChange();
  }
}
