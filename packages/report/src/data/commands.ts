// The page uses this too, so it imports nothing.

/** How the report's suggested commands address its omoospace. */
export interface CommandTarget {
  /** Appended to each generator command. Empty if the commands are to be run in the omoospace's folder. */
  projectOption: string;
  /** The omoospace is not an Nx project, so the commands use `omoospace` instead of `nx`. */
  withoutNx?: boolean;
}

/** `words` is a generator's name and its positional arguments. Each option in `options` starts with a space. */
export function commandOf(
  words: string,
  { projectOption, withoutNx }: CommandTarget,
  options = '',
) {
  return (withoutNx ? 'omoospace ' : 'nx g omoospace:') + words + projectOption + options;
}
