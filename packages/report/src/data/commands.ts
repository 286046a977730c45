// The page uses this too, so it imports nothing.

/** How the commands that the report offers reach its omoospace. */
export interface Reach {
  /** Ends each generator's command. Empty where they are to be run in the omoospace's folder. */
  projectOption: string;
  /** It is no Nx project, so they are the `omoospace` command's. */
  withoutNx?: boolean;
}

/** `words` are a generator's name and what it takes first. Each of `options` starts with a space. */
export function commandOf(words: string, { projectOption, withoutNx }: Reach, options = '') {
  return (withoutNx ? 'omoospace ' : 'nx g omoospace:') + words + projectOption + options;
}
