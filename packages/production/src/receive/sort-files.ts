// Compares three states of each file: as it was sent, as it came back, and ours now.
import { join, parse, resolve } from 'node:path';
import {
  baseName,
  cached,
  childPath,
  fold,
  groupBy,
  isWithin,
  parentPath,
  pathWithin,
  segmentsOf,
} from '@omoospace/core/base';
import { chunksOf, digestOf } from '@omoospace/core/disk';
import type { Omoospace } from '@omoospace/core/model';
import {
  CHECKSUMS_NAME,
  compareVersions,
  isManifestName,
  isProfileName,
  nextVersionName,
  readVersionMark,
  subrouteOf,
  versionedPartOf,
} from '@omoospace/core/names';
import { namesBeside } from '@omoospace/core/queries';
import { areaOf } from '@omoospace/core/scan';
import { Draft } from '@omoospace/journal';
import { isOutside, isSceneFile } from '@omoospace/links';
import { LIST_NAME, MISSING_NAME, README_NAME, type SentFile } from '@omoospace/packaging';
import type { Received } from './received';
import { renamesSince } from './renames';
import type { Returned, ReturnedFile } from './returned';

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

/** Files that programs obey without being asked. Nobody outside gets to add one. */
const OBEYED = /^(\..*|node_modules|(package|project|nx)\.json)$/i;

/** A frame or a tile, and not the number of a shot or a version. */
const FRAME = /(?<=[._-])\d{3,}(?=[^\d/]*\.\w+$)/;

/** A key that all versions of a scene share. */
function seriesOf(path: string): string {
  const part = versionedPartOf(path);
  return (
    childPath(parentPath(part), readVersionMark(baseName(part)).series) + path.slice(part.length)
  );
}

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
  const numbers = new Map(
    returned.files.map((file) => [
      file,
      readVersionMark(baseName(versionedPartOf(file.path))).numbers,
    ]),
  );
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
  private readonly names = new Map<string, string[]>();
  private readonly nextFolders = new Map<string, string>();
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
    if (home && (obstacle !== undefined || this.isSuperseded(own)))
      return this.nextVersion(file, own, ours && `We have a ${baseName(own)} of our own`);
    if (obstacle !== undefined)
      return {
        ...this.setAside(file, own, `${obstacle} is taken, and ours stays.`),
        isNamesake: true,
      };
    const remark = home && this.laterThan(home, own);
    return this.take({ file, own, as: 'new', to: own, remark, earlier: this.sentBefore(file) });
  }

  /** Their frames must not fill up a render of ours, which would then look whole. */
  withWholeSequences(all: readonly Taken[]): Taken[] {
    const sequenceOf = ({ own }: Taken) => (isSceneFile(own) ? own : own.replace(FRAME, '#'));
    const split = new Set(all.filter(({ as }) => as === 'aside').map(sequenceOf));
    return all.map((each) =>
      each.as === 'new' && split.has(sequenceOf(each))
        ? {
            ...this.setAside(
              each.file,
              each.own,
              'We have other frames of this sequence, and ours stay.',
            ),
            isNamesake: true,
          }
        : each,
    );
  }

  private nextVersion(file: ReturnedFile, own: string, movedOn?: string): Taken {
    const part = versionedPartOf(own);
    const names = [...this.namesIn(parentPath(part))];
    const later = this.laterThan(own);
    // Scenes that share a version's folder share the next one too.
    const shared = this.nextFolders.get(part);
    let next = shared ?? nextVersionName(baseName(part), names);
    const pathOf = () => childPath(parentPath(part), next) + own.slice(part.length);
    while (this.draft.obstacleTo(pathOf()) !== undefined && !this.whyNotAt(pathOf())) {
      names.push(next);
      next = nextVersionName(baseName(part), names);
    }
    const to = pathOf();
    const why = this.whyNotAt(to);
    if (why) return this.setAside(file, own, why);
    if (part !== own) this.nextFolders.set(part, next);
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

  /** Whether a higher number is in use, by us or by an earlier save of theirs. */
  private isSuperseded(own: string): boolean {
    const part = versionedPartOf(own);
    const { series, numbers } = readVersionMark(baseName(part));
    return this.namesIn(parentPath(part))
      .map(readVersionMark)
      .some((each) => each.series === series && compareVersions(each.numbers, numbers) > 0);
  }

  /** Tells of a version of ours that the package did not have. */
  private laterThan(scene: string, taken?: string): string | undefined {
    const own = versionedPartOf(scene);
    const { series, numbers } = readVersionMark(baseName(own));
    const sent = new Set([...this.places.values()].map(versionedPartOf));
    const later = namesBeside(this.omoospace.config.disk, join(this.omoospace.config.root, own))
      .map((name) => ({ name, ...readVersionMark(name) }))
      .filter((each) => each.series === series && compareVersions(each.numbers, numbers) > 0)
      .findLast(
        ({ name }) =>
          !sent.has(childPath(parentPath(own), name)) &&
          name !== baseName(versionedPartOf(taken ?? '')),
      );
    return later && `Ours has moved on to ${later.name}, and this lacks those changes.`;
  }

  private whyNotAt(path: string): string | undefined {
    const { config, model } = this.omoospace;
    const names = segmentsOf(path);
    const name = baseName(path);
    if (
      isOutside(path) ||
      names.some((each) => OBEYED.test(each)) ||
      isProfileName(name) ||
      isManifestName(name)
    )
      return 'Programs would obey a file of that name, so look at it first.';
    if (model.imports.some(({ folder }) => isWithin(fold(path), fold(folder))))
      return 'It would change an imported package.';
    if (subrouteOf(name) !== undefined && config.disk.follow(join(config.root, parentPath(path))))
      return 'It would change the routes of our files.';
    const folders = names.slice(0, -1).map((_, at) => names.slice(0, at + 1).join('/'));
    const isMain = (folder: string) =>
      config.places.mainFolders.some((main) => main.path === folder);
    const obstacle = folders.find(
      (folder) => !isMain(folder) && this.draft.itemAt(folder)?.kind === 'link',
    );
    if (obstacle) return `${obstacle} is a link to another place.`;
    const held = this.draft.obstacleTo(parentPath(path));
    return held === undefined ||
      (held === parentPath(path) && this.draft.itemAt(held)?.kind !== 'file')
      ? undefined
      : `${held} is in its way.`;
  }

  private setAside(file: ReturnedFile, own: string, remark: string): Taken {
    // A name that programs obey does no harm with another ending.
    const names = segmentsOf(file.isOutside ? `Outside/${file.path}` : file.path).map((name) =>
      OBEYED.test(name) || isProfileName(name) ? `${name.replace(/^\./, '_')}.received` : name,
    );
    return { file, own, as: 'aside', to: `${this.aside}/${names.join('/')}`, remark };
  }

  private take(taken: Taken): Taken {
    this.draft.makeFolder(parentPath(taken.to));
    this.draft.write(taken.to, Buffer.alloc(0));
    const part = versionedPartOf(taken.to);
    this.namesIn(parentPath(part)).push(baseName(part));
    return taken;
  }

  private namesIn(folder: string): string[] {
    const { disk, root } = this.omoospace.config;
    return cached(this.names, folder, () => [...namesBeside(disk, join(root, folder, 'any'))]);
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
