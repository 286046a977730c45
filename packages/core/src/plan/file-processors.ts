export interface TemplateView {
  /** Absolute. */
  root: string;
  entries: { path: string; kind: 'file' | 'folder' }[];
  variables: Record<string, string>;
}

/** The interface through which a template uses plugins. */
export interface FileProcessors {
  transformVariables(variables: Record<string, string>): Promise<Record<string, string>>;
  /** `path` is from the created root. */
  process(text: string, path: string, variables: Record<string, string>): Promise<string>;
  /** Throws where a plugin refuses the plan. */
  validate(view: TemplateView): Promise<void>;
  /** Unset if no plugin has this hook. */
  afterCreate?: (view: TemplateView) => Promise<void>;
  /** Returns and clears the faults since the last call. */
  takeFaults(): string[];
}
