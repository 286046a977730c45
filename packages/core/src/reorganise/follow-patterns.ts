import { childPath, isWithin, pathWithin } from '../paths';

/**
 * A pattern in git's syntax, with the path that starts it following a move. `from` and `to` are
 * the folder that it is relative to, before and after.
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

/** The bytes of a .gitignore or a .gitattributes whose paths follow the moves. */
export function followPatternFile(
  name: string,
  bytes: Buffer,
  pathNow: (original: string) => string,
): Buffer {
  const text = bytes.toString();
  if (!Buffer.from(text).equals(bytes)) return bytes;
  const isAttributes = name === '.gitattributes';
  const followed = text.replace(isAttributes ? /^[^\s"]+/gm : /^.*\S/gm, (pattern) => {
    const now = followPattern(pattern, pathNow);
    if (isAttributes) return now.replaceAll(' ', '[[:space:]]');
    // A bare name also matches elsewhere, so it stays.
    const isBare = !pattern.slice(0, -1).includes('/');
    const lineEnd = text.includes('\r\n') ? '\r\n' : '\n';
    return isBare && now !== pattern ? pattern + lineEnd + now : now;
  });
  return Buffer.from(followed);
}
