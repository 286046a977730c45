import { isolateHistory } from '@codemirror/commands';
import { setDiagnostics } from '@codemirror/lint';
import { type Extension, MapMode } from '@codemirror/state';
import { EditorView, type ViewUpdate } from '@codemirror/view';
import type { Opened, Position } from '../../src/messages';
import type { Edit } from '../outline/edits';
import type { Renaming } from '../outline/renaming';
import { LivePreview } from './live-preview';
import { OpenFile } from './open-file';
import { undoHistory } from './undo-history';

/**
 * One open template. Its text and its history live in the XML editor, whichever view is shown, and
 * the selected element is the one at that editor's cursor. So undo spans both views.
 */
export class Session {
  readonly view: EditorView;
  readonly file: OpenFile;
  readonly preview: LivePreview;
  /** Where the folded elements start. */
  folded = new Set<number>();
  /** Set while a variable's name is being typed. */
  renaming?: Renaming;
  onChange = () => {};

  constructor(opened: Opened, start: string, extensions: Extension) {
    const listener = EditorView.updateListener.of((update) => this.follow(update));
    this.view = new EditorView({ doc: start, extensions: [extensions, undoHistory(), listener] });
    this.file = new OpenFile(opened, this.view, () => this.onChange());
    this.preview = new LivePreview(
      () => this.view.state.doc.toString(),
      () => this.onPreviewUpdate(),
    );
    this.preview.refresh(0);
    void this.file.watch();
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

  private follow({ changes, docChanged, selectionSet }: ViewUpdate): void {
    if (docChanged) {
      this.file.follow(changes);
      this.folded = new Set(
        [...this.folded].flatMap((at) => changes.mapPos(at, 1, MapMode.TrackAfter) ?? []),
      );
      this.preview.refresh();
    } else if (selectionSet) this.onChange();
  }

  private onPreviewUpdate(): void {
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
