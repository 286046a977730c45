import { history } from '@codemirror/commands';
import { Compartment } from '@codemirror/state';
import type { EditorView } from '@codemirror/view';

const compartment = new Compartment();
const newHistory = () => history({ minDepth: 1000 });

export const undoHistory = () => compartment.of(newHistory());

/** Earlier steps cannot be undone in lines that now hold someone else's text. */
export function clearHistory(view: EditorView): void {
  for (const content of [[], newHistory()])
    view.dispatch({ effects: compartment.reconfigure(content) });
}
