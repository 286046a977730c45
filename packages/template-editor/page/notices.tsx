import { Icon } from './parts/icons';
import type { OpenFile } from './session/open-file';

const ON_DISK = {
  changed: 'The file has changed on disk. Saving merges those edits with yours.',
  deleted: 'The file is gone from the disk. Saving makes it anew.',
};

function errorOf({ hasEnded, isSaved, opened, refused }: OpenFile): string | undefined {
  if (!hasEnded) return refused?.message;
  return isSaved
    ? 'The command has ended, and all is saved. To go on, run it again and use the page that it opens.'
    : `The command has ended, so your edits cannot be saved from here. Download a copy, and put it in the place of ${opened.path}.`;
}

export function Notices({ file }: { file: OpenFile }) {
  const { refused, opened, onDisk, hasEnded } = file;
  const error = errorOf(file);
  return (
    <div class="notices">
      {[...opened.notes, ...(onDisk && !error ? [ON_DISK[onDisk]] : [])].map((note) => (
        <p key={note} class="notice note">
          <Icon name="note" />
          <span>{note}</span>
        </p>
      ))}
      {error && (
        <p class="notice error" role="alert">
          <Icon name="error" />
          <span>{error}</span>
          {refused?.reason === 'encoding' && !hasEnded && (
            <button onClick={() => void file.saveAsUtf8()}>Save as UTF-8</button>
          )}
          <button onClick={() => file.download()}>Download a copy</button>
        </p>
      )}
    </div>
  );
}
