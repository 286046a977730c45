// Compares three states of each file: as it was sent, as it came back, and ours now.
import { join, parse, resolve } from 'node:path';
import {
  baseName,
  childPath,
  groupBy,
  isWithin,
  parentPath,
  pathWithin,
} from '@omoospace/core/base';
import { chunksOf, digestOf } from '@omoospace/core/disk';
import type { Omoospace } from '@omoospace/core/model';
import {
  CHECKSUMS_NAME,
  compareVersions,
  isManifestName,
  versionedPartOf,
  versionNumbersOf,
} from '@omoospace/core/names';
import { areaOf } from '@omoospace/core/scan';
import { isOutside, isSceneFile } from '@omoospace/formats';
import { Draft } from '@omoospace/journal';
import { LIST_NAME, MISSING_NAME, README_NAME, type SentFile } from '@omoospace/packaging';
import { withHarmlessNames, whyNotAt } from './barred';
import type { Received } from './received';
import { renamesSince } from './renames';
import type { Returned, ReturnedFile } from './returned';
import { seriesOf, VersionNumbers } from './version-numbers';

export interface Taken {
  file: ReturnedFile;
  as: 'version' | 'new' | 'aside';
  /** From the root. */
  to: string;
  /** The path that it would have in the omoospace. */
  own: string;
  /** For a new version: the scenes whose number its output paths may still have. */
  earlier?: string[];
  /** Set if it is set aside because we have another file of that name. */
  isNamesake?: boolean;
  /** What the user must know of it. */
  remark?: string;
}

export interface Sorted {
  taken: Taken[];
  /** What did not come back, by its path in the package. */
  absent: string[];
  /** How many files came back as they were sent, and how many were taken in before. */
  unchanged: number;
  known: number;
  /** The file of ours that each path of the package now stands for. */
  places: Map<string, string>;
}

/** A frame or a tile, and not the number of a shot or a version. */
const FRAME = /((?<=\.)\d{3,}|(?<=[_-])\d{4,})(?=[^\d/]*\.\w+$)/;

const isPackagesOwn = (path: string) =>
  isManifestName(path) || [CHECKSUMS_NAME, README_NAME, MISSING_NAME, LIST_NAME].includes(path);

export async function sortFiles(
  omoospace: Omoospace,
  returned: Returned,
  received: Received,
  label: string,
): Promise<Sorted> {
  const sorter = new Sorter(omoospace, returned, label);
  const { sent, places } = sorter;
  const sorted: Sorted = { taken: [], absent: [], unchanged: 0, known: 0, places };
  const originalOf = ({ path, isOutside }: ReturnedFile) =>
    isOutside ? undefined : sent.get(path);
  // Their older versions come first, so that their last one is the newest here too.
  const numbers = new Map(returned.files.map((file) => [file, versionNumbersOf(file.path)]));
  for (const file of returned.files.toSorted((a, b) =>
    compareVersions(numbers.get(a) ?? [], numbers.get(b) ?? []),
  )) {
    const original = originalOf(file);
    const place = received.placeOf(file);
    if (!original && isPackagesOwn(file.path)) continue;
    if (original?.sha256 === file.sha256) sorted.unchanged++;
    else if (place) {
      sorted.known++;
      if (!isWithin(place, omoospace.config.places.staged)) places.set(file.path, place);
    } else {
      const taken = await (original ? sorter.changed(file, original) : sorter.added(file));
      if (taken) sorted.taken.push(taken);
      else sorted.known++;
    }
  }
  sorted.taken = sorter.withWholeSequences(sorted.taken);
  for (const { as, file, to } of sorted.taken) if (as !== 'aside') places.set(file.path, to);
  const back = new Set(returned.files.map(({ path }) => path));
  return { ...sorted, absent: [...sent.keys()].filter((path) => !back.has(path)) };
}

class Sorter {
  readonly sent: Map<string, SentFile>;
  readonly places: Map<string, string>;
  private readonly draft: Draft;
  private readonly aside: string;
  private readonly sentIn: Map<string, SentFile[]>;
  private readonly versions: VersionNumbers;
  private readonly renamed: (path: string) => string;

  constructor(
    private readonly omoospace: Omoospace,
    { sent }: Returned,
    label: string,
  ) {
    const { disk, root, places } = omoospace.config;
    const files = sent.files.filter(
      ({ path, own }) => sent.exported || own || !isPackagesOwn(path),
    );
    const { pathNow, renamed } = renamesSince(omoospace.config, sent);
    this.renamed = renamed;
    this.sent = new Map(files.map((file) => [file.path, file]));
    this.sentIn = groupBy(files, ({ path }) => seriesOf(path));
    this.places = new Map(files.map(({ path, own = path }) => [path, pathNow(own)]));
    this.versions = new VersionNumbers(omoospace.config, this.places.values());
    this.draft = new Draft(disk, root);
    const first = `${places.staged}/Received/${parse(label).name.replace(/^\.+/, '') || 'Package'}`;
    let aside = first;
    for (let number = 2; disk.follow(join(root, aside)); number++) aside = `${first}_${number}`;
    this.aside = aside;
  }

  /** Undefined if ours is the same by now. */
  async changed(file: ReturnedFile, original: SentFile): Promise<Taken | undefined> {
    const own = this.places.get(file.path) ?? file.path;
    const ours = await this.digestOf(own);
    if (ours === file.sha256) return undefined;
    const hasMovedOn = ours !== undefined && ours !== (original.original ?? original.sha256);
    if (original.isLoaded || !this.isScene(own))
      return this.setAside(
        file,
        own,
        `It is a changed ${own}, and ours stays${hasMovedOn ? ', which has changed too' : ''}.`,
      );
    return this.nextVersion(
      file,
      own,
      hasMovedOn ? `Ours has changed since it was sent` : undefined,
    );
  }

  async added(file: ReturnedFile): Promise<Taken | undefined> {
    if (file.isOutside)
      return this.setAside(file, file.path, "It lay outside the package's folder.");
    const sent = this.sentIn.get(seriesOf(file.path))?.at(-1);
    const place = (sent && !sent.isLoaded && this.places.get(sent.path)) || '';
    const home = this.isScene(place) ? place : undefined;
    const renamed = this.renamed(file.path);
    const beside = (scene: string) =>
      childPath(
        parentPath(versionedPartOf(scene)),
        pathWithin(renamed, parentPath(versionedPartOf(renamed))),
      );
    const own = !home ? renamed : sent?.own ? home : beside(home);
    const why = this.whyNotAt(own);
    if (why) return this.setAside(file, own, why);
    const obstacle = this.draft.obstacleTo(own);
    const ours = obstacle === undefined ? undefined : await this.digestOf(own);
    if (ours === file.sha256) return undefined;
    if (home && (obstacle !== undefined || this.versions.isSuperseded(own)))
      return this.nextVersion(file, own, ours && `We have a ${baseName(own)} of our own`);
    if (obstacle !== undefined)
      return {
        ...this.setAside(file, own, `${obstacle} is taken, and ours stays.`),
        isNamesake: true,
      };
    const remark = home && this.laterThan(home);
    return this.take({ file, own, as: 'new', to: own, remark, earlier: this.sentBefore(file) });
  }

  /** Their frames must not fill up a render of ours, which would then look whole. */
  withWholeSequences(all: readonly Taken[]): Taken[] {
    const sequenceOf = ({ own }: Taken) => (isSceneFile(own) ? own : own.replace(FRAME, '#'));
    const split = new Set(all.filter(({ as }) => as === 'aside').map(sequenceOf));
    return all.map((each) =>
      each.as === 'new' && split.has(sequenceOf(each))
        ? this.setAside(
            each.file,
            each.own,
            'We have other frames of this sequence, and ours stay.',
          )
        : each,
    );
  }

  private nextVersion(file: ReturnedFile, own: string, movedOn?: string): Taken {
    const later = this.laterThan(own);
    const to = this.versions.nextOf(
      own,
      (path) => this.draft.obstacleTo(path) !== undefined && !this.whyNotAt(path),
    );
    const why = this.whyNotAt(to);
    if (why) return this.setAside(file, own, why);
    return this.take({
      file,
      own,
      as: 'version',
      to,
      earlier: [file.path, ...this.sentBefore(file)],
      remark: later ?? (movedOn && `${movedOn}, and this lacks those changes.`),
    });
  }

  private sentBefore({ path }: ReturnedFile): string[] {
    return (this.sentIn.get(seriesOf(path)) ?? []).map((each) => each.path);
  }

  private laterThan(scene: string): string | undefined {
    const later = this.versions.unsentAfter(scene);
    return later && `Ours has moved on to ${later}, and this lacks those changes.`;
  }

  private whyNotAt(path: string): string | undefined {
    return whyNotAt(path, this.omoospace, this.draft);
  }

  private setAside(file: ReturnedFile, own: string, remark: string): Taken {
    const path = withHarmlessNames(file.isOutside ? `Outside/${file.path}` : file.path);
    return { file, own, as: 'aside', to: `${this.aside}/${path}`, remark };
  }

  private take(taken: Taken): Taken {
    this.draft.makeFolder(parentPath(taken.to));
    this.draft.write(taken.to, Buffer.alloc(0));
    this.versions.add(taken.to);
    return taken;
  }

  private isScene(own: string): boolean {
    return !isOutside(own) && isSceneFile(own) && areaOf(own, this.omoospace.config) === 'sources';
  }

  private async digestOf(own: string): Promise<string | undefined> {
    const { disk, root } = this.omoospace.config;
    const path = resolve(root, own);
    return disk.follow(path) === 'file'
      ? digestOf(chunksOf(path)).catch(() => undefined)
      : undefined;
  }
}
