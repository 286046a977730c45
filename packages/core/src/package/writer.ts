export type PackageFormat = 'zip' | 'dir';

/** Writes one package, an entry at a time. */
export interface PackageWriter {
  addFile(path: string, chunks: AsyncIterable<Buffer> | Iterable<Buffer>): Promise<void>;
  addFolder(path: string): Promise<void>;
  finish(): Promise<void>;
  /** Lets go of what is open after a failure, so that Windows allows its removal. */
  abandon(): Promise<void>;
}

export interface Container {
  /** Ends the name of the package. */
  extension: string;
  create(path: string): Promise<PackageWriter>;
  /** Whether the thing at `path` is an export that nobody has changed, and so safe to replace. */
  isUntouchedExport(path: string): Promise<boolean>;
}
