/** Whether a name fits a pattern with `*` and `?`. Both are in lower case. */
export function matchesWildcard(name: string, pattern: string, at = 0, from = 0): boolean {
  for (; from < pattern.length && pattern[from] !== '*'; at++, from++)
    if (at >= name.length || (pattern[from] !== '?' && pattern[from] !== name[at])) return false;
  if (from === pattern.length) return at === name.length;
  for (let rest = name.length; rest >= at; rest--)
    if (matchesWildcard(name, pattern, rest, from + 1)) return true;
  return false;
}

/**
 * A case-insensitive test for any of the patterns. One combined regex would take longer to compile
 * than a whole scan.
 */
export function anyOf(written: readonly string[]): (name: string) => boolean {
  const patterns = written.map((pattern) => pattern.toLowerCase());
  const whole = new Set(patterns);
  const wild = patterns.filter((pattern) => pattern.includes('*') || pattern.includes('?'));
  const byEnds = new Map<string, string[]>();
  const mayFit = (own = '', wanted = '') => own === wanted || own === '*' || own === '?';
  return (typed) => {
    const name = typed.toLowerCase();
    const ends = name.charAt(0) + name.charAt(name.length - 1);
    let likely = byEnds.get(ends);
    if (!likely) {
      likely = wild.filter(
        (pattern) => mayFit(pattern[0], ends[0]) && mayFit(pattern.at(-1), ends[1]),
      );
      byEnds.set(ends, likely);
    }
    return (
      whole.has(name) ||
      (likely.length > 0 && likely.some((pattern) => matchesWildcard(name, pattern)))
    );
  };
}
