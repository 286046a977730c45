import { Icon } from './parts/icons';
import type { Session } from './session/session';

/** The fallback when saving fails. */
function download({ view, opened }: Session): void {
  const href = URL.createObjectURL(
    new Blob([view.state.doc.toString()], { type: 'application/octet-stream' }),
  );
  Object.assign(document.createElement('a'), { href, download: `${opened.name}.xml` }).click();
}

export function Notices({ session }: { session: Session }) {
  const { refused, opened } = session;
  return (
    <div class="notices">
      {opened.notes.map((note) => (
        <p key={note} class="notice note">
          <Icon name="note" />
          <span>{note}</span>
        </p>
      ))}
      {refused && (
        <p class="notice error" role="alert">
          <Icon name="error" />
          <span>{refused.message}</span>
          {refused.reason === 'encoding' && (
            <button onClick={() => void session.saveAsUtf8()}>Save as UTF-8</button>
          )}
          <button onClick={() => download(session)}>Download a copy</button>
        </p>
      )}
    </div>
  );
}
