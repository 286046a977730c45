import { childPath, parentPath } from '@omoospace/core/base';
import { type Disk, tryList } from '@omoospace/core/disk';
import { fullPathOf, type PathPart } from '@omoospace/graph';

export interface TargetOptions {
  /** Set if the job may well write nothing there. */
  isOptional?: boolean;
  /** The folder that the program is given, and that its stage stands for. The default is the file's own. */
  base?: string;
}

const escaped = (text: string) => text.normalize().replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
const widthOf = ({ text }: PathPart) => Number(/\d+/.exec(text)?.[0] ?? text.split('#').length - 1);

/** Any files in a folder, at any depth. */
export const EVERYTHING: PathPart = { text: '**', kind: 'expression' };

/** A file, or the files of a pattern, that a job writes or waits for. All paths are full ones. */
export class Target {
  /** The deepest folder that holds all of its files. */
  readonly folder: string;
  readonly base: string;
  readonly isOptional: boolean;
  /** Its path from `folder`. */
  readonly parts: readonly PathPart[];
  private pattern?: RegExp;

  constructor(start: string, parts: readonly PathPart[], options: TargetOptions = {}) {
    const tokenAt = parts.findIndex(({ kind }) => kind);
    const plain = (tokenAt < 0 ? parts : parts.slice(0, tokenAt)).map(({ text }) => text).join('');
    const cut = plain.lastIndexOf('/') + 1;
    this.folder = fullPathOf(`${start}/${plain.slice(0, cut)}`);
    this.parts = [{ text: plain.slice(cut) }, ...(tokenAt < 0 ? [] : parts.slice(tokenAt))];
    this.base = options.base ?? this.folder;
    this.isOptional = options.isOptional ?? false;
  }

  /** With its tokens as written. */
  get name(): string {
    return this.parts.map(({ text }) => text).join('');
  }

  get path(): string {
    return `${this.folder}/${this.name}`;
  }

  /** What all of its names start with. */
  get start(): string {
    return this.parts[0]?.text ?? '';
  }

  get isOneFile(): boolean {
    return this.parts.length === 1;
  }

  get hasFrames(): boolean {
    return this.parts.some(({ kind }) => kind === 'frame');
  }

  /** Whether only the program knows some of a name. */
  get hasWildcards(): boolean {
    return this.parts.some(({ kind }) => kind && kind !== 'frame');
  }

  /** Case is ignored, as some disks ignore it. */
  has(path: string): boolean {
    return this.match(path) !== null;
  }

  frameOf(path: string): number | undefined {
    const digits = this.match(path)?.findLast((each, at) => at > 0 && each !== undefined);
    return digits === undefined ? undefined : Number(digits);
  }

  /** One of its files. A wildcard stands for nothing. */
  pathAt(frame: number): string {
    const digits = (part: PathPart) =>
      (frame < 0 ? '-' : '') + String(Math.abs(frame)).padStart(widthOf(part), '0');
    const texts = this.parts.map((part) =>
      part.kind === 'frame' ? digits(part) : part.kind ? '' : part.text,
    );
    return `${this.folder}/${texts.join('')}`;
  }

  /** Those that exist. */
  files(disk: Disk): string[] {
    const kind = this.isOneFile ? disk.follow(this.path) : undefined;
    if (this.isOneFile && kind !== 'folder') return kind ? [this.path] : [];
    const depth = kind || this.parts.includes(EVERYTHING) ? Infinity : this.name.split('/').length;
    return filesBelow(disk, kind ? this.path : this.folder, depth).filter((each) => this.has(each));
  }

  private match(path: string): RegExpExecArray | null {
    const sourceOf = (part: PathPart) => {
      if (!part.kind) return escaped(part.text);
      if (part === EVERYTHING) return '.+';
      const width = Math.min(Math.max(widthOf(part), 1), 16);
      return part.kind === 'frame' ? `(-\\d+|\\d{${width}}|[1-9]\\d{${width},})` : '[^/]*';
    };
    // A program may make a folder where it is told to write a file.
    const rest = this.isOneFile ? '(?:/.+)?' : '';
    this.pattern ??= new RegExp(
      `^${escaped(this.folder)}/${this.parts.map(sourceOf).join('')}${rest}$`,
      'is',
    );
    return this.pattern.exec(/[^ -~]/.test(path) ? path.normalize() : path);
  }
}

/** Hidden files are left out: they are a file manager's, or our own temporaries. */
export function filesBelow(disk: Disk, top: string, depth = Infinity): string[] {
  const isShown = (name: string) =>
    !name.startsWith('.') && !/^(Thumbs\.db|desktop\.ini)$/i.test(name);
  const files: string[] = [];
  const queue = [{ folder: top, left: depth }];
  for (const { folder, left } of queue) {
    const { files: own = [], folders = [], links = [] } = tryList(disk, folder) ?? {};
    for (const name of own.concat(links).filter(isShown)) files.push(childPath(folder, name));
    for (const name of left > 1 ? folders.filter(isShown) : [])
      queue.push({ folder: childPath(folder, name), left: left - 1 });
  }
  return files;
}

export const targetAt = (path: string, options?: TargetOptions) =>
  new Target(parentPath(path), [{ text: path.slice(parentPath(path).length + 1) }], options);

export function foldersBelow(disk: Disk, top: string): string[] {
  const folders = [top];
  for (const folder of folders)
    for (const name of tryList(disk, folder)?.folders ?? [])
      if (!name.startsWith('.')) folders.push(childPath(folder, name));
  return folders;
}
