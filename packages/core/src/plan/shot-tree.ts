import { groupBy } from '../base/grouping';
import { childPath, fold, parentPath } from '../base/paths';
import type { Entry } from '../model/entries';
import type { Model } from '../model/model';
import { isUnmarkedFolder, type Source, type Subspace } from '../model/subspaces';
import { extendRoute, formatRoute, isSameRoute, type Route } from '../names/route';
import { LEVELS, numbered, type Step, stepKey } from '../names/shot-names';
import { typedName } from '../names/typed-name';
import { subspaceFolderOf } from './parent';

/** An episode, a sequence or a shot that exists, or that the list asks for. */
export interface ShotNode {
  route: Route;
  /** As the list writes it. */
  title: string;
  parent?: ShotNode;
  children: Map<string, ShotNode>;
  subspace?: Subspace;
  folder?: string;
  /** `made` is a new folder. `marked` is an existing folder that was not a subspace. */
  change?: 'made' | 'marked';
}

/** Finds the subspace that each name of a list means, and a folder for it where there is none. */
export class ShotTree {
  /** Parents first. */
  readonly all: ShotNode[] = [];
  readonly notes: string[] = [];
  private readonly top: ShotNode;
  private readonly foldersIn: Map<string, Source[]>;
  private readonly unmarkedBy: Map<string, Source[]>;

  /** New subspaces go into `preferred` where that folder has their parent's route. */
  constructor(
    private readonly model: Model,
    private readonly preferred?: Source,
  ) {
    const { tree, places, sources } = model;
    this.top = {
      route: [],
      title: '',
      children: new Map(),
      subspace: tree,
      folder: places.sources,
    };
    const folders = sources.filter(
      ({ entry }) => entry.kind === 'folder' && entry.parts.length > 0,
    );
    this.foldersIn = groupBy(folders, ({ entry }) => parentPath(entry.path));
    this.unmarkedBy = groupBy(folders.filter(isUnmarkedFolder), ({ within, entry }) =>
      formatRoute(extendRoute(within, entry.parts, model.layout).slice(0, -1)),
    );
  }

  at(steps: readonly Step[]): ShotNode {
    return steps.reduce((parent, step) => this.childOf(parent, step), this.top);
  }

  /** Like `at`, but undefined if there is no such subspace yet. */
  existing(steps: readonly Step[]): ShotNode | undefined {
    let subspace: Subspace | undefined = this.model.tree;
    for (const step of steps) {
      const isIt = ({ name }: Subspace) => stepKey({ ...step, text: name }) === stepKey(step);
      subspace = [...(subspace?.children.values() ?? [])].find(isIt);
    }
    return subspace && this.at(steps);
  }

  /** Returns the node's folder, and plans a new one if it has none. */
  folderOf(place: ShotNode): string {
    const { parent, route } = place;
    if (place.folder !== undefined || !parent) return place.folder ?? '';
    const name = route.at(-1) ?? '';
    const isHome = this.preferred && isSameRoute(this.preferred.route, parent.route);
    const around =
      siblingsFolder(parent, name) ?? (isHome ? this.preferred.entry.path : this.folderOf(parent));
    place.change = 'made';
    return (place.folder = childPath(around, name));
  }

  private childOf(parent: ShotNode, step: Step): ShotNode {
    const { layout } = this.model;
    const wanted = this.nameFor(parent, step);
    const key = stepKey({ ...step, text: wanted });
    const known = parent.children.get(key);
    if (known) return known;

    const isIt = (text = '') => stepKey({ ...step, text }) === key;
    const siblings = parent.subspace?.children;
    const subspace =
      siblings?.get(wanted) ?? [...(siblings?.values() ?? [])].find(({ name }) => isIt(name));
    const home = subspace && subspaceFolderOf(this.model, subspace);
    const alike =
      home === undefined ? this.plainFolders(parent).filter(({ parts }) => isIt(parts.at(-1))) : [];
    // Marking a folder with a different spelling would split one subspace into two.
    const plain = alike.find(({ parts }) => !subspace || parts.at(-1) === subspace.name);
    const name = subspace?.name ?? plain?.parts.at(-1) ?? wanted;
    if (!plain && alike[0])
      this.notes.push(
        `Warning: ${alike[0].path} was not taken for ${name}, since it is spelt in another way. Rename it, and move the new folders into it.`,
      );
    const route = extendRoute(parent.route, [name], layout);
    // A route does not repeat a name, so a shot with its sequence's name is that sequence.
    if (route.length === parent.route.length) return parent;

    const title = step.title ?? (numbered(step.text) ? name : step.text);
    const place: ShotNode = {
      route,
      title,
      parent,
      children: new Map(),
      subspace,
      folder: home ?? plain?.path,
    };
    if (plain) place.change = 'marked';
    parent.children.set(key, place);
    this.all.push(place);
    return place;
  }

  /** Hand-made folders that would become children of this node if they had a marker. */
  private plainFolders({ folder, route, change }: ShotNode): Entry[] {
    // A folder inside another numbered folder belongs to that one, unless its own name says otherwise.
    const isInOther = ({ entry: { path, parts } }: Source) =>
      parts.length === 1 && parentPath(path) !== folder && /\d[a-z]?$/i.test(parentPath(path));
    const isChild = ({ entry }: Source) =>
      extendRoute(route, entry.parts, this.model.layout).length === route.length + 1;
    return [
      ...((change === 'marked' && this.foldersIn.get(folder ?? '')?.filter(isChild)) || []),
      ...(this.unmarkedBy.get(formatRoute(route))?.filter((each) => !isInOther(each)) ?? []),
    ].map(({ entry }) => entry);
  }

  /** Formats a bare number or a lower-case prefix like the siblings' names, or else like SH0010. */
  nameFor(parent: ShotNode, { text, level }: Step): string {
    const bare = numbered(text);
    const typed = () => typedName(text, this.model.layout.style);
    if (!level || !bare || bare.prefix !== bare.prefix.toLowerCase()) return typed();
    const names = [
      ...[...(parent.subspace?.children.values() ?? [])].map(({ name, profile }) => ({
        name,
        isShot: Boolean(profile?.frames),
      })),
      ...[...parent.children.values()]
        .slice(0, 1)
        .map(({ route }) => ({ name: route.at(-1) ?? '', isShot: false })),
    ];
    const model = names
      .map(({ name, isShot }) => ({ isShot, ...numbered(name) }))
      .find(
        ({ prefix, isShot }) =>
          prefix && (LEVELS[level].words.test(prefix) || (isShot && level === 'shot')),
      );
    const prefix = model?.prefix ?? LEVELS[level].prefix;
    if (bare.prefix !== '')
      return prefix.toLowerCase() === bare.prefix
        ? prefix + bare.digits + bare.suffix.toUpperCase()
        : typed();
    const digits = bare.digits
      .replace(/^0+/, '')
      .padStart(model?.digits?.length ?? LEVELS[level].digits, '0');
    return `${prefix}${digits}${bare.suffix.toUpperCase()}`;
  }
}

/** The folder that holds all siblings with the same prefix: SQ020 goes where SQ010 is. */
function siblingsFolder({ subspace }: ShotNode, name: string): string | undefined {
  const seriesOf = (text: string) => fold(numbered(text)?.prefix ?? '');
  const homes = [...(subspace?.children.values() ?? [])]
    .filter((sibling) => seriesOf(name) && seriesOf(sibling.name) === seriesOf(name))
    .flatMap(({ folders }) => folders.filter(({ parts }) => parts.length === 1))
    .map(({ path }) => parentPath(path));
  return new Set(homes).size === 1 ? homes[0] : undefined;
}
