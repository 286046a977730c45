// Works out which scenes an update changes, and what each of them then loads.
import { realpathSync } from 'node:fs';
import {
  baseName,
  cached,
  childPath,
  groupBy,
  ignoringFsErrors,
  OmoospaceError,
  parentPath,
  suggestCommand,
} from '@omoospace/core/base';
import { type Omoospace, readOmoospace } from '@omoospace/core/model';
import { compareVersions, readVersionMark } from '@omoospace/core/names';
import {
  type FileVersion,
  isRead,
  kindOf,
  labelOf,
  type Member,
  numbersOf,
  type Scene,
} from '@omoospace/links';
import { assertScene, type PlannedVersion, planVersion } from '@omoospace/reorganise';
import { Fit } from './fit';
import { describeStep } from './outdated-text';
import { nameOf, type Search, type Use } from './search';

export interface SceneUpdate {
  member: Member;
  scene: Scene;
  /** Unset for a scene with no version, which is rewritten. */
  next?: PlannedVersion;
  /** The version that each of its uses moves to. */
  versions: Map<Use, FileVersion>;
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
  private readonly realFolders = new Map<string, string>();

  constructor(private readonly search: Search) {}

  async add(use: Use): Promise<void> {
    const { wanted, pin, own, importArguments } = use;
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
    const { asked, others } = this.search;
    const all = await this.search.usesIn([...asked, ...others], {
      isWanted: ({ target = '' }) => isRead(kindOf(target)),
    });
    const keyOf = ({ scene, own }: Use) => `${scene.path}\0${own.target}`;
    const moving = new Map(
      [...this.scenes.values()].flatMap(({ member, versions }) =>
        [...versions.keys()].map((use) => [`${member.config.root}\0${keyOf(use)}`, use]),
      ),
    );
    const uses = all.map((use) => moving.get(`${use.member.config.root}\0${keyOf(use)}`) ?? use);
    const loadedBy = (use: Use) => this.scenes.get(use.scene)?.versions.get(use) ?? use.own;
    const usersOf = groupBy(uses, (use) => this.realPathOf(use.member, loadedBy(use).file));
    // A Map's iterator also visits the scenes that are added meanwhile.
    for (const { member, scene, next } of this.scenes.values())
      for (const use of next ? (usersOf.get(this.realPathOf(member, scene.path)) ?? []) : []) {
        const mark = readVersionMark(next?.name ?? '');
        const file = childPath(parentPath(loadedBy(use).file), next?.name ?? '');
        const version = {
          file,
          target: file,
          label: labelOf(mark),
          numbers: mark.numbers,
          order: mark.order,
        };
        if (use.pin && compareVersions(mark.numbers, numbersOf(use.pin.version)) > 0)
          this.pinned.add(use);
        else if (this.isRewritable(use, version))
          (await this.updateOf(use, version))?.versions.set(use, version);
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
    const hasVersion = readVersionMark(baseName(scene.path)).lead !== '';
    try {
      if (hasVersion) assertScene(omoospace, scene.path);
    } catch (error) {
      if (!(error instanceof OmoospaceError)) throw error;
      return void this.leave(use, version, `${error.problem} Change it in its own program.`);
    }
    const next = hasVersion ? await planVersion(omoospace, scene.path) : undefined;
    return cached(this.scenes, scene, () => ({ member, scene, next, versions: new Map() }));
  }

  private leave(use: Use, version: FileVersion, why: string): void {
    this.left.push(`SKIP ${this.describe(use, version)}. ${why}`);
  }

  private describe({ member, scene, name, own }: Use, { label }: FileVersion): string {
    return `${this.sceneName(member, scene.path)}, ${describeStep(name, own.label, label)}`;
  }

  /** The same for each way to a file, such as through a linked library. */
  private realPathOf({ project }: Member, path: string): string {
    const folder = parentPath(project.fullOf(path));
    return `${cached(this.realFolders, folder, () => ignoringFsErrors(() => realpathSync(folder)) ?? folder)}/${baseName(path)}`;
  }
}
