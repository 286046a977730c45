export interface ProjectOptions {
  /** The omoospace's project name. It may be left out where there is just one. */
  project?: string;
  /** From the workspace's root. Nx fills it in, and it settles `project`. */
  workingDirectory?: string;
}
