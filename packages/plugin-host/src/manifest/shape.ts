export interface Setting {
  type?: string;
  default?: unknown;
  description?: string;
  enum?: unknown[];
}

/** A parsed manifest of either format. */
export interface Manifest {
  format: 'processor' | 'extension';
  /** Also the name of the plugin's folder, and the prefix of its rule ids. */
  name: string;
  version: string;
  description?: string;
  main: string;
  /** Includes the plugin's MCP type. */
  permissions: string[];
  capabilities: string[];
  fileTypes: string[];
  activationEvents: string[];
  commands: { id: string; title?: string }[];
  settings: Record<string, Setting>;
  /** Notes for the user, such as on features that are accepted but do nothing here. */
  notes: string[];
  written: Record<string, unknown>;
}

export type OwnFields = Pick<Manifest, 'format' | 'name' | 'version' | 'main'> & Partial<Manifest>;
