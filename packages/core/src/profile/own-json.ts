import { join } from 'node:path';
import { decodeText } from '../base/encoding';
import { OmoospaceError } from '../base/error';
import { limit } from '../base/limits';
import type { Disk } from '../disk/disk';
import { tryReadFile } from './saved-file';

/** A JSON file that we keep in an omoospace. */
export interface OwnJson<T> {
  /** From the root. */
  path: string;
  formatVersion: number;
  /** Undefined if the content is not what it should be. */
  read(content: Record<string, unknown>): T | undefined;
  /** What to do about a damaged one. */
  remedy: string;
}

/** Undefined if there is no such file. */
export function readOwnJson<T>(disk: Disk, root: string, file: OwnJson<T>): T | undefined {
  const path = join(root, file.path);
  if (!disk.follow(path)) return undefined;
  const saved = tryReadFile(disk, root, file.path, limit('baselineMegabytes'));
  const content = parse('bytes' in saved ? decodeText(saved.bytes)?.text : '');
  const { formatVersion } = content;
  const value = formatVersion === file.formatVersion ? file.read(content) : undefined;
  if (value !== undefined) return value;
  throw typeof formatVersion === 'number' && formatVersion > file.formatVersion
    ? new OmoospaceError('unreadable', `${path} has format ${formatVersion}.`, 'Update omoospace.')
    : new OmoospaceError('unreadable', `${path} is damaged.`, file.remedy);
}

function parse(text = ''): Record<string, unknown> {
  try {
    return { ...(JSON.parse(text) as object) };
  } catch {
    return {};
  }
}
