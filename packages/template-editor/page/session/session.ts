import { isolateHistory } from '@codemirror/commands';
import { setDiagnostics } from '@codemirror/lint';
import { ChangeSet, type Extension, MapMode, type Text } from '@codemirror/state';
import { EditorView, type ViewUpdate } from '@codemirror/view';
import type { Opened, Place, Splice } from '../../src/messages';
import type { Edit } from '../outline/edits';
import { LivePreview } from './live-preview';
import * as server from './server';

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
  isSaving = false;
  /** Of the file on disk. Undefined until a new one is saved. */
  version?: string;
  onChange = () => {};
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
    this.view = new EditorView({ doc: start, extensions: [extensions, listener] });
    this.version = opened.version;
    this.saved = this.view.state.toText(opened.text);
    this.sinceOpened = ChangeSet.of(
      start === opened.text ? [] : { from: 0, insert: start },
      opened.text.length,
    );
    this.preview = new LivePreview(
      () => this.view.state.doc.toString(),
      (refused) => this.hearPreview(refused),
    );
    this.preview.refresh(0);
  }

  get isSaved(): boolean {
    return this.version !== undefined && this.view.state.doc.eq(this.saved);
  }

  get encoding(): string {
    return this.asUtf8 ? 'utf-8' : this.opened.encoding;
  }

  /** One step of undo, unless it `isTyping`, where a burst of keys is one. */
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

  offsetOf([line, column]: Place): number {
    const { doc } = this.view.state;
    const { from, to } = doc.line(Math.max(1, Math.min(line, doc.lines)));
    return Math.min(from + Math.max(column - 1, 0), to);
  }

  async save(): Promise<void> {
    if (this.isSaving) return void (this.isAskedAgain = true);
    const [{ doc }, splices] = [this.view.state, [] as Splice[]];
    this.sinceOpened.iterChanges((from, to, _, __, text) =>
      splices.push([from, to, text.toString()]),
    );
    await this.withServer(async () => {
      this.version = await server.save({
        opened: this.opened.version,
        expected: this.version,
        splices,
        asUtf8: this.asUtf8,
      });
      this.saved = doc;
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

  /** Takes what is on disk now, as a step that can be undone. */
  reopen(): Promise<void> {
    return this.withServer(async () => {
      const opened = await server.open();
      const { length } = this.view.state.doc;
      // A file that has gone leaves nothing to take, and the next save makes it anew.
      if (opened.version)
        this.apply({ changes: [{ from: 0, to: length, insert: opened.text }], select: 0 });
      this.sinceOpened = ChangeSet.of(
        opened.version ? [] : { from: 0, insert: this.view.state.doc },
        opened.text.length,
      );
      this.saved = this.view.state.toText(opened.text);
      [this.opened, this.version, this.asUtf8] = [opened, opened.version, false];
    });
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

  private hearPreview(refused?: server.Refused): void {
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
