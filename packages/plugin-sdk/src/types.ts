export interface Disposable {
  dispose(): void;
}

type Later<T> = T | Promise<T>;

export interface Command {
  id: string;
  title?: string;
  category?: string;
  /** Receives the arguments after the command's id. Its return value is printed. */
  handler(...args: string[]): unknown;
}

export interface SubspaceSummary {
  name: string;
  /** `FilmA_SQ020`. The omoospace itself has ''. */
  route: string;
  kind: 'directory' | 'file' | 'phantom';
  /** The path of its first entity, or of the first entity below it. */
  path: string;
}

export interface Subspace extends SubspaceSummary {
  /** Sorted by name. */
  children: SubspaceSummary[];
}

/** A file, a folder, or a whole sequence, which is identified by its first frame. */
export interface Entry {
  name: string;
  path: string;
  route: string;
  kind: 'file' | 'folder' | 'sequence';
  /** With its dot. */
  extension: string;
  frames?: { first: number; last: number; count: number };
}

export interface Link {
  /** The string as the scene stores it. */
  raw: string;
  role: 'input' | 'output';
  /** Relative to the omoospace's root. Unset if the link cannot be resolved. */
  target?: string;
  state: 'found' | 'missing' | 'outside' | 'unknown';
}

export interface Scene {
  path: string;
  /** Its usual extension, such as `blend`. */
  format: string;
  links: Link[];
  /** Why it could not be read. */
  unreadable?: string;
}

export interface Problem {
  /** What is wrong, and what to do. */
  message: string;
  /** The default is the path of what is being visited. */
  path?: string;
  /** Distinguishes it from other problems at the same path, for the baseline. */
  subject?: string;
  /** A new name that fixes the problem, for the `fix` generator. */
  newName?: string;
}

export type Report = (problem: string | Problem) => void;

/** Each function is called once per item of its kind, and `end` is called last. */
export interface Rule {
  id: string;
  description?: string;
  /** The default is `warning`. */
  severity?: 'error' | 'warning';
  subspace?(subspace: Subspace, report: Report): Later<void>;
  source?(entry: Entry, report: Report): Later<void>;
  /** `source` is the route of the files that it came from. */
  content?(entry: Entry & { source?: string }, report: Report): Later<void>;
  /** A rule that has this runs with `links`, and not with `check`. */
  scene?(scene: Scene, report: Report): Later<void>;
  end?(report: Report): Later<void>;
}

export interface StatusBarItem extends Disposable {
  text: string;
  show(): void;
  hide(): void;
}

export interface StatusBarOptions {
  id: string;
  text?: string;
  tooltip?: string;
  alignment?: 'left' | 'right';
  priority?: number;
}

export interface TreeNode {
  name: string;
  route: string;
  kind: SubspaceSummary['kind'];
  entities: string[];
  children: TreeNode[];
}

export interface FetchResponse {
  ok: boolean;
  status: number;
  headers: Record<string, string>;
  text(): Promise<string>;
  json(): Promise<unknown>;
}

export interface FileStat {
  type: 'file' | 'directory';
  size: number;
  /** Milliseconds since 1970. */
  mtime: number;
}

export interface Api {
  commands: {
    register(command: Command): Disposable;
    execute(id: string, ...args: unknown[]): Promise<unknown>;
    getAll(): Promise<{ id: string; title?: string }[]>;
  };
  rules: { register(rule: Rule): Disposable };
  /** Paths are relative to the omoospace's root. */
  workspace: {
    findFiles(glob: string): Promise<string[]>;
    openTextDocument(path: string): Promise<{ path: string; text: string; getText(): string }>;
    /** Creates or overwrites a text file. */
    applyEdit(edit: { path: string; text: string }): Promise<boolean>;
    /** Undefined if nothing is there. */
    stat(path: string): Promise<FileStat | undefined>;
    readDirectory(path: string): Promise<{ name: string; type: FileStat['type'] }[]>;
    createDirectory(path: string): Promise<void>;
    getRoute(path: string): Promise<string>;
    getTree(): Promise<TreeNode[]>;
  };
  /** In the plugin's own data folder. A file that is not there is read from the plugin itself. */
  fs: {
    readFile(path: string): Promise<string>;
    writeFile(path: string, text: string): Promise<void>;
    exists(path: string): Promise<boolean>;
    readdir(path?: string): Promise<string[]>;
    delete(path: string): Promise<void>;
    mkdir(path: string): Promise<void>;
    stat(path: string): Promise<FileStat>;
  };
  storage: {
    get<T>(key: string, fallback?: T): Promise<T | undefined>;
    set(key: string, value: unknown): Promise<void>;
    delete(key: string): Promise<void>;
    keys(): Promise<string[]>;
    clear(): Promise<void>;
  };
  config: {
    get<T>(key: string, fallback?: T): T;
    getAll(): Record<string, unknown>;
    set(key: string, value: unknown): Promise<void>;
  };
  network: {
    fetch(
      url: string,
      options?: { method?: string; headers?: Record<string, string>; body?: string },
    ): Promise<FetchResponse>;
  };
  /** Works on the command's `--file`. */
  editor: {
    getText(): Promise<string>;
    /** `text` is the whole file's text. */
    getSelection(): { start: number; end: number; selected: string; text: string };
    replaceSelection(text: string): Promise<void>;
    onUpdate(listener: () => unknown): Disposable;
    addSlashCommand(command: {
      name: string;
      description?: string;
      icon?: string;
      execute(): unknown;
    }): Disposable;
  };
  ui: {
    showInformationMessage(message: string): void;
    showWarningMessage(message: string): void;
    showErrorMessage(message: string): void;
    /** This and `showQuickPick` return undefined if there is no terminal. */
    showInputBox(options?: { prompt?: string; value?: string }): Promise<string | undefined>;
    showQuickPick<T extends string | { label: string }>(
      items: T[],
      options?: { placeHolder?: string },
    ): Promise<T | undefined>;
    withProgress<T>(
      options: { title?: string },
      task: (progress: { report(step: { message?: string }): void }) => Later<T>,
    ): Promise<T>;
    registerStatusBarItem(options: StatusBarOptions): StatusBarItem;
  };
  server: {
    registerTool<T>(tool: {
      name: string;
      description?: string;
      inputSchema?: object;
      handler(args: T): unknown;
    }): Disposable;
    registerResource(resource: {
      uri: string;
      name?: string;
      description?: string;
      mimeType?: string;
      handler(): unknown;
    }): Disposable;
    registerPrompt<T>(prompt: {
      name: string;
      description?: string;
      arguments?: { name: string; description?: string; required?: boolean }[];
      handler(args: T): unknown;
    }): Disposable;
  };
  client: {
    listTools(server: string): Promise<{ name: string; description?: string }[]>;
    callTool(server: string, tool: string, args?: object): Promise<unknown>;
  };
}

export type Logger = Record<
  'debug' | 'info' | 'log' | 'warn' | 'error',
  (...values: unknown[]) => void
>;

export interface PluginContext extends Api {
  pluginId: string;
  manifest: Record<string, unknown>;
  api: Api;
  logger: Logger;
  /** Disposed of when the plugin deactivates. */
  subscriptions: Disposable[];
}

export interface Plugin {
  activate(context: PluginContext): unknown;
  deactivate?(): unknown;
}

export interface ProcessorContext {
  /** Relative to the created root. */
  filePath: string;
  extension: string;
  /** Each variable can be read as `AUTHOR` or as `%AUTHOR%`. */
  variables: Record<string, string>;
  projectName?: string;
}

export interface TemplatePlan {
  entries: { path: string; kind: 'file' | 'folder' }[];
  variables: Record<string, string>;
}

/** Each function needs its capability in the manifest. */
export interface Processor {
  name?: string;
  fileTypes?: string[];
  /** `file-processor` */
  process?(content: string, context: ProcessorContext): Later<string>;
  /** `variable-transformer`: returns the variables to add or change. */
  transformVariables?(variables: Record<string, string>): Later<Record<string, string>>;
  /** `schema-validator`: returns the reasons to refuse the plan, if there are any. */
  validate?(plan: TemplatePlan): Later<string | string[] | void>;
  /** `post-create-hook`: the API's workspace is the created root. */
  postCreate?(plan: TemplatePlan, context: PluginContext): unknown;
}
