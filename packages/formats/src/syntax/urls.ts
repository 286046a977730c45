/** What a URL or a plain path may stand for, the likeliest first. Programs differ in what they escape. */
export function pathsOfUrl(url: string): [string, ...string[]] {
  const slashed = url.replaceAll('\\', '/');
  const [, authority, rest = slashed] =
    /^file:(\/\/(?:localhost(?=\/))?)?(.*)$/is.exec(slashed) ?? [];
  const path = rest === slashed ? rest : rest.replace(/^\/+([a-z])(?:[:|]|%3a)(?=\/)/i, '$1:');
  // `file://nas/share/A.mov` names a server, but 3ds Max writes `file://maps/A.png` for a relative path.
  const mayBeServer = authority === '//' && !/^(\/|\.\.?\/|[a-z]:\/|[^/]*$)/i.test(path);
  const paths = mayBeServer ? [`//${path}`, path] : [path];
  const [first = path, ...others] = new Set([...paths.map(unescaped), ...paths]);
  return [first, ...others];
}

function unescaped(path: string): string {
  return path.replace(/(%[\da-f]{2})+/gi, (escapes, _, at: number) => {
    // `%04d` is a frame number.
    if (/^%0\d$/.test(escapes) && path[at + 3] === 'd') return escapes;
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes;
    }
  });
}

/**
 * A path in the form of the URL `old`, which stood for `oldPath`. Names that stay keep their spelling.
 * `escapes` says what the format asks for where `old` does not show it.
 */
export function urlLike(old: string, oldPath: string, path: string, escapes: boolean): string {
  const namesOf = (text: string) => text.replace(/^\/+/, '').split('/');
  const kindOf = (text: string) => /^(\/+|[a-z]:)?/i.exec(text)?.[0].length;
  const spelt = old.split(/[/\\]/).slice(-namesOf(oldPath).length);
  const known = new Map(spelt.map((name) => [unescaped(name), name]));
  const hasScheme = /^file:/i.test(old);
  const isEscaped = old !== unescaped(old) || ((escapes || hasScheme) && !/[^!-~]/.test(old));
  const separator = old.includes('\\') && !old.replace(/^file:\/*/i, '').includes('/') ? '\\' : '/';
  const start = old.slice(0, old.length - spelt.join('/').length);
  const isAlike =
    kindOf(path) === kindOf(oldPath) && path.startsWith('/') === oldPath.startsWith('/');
  // After `file://`, a relative path with a folder would read as a server.
  const own = isAlike && hasScheme && /^[^./][^:]*\//.test(path) ? `./${path}` : path;
  // A URL's path would end at a `#` or a `?`.
  const needsEscapes = (name: string) =>
    isEscaped || ((escapes || hasScheme) && /[#?%\p{Cc}]/u.test(name));
  const rest = namesOf(own)
    .map((name) => known.get(name) ?? (needsEscapes(name) ? escapedName(name) : name))
    .join(separator);
  if (isAlike && (hasScheme || kindOf(path) || path.startsWith('../'))) return start + rest;
  const slashes = /^\/*/.exec(path)?.[0] ?? '';
  if (!hasScheme || !kindOf(path)) return slashes + rest;
  return (slashes === '//' ? 'file://' : 'file:///') + rest;
}

/** Frame tokens and variables are for the program, and stay as they are. */
function escapedName(name: string): string {
  return name.replace(/%0\dd|#{2,}|\[\d+-\d+\]|\$\{\w+\}|[^\w.~!$&'()*+,;=:@\p{Cs}-]/gu, (text) =>
    [...text].length > 1 ? text : encodeURIComponent(text),
  );
}
