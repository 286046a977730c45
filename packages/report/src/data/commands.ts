// The page uses this too, so it imports nothing.

/** Starts each command that the report offers. */
const PREFIX = 'nx g omoospace:';

/** `words` are a generator's name and what it takes first. Each of `options` starts with a space. */
export function commandOf(
  words: string,
  { projectOption }: { projectOption: string },
  options = '',
) {
  return PREFIX + words + projectOption + options;
}
