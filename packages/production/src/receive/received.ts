// What earlier runs took in from a package, so that nothing is taken twice.
import { join } from 'node:path';
import { toJson } from '@omoospace/core/base';
import { readIfExists } from '@omoospace/core/disk';
import type { FileWrite } from '@omoospace/core/plan';
import { readOwnJson } from '@omoospace/core/profile';
import type { OmoospaceConfig } from '@omoospace/core/scan';
import type { ReturnedFile } from './returned';

const FORMAT_VERSION = 1;

const keyOf = ({ path, sha256 }: ReturnedFile) => `${sha256} ${path}`;

export class Received {
  private readonly path: string;
  private readonly before?: Buffer;
  private readonly places: Map<string, unknown>;

  /** `record` is the path of the package's record. */
  constructor(
    private readonly config: OmoospaceConfig,
    record: string,
  ) {
    const { disk, root } = config;
    this.path = record.replace(/json$/, 'received.json');
    this.before = readIfExists(join(root, this.path));
    const file = {
      path: this.path,
      formatVersion: FORMAT_VERSION,
      remedy: 'Restore it, or remove it.',
    };
    this.places = new Map(
      readOwnJson(disk, root, { ...file, read: ({ files }) => Object.entries(files ?? {}) }),
    );
  }

  /** Where this very file was put, if it is still there. */
  placeOf(file: ReturnedFile): string | undefined {
    const place = this.places.get(keyOf(file));
    return typeof place === 'string' && this.config.disk.follow(join(this.config.root, place))
      ? place
      : undefined;
  }

  writeWith(taken: readonly { file: ReturnedFile; to: string }[]): FileWrite {
    const files = Object.fromEntries([
      ...this.places,
      ...taken.map(({ file, to }) => [keyOf(file), to] as const),
    ]);
    const after = Buffer.from(toJson({ formatVersion: FORMAT_VERSION, files }));
    return { kind: 'write', path: join(this.config.root, this.path), before: this.before, after };
  }
}
