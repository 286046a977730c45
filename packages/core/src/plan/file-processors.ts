export interface TemplateView {
  /** Absolute. */
  root: string;
  entries: { path: string; kind: 'file' | 'folder' }[];
  variables: Record<string, string>;
}

/** All that a template knows of plugins. */
export interface FileProcessors {
  transformVariables(variables: Record<string, string>): Promise<Record<string, string>>;
  /** `path` is from the created root. */
  process(text: string, path: string, variables: Record<string, string>): Promise<string>;
  /** Throws where a plugin refuses the plan. */
  validate(view: TemplateView): Promise<void>;
  /** Unset where no plugin has one. */
  afterCreate?: (view: TemplateView) => Promise<void>;
  /** Takes what went wrong since it was last asked. */
  takeFaults(): string[];
}
