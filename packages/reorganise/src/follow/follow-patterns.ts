import { isUtf8 } from 'node:buffer';
import { childPath, isWithin, pathWithin } from '@omoospace/core/base';
import { tryReadFile } from '@omoospace/core/profile';
import type { Draft } from '@omoospace/journal';

/**
 * Updates the literal start of a git pattern after a move. `from` and `to` are the folder that the
 * pattern is relative to, before and after.
 */
export function followPattern(
  pattern: string,
  pathNow: (original: string) => string,
  from = '',
  to = '',
): string {
  const lead = /^!?\/?/.exec(pattern)?.[0] ?? '';
  const names = pattern.slice(lead.length).split('/');
  const wild = names.findIndex((name) => /^$|[*?[\\]/.test(name));
  const literal = names.slice(0, wild < 0 ? undefined : wild).join('/');
  const rest = pattern.slice(lead.length + literal.length);
  if (!literal || literal.startsWith('#')) return pattern;
  const now = pathNow(childPath(from, literal));
  if (!isWithin(now, to) || pathWithin(now, to) === literal || /[*?[\\]/.test(now)) return pattern;
  return lead + pathWithin(now, to) + rest;
}

/** Makes the paths in the omoospace's .gitignore and .gitattributes follow the moves. */
export function followGitFiles(draft: Draft): void {
  const follow = (pattern: string) => followPattern(pattern, (path) => draft.pathNow(path));
  const edit = (name: string, change: (text: string) => string) => {
    const saved = tryReadFile(draft, draft.root, name);
    if ('bytes' in saved && isUtf8(saved.bytes))
      draft.write(name, Buffer.from(change(saved.bytes.toString())));
  };
  edit('.gitignore', (text) =>
    text.replace(/^.*\S/gm, (pattern) => {
      const now = follow(pattern);
      // A bare name also matches in other folders, so the old line is kept.
      const isBare = !pattern.slice(0, -1).includes('/');
      return isBare && now !== pattern
        ? pattern + (text.includes('\r\n') ? '\r\n' : '\n') + now
        : now;
    }),
  );
  edit('.gitattributes', (text) =>
    text.replace(/^"([^"\\]+)"|^[^\s"]+/gm, (written, quoted?: string) => {
      const pattern = quoted ?? written.replaceAll('[[:space:]]', ' ');
      const now = follow(pattern);
      return now === pattern ? written : now.replaceAll(' ', '[[:space:]]');
    }),
  );
}
