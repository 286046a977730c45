// Works out which scenes an update changes, and what each of them then loads.
import {
  baseName,
  cached,
  childPath,
  groupBy,
  OmoospaceError,
  parentPath,
  pathWithin,
  segmentsOf,
  suggestCommand,
} from '@omoospace/core/base';
import { type Omoospace, readOmoospace } from '@omoospace/core/model';
import { compareVersions, readVersionMark, versionedPartOf } from '@omoospace/core/names';
import {
  type FileVersion,
  isPast,
  labelOf,
  type Member,
  pinOn,
  type Scene,
} from '@omoospace/graph';
import { assertScene, type NextVersion, planNextVersion } from '@omoospace/reorganise';
import { Fit } from './fit';
import { describeStep } from './outdated-text';
import { loadsScene, nameOf, type Search, type Use } from './search';

export interface SceneUpdate {
  member: Member;
  scene: Scene;
  /** Unset for a scene with no version, which is rewritten. */
  next?: NextVersion;
  /** The version that each of its uses moves to. */
  versions: Map<Use, FileVersion>;
}

/** `SH0010_v004.blend`, or `v004/SH0010.blend` */
export const newNameOf = ({ path }: NextVersion) =>
  pathWithin(path, parentPath(versionedPartOf(path)));

/** `file` is the scene's path as some link has it. */
function versionAfter(file: string, next: NextVersion): FileVersion {
  const mark = readVersionMark(baseName(versionedPartOf(next.path)));
  const path = childPath(parentPath(versionedPartOf(file)), newNameOf(next));
  return {
    file: path,
    target: path,
    label: labelOf(mark),
    numbers: mark.numbers,
    order: mark.order,
  };
}

export class Updates {
  readonly scenes = new Map<Scene, SceneUpdate>();
  /** Each of these stops the whole update. */
  readonly refusals: string[] = [];
  /** What only the user can move on. */
  readonly left: string[] = [];
  readonly pinned = new Set<Use>();
  private readonly fit = new Fit();
  private readonly omoospaces = new Map<Member, Promise<Omoospace>>();

  constructor(private readonly search: Search) {}

  async add(use: Use): Promise<void> {
    const { wanted, own, importArguments, pin = use.heldBy } = use;
    if (!wanted) {
      if (pin && compareVersions(own.numbers, use.others.at(-1)?.numbers ?? []) < 0)
        this.pinned.add(use);
      return;
    }
    if (importArguments)
      return this.leave(use, wanted, `Run "${suggestCommand('import', ...importArguments)}".`);
    if (!this.isRewritable(use, wanted)) return;
    const lacks = await this.fit.lacksOf(use, wanted);
    for (const lack of lacks) this.refusals.push(`${this.describe(use, wanted)}: ${lack}.`);
    if (lacks.length === 0) (await this.updateOf(use, wanted))?.versions.set(use, wanted);
  }

  /** Adds the scenes that load one which gets a new version, and those that load them in turn. */
  async follow(): Promise<void> {
    if (![...this.scenes.values()].some(({ next }) => next)) return;
    const { asked, others, realPathOf } = this.search;
    const all = await this.search.usesIn([...asked, ...others], {
      isWanted: loadsScene,
    });
    const keyOf = ({ scene, own }: Use) => `${scene.path}\0${own.target}`;
    const moving = new Map(
      [...this.scenes.values()].flatMap(({ member, versions }) =>
        [...versions.keys()].map((use) => [`${member.config.root}\0${keyOf(use)}`, use]),
      ),
    );
    const uses = all.map((use) => moving.get(`${use.member.config.root}\0${keyOf(use)}`) ?? use);
    const loadedBy = (use: Use) => this.scenes.get(use.scene)?.versions.get(use) ?? use.own;
    const usersOf = groupBy(uses, (use) => realPathOf(use.member, loadedBy(use).file));
    const usesOf = groupBy(uses, ({ member, scene }) => realPathOf(member, scene.path));
    /** Whether the scene that a use loads would bring in a version past one of its pins. */
    const isHeld = (use: Use) => {
      const below = new Set(
        use.pins.length > 0 ? [realPathOf(use.member, loadedBy(use).file)] : [],
      );
      for (const path of below)
        for (const inner of usesOf.get(path) ?? []) {
          const version = this.scenes.get(inner.scene)?.versions.get(inner);
          if (version && isPast(pinOn(use.pins, inner), version)) return true;
          below.add(realPathOf(inner.member, loadedBy(inner).file));
        }
      return false;
    };
    // A Map's iterator also visits the scenes that are added meanwhile.
    for (const { member, scene, next } of this.scenes.values()) {
      if (!next) continue;
      for (const use of usersOf.get(realPathOf(member, scene.path)) ?? []) {
        const version = versionAfter(loadedBy(use).file, next);
        if (isPast(use.pin, version) || isHeld(use)) this.pinned.add(use);
        else if (this.isRewritable(use, version))
          (await this.updateOf(use, version))?.versions.set(use, version);
      }
    }
  }

  /** `Film: SourceFiles/SH0010_v003.blend` */
  sceneName(member: Member, path: string): string {
    const [only, other] = this.search.asked;
    return other || only?.root !== member.config.root ? `${nameOf(member)}: ${path}` : path;
  }

  private isRewritable(use: Use, version: FileVersion): boolean {
    const isReadOnly = use.links.some(({ stored }) => stored.isReadOnly);
    if (isReadOnly)
      this.leave(use, version, 'omoospace only reads its format, so change it in its own program.');
    return !isReadOnly;
  }

  private async updateOf(use: Use, version: FileVersion): Promise<SceneUpdate | undefined> {
    const { member, scene } = use;
    const known = this.scenes.get(scene);
    if (known) return known;
    const { config } = member;
    const omoospace = await cached(this.omoospaces, member, () =>
      readOmoospace(config.root, config.disk),
    );
    const hasVersion = segmentsOf(scene.path).some((name) => readVersionMark(name).lead);
    try {
      if (hasVersion) assertScene(omoospace, scene.path);
    } catch (error) {
      if (!(error instanceof OmoospaceError)) throw error;
      return void this.leave(use, version, `${error.problem} Change it in its own program.`);
    }
    const next = hasVersion ? await planNextVersion(omoospace, scene.path) : undefined;
    return cached(this.scenes, scene, () => ({ member, scene, next, versions: new Map() }));
  }

  leave(use: Use, version: FileVersion, why: string): void {
    this.left.push(`SKIP ${this.describe(use, version)}. ${why}`);
  }

  private describe({ member, scene, name, own }: Use, { label }: FileVersion): string {
    return `${this.sceneName(member, scene.path)}, ${describeStep(name, own.label, label)}`;
  }
}
