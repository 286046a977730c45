import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { basename } from 'node:path';
import { limit, OmoospaceError } from '@omoospace/core/base';
import { realDisk, writeWhole } from '@omoospace/core/disk';
import { tryReadFile } from '@omoospace/core/profile';
import { backupsOf, keepBackup } from './backups';
import { declaringUtf8 } from './encoding';
import type { Located } from './locate';
import { merge } from './merge';
import type { Merged, MergeRequest, Opened, SaveRequest } from './messages';
import { SavedText } from './saved-text';

const NOTHING = Buffer.alloc(0);
const versionOf = (bytes?: Buffer) => bytes && createHash('sha256').update(bytes).digest('hex');

/** The one file that an editor may change. */
export class TemplateFile {
  /** The opened versions, since each tab's splices apply to the version that it opened. */
  private readonly opened = new Map<string | undefined, SavedText>();
  private readonly linkedTo: string | undefined;

  constructor(private readonly located: Located) {
    this.linkedTo = this.linkTarget();
  }

  open(bytes = this.read()): Opened {
    const { path, shownPath, starts, replaces } = this.located;
    const saved = new SavedText(path, bytes ?? NOTHING);
    const version = versionOf(bytes);
    this.opened.set(version, saved);
    const backups = backupsOf(path);
    const notes = [
      !bytes &&
        replaces &&
        `This is a copy of the built-in "${replaces}". Once saved, it takes that one's place in this workspace.`,
      bytes &&
        this.isReadOnly() &&
        'The file is read-only, so it cannot be saved until that is changed.',
      this.linkedTo && `The file is a link. Saving changes ${this.linkedTo}.`,
      bytes &&
        fs.statSync(path).nlink > 1 &&
        'The file has other hard links, which keep the old text when it is saved.',
      backups.length > 0 &&
        `Texts from before a merge lie beside the file: ${backups.join(', ')}. Delete them once you do not need them.`,
    ];
    return {
      name: basename(path).slice(0, -'.xml'.length),
      path: shownPath,
      version,
      text: saved.text,
      encoding: saved.encoding,
      lineEnd: saved.lineEnd,
      notes: notes.filter((note) => typeof note === 'string'),
      starts: saved.text === '' ? starts : [],
    };
  }

  /** The version on disk now. Undefined while there is no file. */
  version(): string | undefined {
    return versionOf(this.read());
  }

  /** Merges a tab's edits with those on disk. On a conflict, both texts are backed up before the user is asked. */
  merge({ base, text }: MergeRequest): Merged {
    const { path } = this.located;
    const bytes = this.read();
    const opened = this.open(bytes);
    // A deleted file has nothing to merge, and the next save recreates it.
    if (!bytes) return { opened, stretches: [], kept: [] };
    const stretches = merge(base, text, opened.text);
    if (stretches.every(({ take }) => take !== 'ask')) return { opened, stretches, kept: [] };
    const yours = Buffer.from(declaringUtf8(text));
    const kept = [keepBackup(path, 'yours', yours), keepBackup(path, 'theirs', bytes)];
    return { opened: this.open(bytes), stretches, kept };
  }

  /** Returns the new version. */
  async save({ opened, expected, splices, asUtf8 }: SaveRequest): Promise<string | undefined> {
    const { path, shownPath } = this.located;
    const base = this.opened.get(opened);
    if (
      !base ||
      splices.some(
        ([from, to], index) =>
          from < (splices[index - 1]?.[1] ?? 0) || to < from || to > base.text.length,
      )
    )
      throw new OmoospaceError(
        'invalid-option',
        'The changes do not fit the file.',
        'Download a copy, and reload the page.',
      );
    const bytes = base.with(splices, asUtf8);
    const { value, variable } = limit('templateMegabytes');
    if (bytes.length > value * 2 ** 20)
      throw new OmoospaceError(
        'limit',
        `The template is over the limit of ${value} MB.`,
        `Shorten it, or raise ${variable}.`,
      );

    const assertUnchanged = () => {
      if (this.linkTarget() !== this.linkedTo)
        throw new OmoospaceError(
          'unwritable',
          `${shownPath} has changed on disk, and now leads to another file.`,
          'Nothing was saved. Download a copy, and run the command again.',
        );
      if (this.version() !== expected)
        throw new OmoospaceError(
          'exists',
          `${shownPath} has changed on disk since you opened it.`,
          'Nothing was saved. Save again to merge the two.',
        );
    };
    assertUnchanged();
    const version = versionOf(bytes);
    if (version === expected) return version;
    // The write's final rename would replace even a read-only file.
    if (expected && this.isReadOnly())
      throw new OmoospaceError(
        'unwritable',
        `${shownPath} is read-only.`,
        'Make it writable or check it out, then save again.',
      );
    await writeWhole(path, bytes, assertUnchanged);
    return version;
  }

  private read(): Buffer | undefined {
    const { path } = this.located;
    if (!realDisk.follow(path) && !this.linkedTo) return undefined;
    const saved = tryReadFile(realDisk, '', path, limit('templateMegabytes'));
    if ('failure' in saved) throw new OmoospaceError('unreadable', `${path}:`, saved.failure);
    return saved.bytes;
  }

  private linkTarget(): string | undefined {
    const { path } = this.located;
    try {
      const target = fs.readlinkSync(path);
      return realDisk.follow(path) ? fs.realpathSync(path) : target;
    } catch {
      // The path is not a symlink.
      return undefined;
    }
  }

  private isReadOnly(): boolean {
    try {
      fs.accessSync(this.located.path, fs.constants.W_OK);
      // Root passes the access check on any file, but a read-only mode must still be respected.
      return (fs.statSync(this.located.path).mode & 0o222) === 0;
    } catch {
      return true;
    }
  }
}
