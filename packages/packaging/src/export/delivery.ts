// A delivery is a package whose files have the names that a client asks for.
import {
  baseName,
  cached,
  fold,
  groupBy,
  OmoospaceError,
  parentPath,
  segmentsOf,
} from '@omoospace/core/base';
import {
  deepestOn,
  type Entry,
  type Model,
  pathsOf,
  rangeOf,
  routedContents,
  shotOn,
  shotsIn,
  type Subspace,
} from '@omoospace/core/model';
import {
  deliveryName,
  formatOf,
  formatRoute,
  frameSpanOf,
  gapsIn,
  IMAGE_FORMATS,
  levelOf,
  olderAmong,
  framesOutside,
  partsOf,
  readFileName,
  readVersionMark,
  type Route,
  splitExtension,
  VIDEO_FORMATS,
  whyNotDeliveredPath,
} from '@omoospace/core/names';
import type { OmoospaceConfig } from '@omoospace/core/scan';
import { joined, runsOf } from '@omoospace/formats';
import { describeNumbers } from '@omoospace/graph';
import type { PackageFault } from './package-faults';

/** What the omoospace knows of a file. */
interface Known {
  entry?: Entry;
  route: Route;
  type?: string;
  frame?: string;
}

export interface DeliveredFile {
  /** The path in the package. */
  path: string;
  shot?: string;
  description?: string;
  version?: string;
  frame?: string;
  /** Those of its sequence, or for a video those of its shot: `1001-1048`. */
  frames?: string;
}

export class Delivery {
  private readonly known = new Map<string, Known>();
  private readonly shots: Set<Subspace>;
  private readonly spans = new Map<Entry, string>();

  constructor(private readonly model: Model) {
    this.shots = new Set(shotsIn(model.tree));
    const contents = routedContents(model).map((each) => ({
      ...each,
      type: each.types.at(-1)?.name,
    }));
    for (const { entry, route, ...more } of [...model.sources, ...contents]) {
      const { prefix = '', suffix = '', extension = '' } = entry.sequence ?? {};
      for (const path of pathsOf(entry)) {
        const frame =
          entry.sequence &&
          baseName(path).slice(prefix.length, -(suffix + extension).length || undefined);
        this.known.set(path, { entry, route, frame, type: 'type' in more ? more.type : undefined });
      }
    }
  }

  /** The paths that have a later version among them. All frames of a sequence are one version. */
  olderAmong(paths: readonly string[]): Set<string> {
    return olderAmong(paths, (path) => {
      const { entry, frame = '' } = this.known.get(path) ?? {};
      const { prefix, suffix, extension } = entry?.sequence ?? {};
      return prefix === undefined
        ? path
        : path.slice(0, -(prefix + frame + suffix + extension).length) +
            `${prefix}#${suffix}${extension}`;
    });
  }

  /** The renders with holes in them. One that is short or all empty may be a patch or a stand-in, and is only listed. */
  faultsAmong(files: readonly { own: string; size: number }[]): PackageFault[] {
    return [...groupBy(files, ({ own }) => this.renderOf(own))].flatMap(
      ([entry, frames]): PackageFault | [] => {
        const [{ own }] = frames as [(typeof frames)[number]];
        const fault = { scene: own, why: 'incomplete' } as const;
        const empty = frames.filter(({ size }) => size === 0);
        if (empty.length === frames.length)
          return isPicture(own) ? { ...fault, gaps: 'is empty', isHarmless: true } : [];
        if (typeof entry === 'string' || !entry.sequence) return [];
        // Whoever chose some frames of a render means only those.
        const isWhole = frames.length === entry.sequence.files.length;
        const span = isWhole ? frameSpanOf(entry.sequence, parentPath(entry.path)) : undefined;
        const range = rangeOf(shotOn(this.model.tree, this.known.get(own)?.route ?? [])?.profile);
        const numbers = empty.map((each) => Number(this.known.get(each.own)?.frame));
        const holes = [...(span ? gapsIn(entry.sequence) : []), ...runsOf(numbers)];
        const lacking = [...holes, ...(span && range ? framesOutside(range, span) : [])];
        if (lacking.length === 0) return [];
        const runs = joined(lacking.map((gap) => ({ ...gap, step: 1 })));
        const gaps = `is in a render that lacks ${describeNumbers({ of: 'frame', runs })}`;
        return { ...fault, gaps, isHarmless: holes.length === 0 };
      },
    );
  }

  /** One for each render that a build would make anew. An earlier result may be the approved one, so it is only listed. */
  async staleAmong(config: OmoospaceConfig, paths: readonly string[]): Promise<PackageFault[]> {
    const renders = groupBy(paths, (own) => this.renderOf(own));
    const firsts = [...renders.values()].flatMap(([first]) => first ?? []);
    const originOf = await (await import('@omoospace/build')).originsIn(config, firsts);
    return firsts.flatMap((scene) => {
      const why = originOf(scene)?.why;
      return why ? { scene, why: 'stale', gaps: `(${why})`, isHarmless: true } : [];
    });
  }

  /** Keyed by our paths. Throws unless each file gets a name of its own. */
  named(
    paths: readonly string[],
    pattern: string,
    packageName: string,
  ): Map<string, DeliveredFile> {
    const owners = new Map<string, string>();
    return new Map(
      paths.map((own) => {
        const file = this.describe(own, pattern, packageName);
        const fault = whyNotDeliveredPath(file.path);
        if (fault)
          throw new OmoospaceError(
            'invalid-name',
            `${own} would be delivered as "${file.path}", where a name ${fault}.`,
            'Change "as", or leave the file out.',
          );
        const twin = owners.get(fold(file.path));
        if (twin !== undefined)
          throw new OmoospaceError(
            'exists',
            `${twin} and ${own} would both be delivered as ${file.path}.`,
            'Add a token to "as" that tells them apart, such as {version}, {frame} or {type}, or leave one out.',
          );
        owners.set(fold(file.path), own);
        return [own, file];
      }),
    );
  }

  private renderOf(own: string): Entry | string {
    return this.known.get(own)?.entry ?? own;
  }

  private describe(own: string, pattern: string, packageName: string): DeliveredFile {
    const { tree, layout } = this.model;
    const name = baseName(own);
    const known = this.known.get(own);
    const route = known?.route.length
      ? known.route
      : partsOf(readFileName(name).stem, layout.style);
    // One frame alone is no sequence.
    const frame = known?.frame ?? /\.(\d{3,})$/.exec(splitExtension(name)[0])?.[1];
    const mark = segmentsOf(own)
      .map(readVersionMark)
      .findLast(({ lead }) => /v/i.test(lead));
    const version = mark && `v${mark.digits}`;
    let subspace: Subspace | undefined = deepestOn(tree, route);
    while (subspace && !this.shots.has(subspace)) subspace = subspace.parent;
    const at = subspace
      ? subspace.route.length - 1
      : route.findLastIndex((part) => levelOf(part) === 'shot');
    const above = at < 0 ? route : route.slice(0, at);
    const sequence =
      above.findLast((part) => levelOf(part) === 'sequence') ?? (at < 0 ? undefined : above.at(-1));
    const extension = splitExtension(name)[1];
    const values = {
      route: formatRoute(route),
      version,
      frame,
      sequence,
      shot: route[at],
      type: known?.type,
    };
    return {
      path: deliveryName(pattern, { ...values, ext: extension.slice(1), package: packageName }),
      shot: at < 0 ? undefined : formatRoute(route.slice(0, at + 1)),
      description: subspace?.profile?.description,
      version,
      frame,
      frames:
        VIDEO_FORMATS.has(formatOf(extension)) && !frame
          ? framesOfShot(subspace)
          : (this.spanOf(known?.entry) ?? frame),
    };
  }

  private spanOf(entry: Entry | undefined): string | undefined {
    const sequence = entry?.sequence;
    if (!sequence) return undefined;
    return cached(this.spans, entry, () => {
      const { numbers } = sequence;
      const runs =
        gapsIn(sequence).length > 0
          ? runsOf(numbers)
          : [{ first: numbers[0], last: numbers.at(-1) }];
      return runs.map(({ first, last }) => [...new Set([first, last])].join('-')).join(' ');
    });
  }
}

function isPicture(path: string): boolean {
  const format = formatOf(splitExtension(path)[1]);
  return IMAGE_FORMATS.has(format) || VIDEO_FORMATS.has(format);
}

function framesOfShot(shot: Subspace | undefined): string | undefined {
  const range = rangeOf({ first: 1, ...shot?.profile });
  return range && `${range.first}-${range.last}`;
}
