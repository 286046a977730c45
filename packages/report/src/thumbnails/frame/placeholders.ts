// The page uses this too, so it imports nothing.

/** Why a file has no thumbnail, with the text that the page shows instead. */
export const PLACEHOLDERS = {
  damaged: 'Damaged or unfinished',
  'too-large': 'Too large to decode',
  unsupported: 'This kind is not shown',
  pointer: 'Not pulled from Git LFS',
  unreadable: 'Cannot be read',
  'no-ffmpeg': 'Needs ffmpeg',
  refused: 'ffmpeg finds no frame',
  'timed-out': 'ffmpeg did not answer',
  'no-room': 'No room in the page',
};

export type Placeholder = keyof typeof PLACEHOLDERS;

/** An index into the page's images, or why there is none. */
export type Picture = number | Placeholder;
