import { EditorView } from '@codemirror/view';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Session } from '../session/session';

export function XmlView({ session: { view } }: { session: Session }) {
  const host = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    host.current?.append(view.dom);
    view.dispatch({
      effects: EditorView.scrollIntoView(view.state.selection.main.head, { y: 'center' }),
    });
    view.focus();
    return () => view.dom.remove();
  }, [view]);
  return <div class="xml" ref={host} />;
}
