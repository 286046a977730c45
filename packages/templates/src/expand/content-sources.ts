import { realpathSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import {
  isHttpUrl,
  isLfsPointer,
  MAX_POINTER_BYTES,
  pathFrom,
  shownUrl,
} from '@omoospace/core/base';
import type { Disk } from '@omoospace/core/disk';
import { download } from '../make/download';
import { drawImage, readImage } from '../make/image';
import { buildDatabase } from '../make/sqlite';
import { type Body, type Content, faultAt, type Text } from '../model/model';
import { escapedFor, escapeSql, escapeUrl } from './escape';
import { filledDownload } from './fill-download';
import { pathText } from './names';
import type { Addition, ContentSource } from './output';
import { type Substitution, textOf } from './substitute';

export interface FileAccess {
  disk: Disk;
  workspaceRoot: string;
  allowOutside?: boolean;
}

/** The content of the file with this name. Undefined if a variable is missing. */
export function contentSourceOf(
  content: Content,
  name: Text,
  values: Substitution,
  access: FileAccess,
): ContentSource | undefined {
  const { at } = name;
  const plain = (text: Text | undefined) =>
    text && values.required(text)?.map(textOf).join('').trim();
  switch (content.kind) {
    case 'text':
      return { kind: 'text', text: escapedFor(name.text, values.body(content.body)).join('') };
    case 'sqlite': {
      const sql = escapeSql(values.body(content.body)).join('');
      return {
        kind: 'made',
        about: 'an SQLite database',
        runsInPreview: true,
        make: () => buildDatabase(sql, at),
      };
    }
    case 'image': {
      const [width, height, background, format] = [
        content.width,
        content.height,
        content.background,
        content.format,
      ].map(plain);
      const image = readImage({ width, height, background, format }, name.text, at);
      return {
        kind: 'made',
        about: `an image of ${image.width} x ${image.height}`,
        make: () => drawImage(image),
      };
    }
    case 'download': {
      const pieces = values.required(content.url);
      const url = pieces && escapeUrl(pieces).trim();
      const sha256 = plain(content.sha256);
      if (url === undefined) return undefined;
      if (!isHttpUrl(url))
        throw faultAt(
          at,
          `"${shownUrl(url)}" is no http or https URL.`,
          /^https?:.*@/i.test(url)
            ? 'In a password, write # as %23, / as %2F and ? as %3F.'
            : 'Give one, or copy a local file with src.',
        );
      if (sha256 !== undefined && !/^[\da-f]{64}$/i.test(sha256))
        throw faultAt(at, `"${sha256}" is no SHA-256.`, 'Give its 64 hexadecimal digits.');
      const fetched = () => download({ url, name: name.text, sha256 }, at);
      const about = `from ${shownUrl(url)}`;
      if (content.raw) return { kind: 'made', about, make: fetched };
      return { kind: 'made', about, ...filledDownload(fetched, name, values) };
    }
    case 'copy': {
      const pieces = values.required(content.src);
      return (
        pieces && { kind: 'copy', from: sourceOf(pathText(pieces, content.src, true), at, access) }
      );
    }
  }
}

function sourceOf(
  typed: string,
  at: Text['at'],
  { disk, workspaceRoot, allowOutside }: FileAccess,
): string {
  const path = resolve(dirname(at.path), typed.replaceAll('\\', '/'));
  if (disk.follow(path) !== 'file')
    throw faultAt(
      at,
      `There is no file ${path} to copy.`,
      "Give src as a path from the template's folder.",
      'not-found',
    );
  const small = disk.read(path, MAX_POINTER_BYTES);
  if (small && isLfsPointer(small))
    throw faultAt(
      at,
      `${path} is a Git LFS pointer, not the file itself.`,
      'Run "git lfs pull", then try again.',
      'not-found',
    );
  // Compares real paths, so that a symlink cannot lead outside either.
  const real = realpathSync(path);
  const isIn = (home: string) => pathFrom(realpathSync(home), real) !== undefined;
  if (allowOutside || isIn(dirname(at.path)) || isIn(workspaceRoot)) return real;
  throw faultAt(
    at,
    `${real} is outside the template's folder and the workspace.`,
    'Pass --allowOutside if you trust it.',
    'outside',
  );
}

export function additionOf(
  side: Addition['side'],
  body: Body,
  name: string,
  values: Substitution,
): Addition {
  const pieces = values.body(body);
  const steady = pieces.map((piece) =>
    typeof piece === 'string' || piece.from === 'user' ? piece : { ...piece, text: VARYING },
  );
  const fixedParts = escapedFor(name, steady).join('').split(VARYING);
  return { side, text: escapedFor(name, pieces).join(''), fixedParts };
}

const VARYING = 'omoospaceVaryingValue';
