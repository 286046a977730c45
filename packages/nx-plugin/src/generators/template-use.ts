export interface TemplateUse {
  /** A name, or a file from the working directory. */
  template?: string;
  /** Each is `NAME=value`. */
  var?: string | string[];
  /** YAML or JSON. */
  varsFile?: string;
  /** A preset for epp's `format_*` variables. */
  format?: string;
  dialect?: 'epp' | 'structure-creator';
  allowOutside?: boolean;
  runHooks?: boolean;
  /** From the workspace's root. Nx fills it in. */
  workingDirectory?: string;
}
