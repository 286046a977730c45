import { redo, redoDepth, undo, undoDepth } from '@codemirror/commands';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { Position } from '../src/messages';
import { Conflicts } from './conflicts';
import { Notices } from './notices';
import { Tool } from './parts/icons';
import { MOD, press } from './parts/keys';
import { Status } from './preview/status';
import { PreviewView } from './preview/view';
import type { Session } from './session/session';
import { VisualView } from './visual/view';
import { XmlView } from './xml/view';

/** In a wide window the preview is always beside the others, and has no tab. */
const VIEWS = { visual: 'Visual', xml: 'XML', preview: 'Preview' };

function flipTheme(): void {
  const { style } = document.documentElement;
  const isDark = style.colorScheme
    ? style.colorScheme === 'dark'
    : matchMedia('(prefers-color-scheme: dark)').matches;
  style.colorScheme = isDark ? 'light' : 'dark';
}

function listen({ view, file, preview }: Session): void {
  const history = {
    'Mod+z': () => undo(view),
    'Mod+y': () => redo(view),
    'Mod+Shift+z': () => redo(view),
  };
  addEventListener('keydown', (event) => {
    // The text must not change while the conflict dialog is open.
    const hasOwnUndo =
      file.conflicts ??
      (event.target instanceof Element && event.target.closest('.own-undo, .cm-panels'));
    press(event, { 'Mod+s': () => file.save(), ...(hasOwnUndo ? {} : history) });
  });
  addEventListener('beforeunload', (event) => {
    if (!file.isSaved) event.preventDefault();
  });
  // A file to copy, or a template that this one extends, may have changed in another window.
  addEventListener('focus', () => preview.refresh());
}

export function App({ session }: { session: Session }) {
  const { view, file, preview } = session;
  const { opened, isSaved, isSaving, encoding } = file;
  const [, redraw] = useState({});
  const [editor, setEditor] = useState('visual');
  const [isPreviewing, setPreviewing] = useState(false);
  useLayoutEffect(() => {
    session.onChange = () => redraw({});
    listen(session);
  }, [session]);
  useLayoutEffect(
    () => void (document.title = `${isSaved ? '' : '• '}${opened.name} · Template editor`),
    [isSaved],
  );

  const show = (id: string) => {
    setPreviewing(id === 'preview');
    if (id !== 'preview') setEditor(id);
  };
  const reveal = (at: Position) => {
    session.select(session.offsetOf(at));
    setPreviewing(false);
  };
  return (
    <div class="page">
      <header>
        <div class="heading">
          <h1>{opened.name}</h1>
          <Status preview={preview} hasEnded={file.hasEnded} />
          <p class="made" title={opened.path}>
            {opened.path}
            {encoding !== 'utf-8' && ` · ${encoding}`}
          </p>
          <div class="tools">
            <Tool
              icon="undo"
              label="Undo"
              keys={`${MOD}Z`}
              run={undoDepth(view.state) ? () => undo(view) : undefined}
            />
            <Tool
              icon="redo"
              label="Redo"
              keys={`${MOD}Y`}
              run={redoDepth(view.state) ? () => redo(view) : undefined}
            />
            <Tool icon="theme" label="Switch between light and dark" run={flipTheme} />
            <button
              class={`save ${isSaved ? '' : 'primary'}`}
              title={`${MOD}S`}
              onClick={() => void file.save()}
            >
              {isSaving ? 'Saving…' : isSaved && !file.refused ? 'Saved' : 'Save'}
            </button>
          </div>
        </div>
        <nav aria-label="Views">
          {Object.entries(VIEWS).map(([id, label]) => (
            <button
              key={id}
              class={`to-${id}`}
              aria-current={id === (isPreviewing ? 'preview' : editor)}
              onClick={() => show(id)}
            >
              {label}
            </button>
          ))}
        </nav>
      </header>
      <Notices file={file} />
      {file.conflicts && <Conflicts file={file} merged={file.conflicts} />}
      <main class={isPreviewing ? 'previewing' : ''}>
        {editor === 'xml' ? (
          <XmlView session={session} />
        ) : (
          <VisualView session={session} showXml={() => show('xml')} />
        )}
        <PreviewView preview={preview} reveal={reveal} isSaved={isSaved} />
      </main>
    </div>
  );
}
