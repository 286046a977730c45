// Where the text of a link may lead.
import { posix } from 'node:path';
import { isAbsolute, PROJECT_MARKERS, type StoredLink, type Tokens } from '@omoospace/formats';
import type { Finder } from './finder';
import { joinFullPath, folderOf, isBelow, normaliseFullPath, topOf } from './full-paths';
import type { ProjectFolder } from './project-folder';
import { partsOf } from './patterns';

/** A path as a folder and the rest from there. Only `rest` may hold tokens. */
export interface PathCandidate {
  folder: string;
  rest: string;
  /** The text that stands for `folder` in the link, without a slash at its end. Unset in a relative link. */
  lead?: string;
  /**
   * `declared` is by a variable or a root of the profile. `foreign` is the omoospace as another
   * machine spells it, and `guessed` the same without its name. `searched` is one of many folders.
   */
  by: 'relative' | 'searched' | 'declared' | 'absolute' | 'foreign' | 'guessed';
  /** Set where the text, or the folder that it starts from, leads here only on another machine. */
  isForeign?: boolean;
}

const MAX_LEVELS_UP = 6;
const MAX_LEVELS_DOWN = 3;
/** Nuke's search path is set on each machine, so we go by the names that people give such folders. */
const PLUG_INS = /gizmo|nuke|plug-?in|^tools$|^pipeline$/i;
/** Or a path from a drive's working folder, such as `C:Sky.png`. */
const URL = /^[a-z][\w+.-]*:/i;

const isAnchored = (path: string) => /^\.\.?(\/|$)/.test(path);

export class PathCandidates {
  constructor(
    private readonly project: ProjectFolder,
    private readonly finder: Finder,
  ) {}

  /** The likeliest first. Empty if the text cannot be resolved. */
  of(text: string, link: StoredLink, scene: string, tokens: Tokens | undefined): PathCandidate[] {
    const folder = folderOf(scene) ?? '';
    const direct = this.candidatesOrRelativePath(text, scene, tokens);
    if (typeof direct !== 'string') return direct;
    if (link.search === 'below' || link.search === 'plug-ins')
      return [folder, ...this.holding(direct, folder, link.search)].map((each) => ({
        folder: each,
        rest: direct,
        by: 'relative',
      }));
    const bases = link.bases?.flatMap((base) => this.foldersOf(base, scene, tokens));
    const mayaProject = link.search === 'project' ? this.projectOf(folder)?.folder : undefined;
    const sure =
      bases ??
      (mayaProject === undefined ? [folder] : [mayaProject, folder]).map((each) => ({
        folder: each,
      }));
    const isSearched =
      link.search === 'project'
        ? mayaProject === undefined
        : link.search && (direct.includes('/') || link.isBase) && !isAnchored(direct);
    const base = link.search && link.bases?.[0];
    const searched =
      base && base !== '.'
        ? this.searchedAs(this.candidatesOrRelativePath(base, scene, tokens), folder)
        : isSearched
          ? this.above(folder)
          : [];
    return [
      ...sure.map((each): PathCandidate => ({ ...each, rest: direct, by: 'relative' })),
      ...searched.map((each): PathCandidate => ({ folder: each, rest: direct, by: 'searched' })),
      ...(link.startsElsewhere
        ? [{ folder, rest: direct, by: 'relative' as const, isForeign: true }]
        : []),
    ];
  }

  /** The folders near a scene's own that have a file of this name. */
  private holding(name: string, folder: string, search: 'below' | 'plug-ins'): string[] {
    if (name.includes('/')) return [];
    if (search === 'below') return this.finder.foldersWith(name, folder, MAX_LEVELS_DOWN);
    return [
      ...[folder, ...this.above(folder)].flatMap((each) =>
        this.finder.foldersWith(name, each, 0, PLUG_INS),
      ),
      ...this.finder.foldersWith(name, this.project.top, 2, PLUG_INS),
    ];
  }

  /** A base may be on the search path too. These are the folders that it can mean there. */
  private searchedAs(base: PathCandidate[] | string, folder: string): string[] {
    if (typeof base !== 'string' || isAnchored(base)) return [];
    return this.above(folder)
      .map((each) => joinFullPath(each, base))
      .filter((each) => this.finder.at(each));
  }

  /** The candidates of a path that is not relative, or else the relative path with its variables filled in. */
  private candidatesOrRelativePath(
    text: string,
    scene: string,
    tokens: Tokens | undefined,
  ): PathCandidate[] | string {
    const parts = partsOf(text, tokens);
    const values = parts.map(({ text, kind, name = '' }) => {
      if (kind === 'scene-name') return posix.parse(scene).name;
      return kind === 'variable'
        ? this.project.variable(name)
        : kind === 'expression'
          ? undefined
          : text;
    });
    if (values.includes(undefined)) return [];
    const filled = values.join('');
    const [first = ''] = values;
    if (parts[0]?.kind === 'variable' && /^(\/|$)/.test(filled.slice(first.length))) {
      const named = this.project.declared(first);
      const root = this.project.declaredRootOf(named);
      const folder = root ? root.folder + named.slice(root.lead.length) : named;
      return [
        { folder, rest: filled.slice(first.length + 1), lead: parts[0].text, by: 'declared' },
      ];
    }
    if (isAbsolute(filled)) return this.ofAbsolute(normaliseFullPath(filled));
    return URL.test(filled) || /^~[/\w]*\//.test(filled) ? [] : filled;
  }

  private foldersOf(
    base: string,
    scene: string,
    tokens: Tokens | undefined,
  ): Pick<PathCandidate, 'folder' | 'isForeign'>[] {
    const places = this.candidatesOrRelativePath(base, scene, tokens);
    if (typeof places === 'string')
      return [{ folder: joinFullPath(folderOf(scene) ?? '', places) }];
    return places.map(({ folder, rest, isForeign }) => ({
      folder: joinFullPath(folder, rest),
      isForeign,
    }));
  }

  private ofAbsolute(full: string): PathCandidate[] {
    const { project } = this;
    const from = (lead: string, folder: string, by: PathCandidate['by']): PathCandidate => ({
      folder,
      rest: full.slice(lead.length + 1),
      lead,
      by,
      isForeign: by === 'foreign' || by === 'guessed',
    });
    const root = project.declaredRootOf(full);
    if (root) return [from(root.lead, root.folder, 'declared')];
    const alias = project.aliasOf(full);
    if (alias) return [from(full.slice(0, alias.lead.length), alias.folder, 'absolute')];

    const names = full.split('/');
    const leads = (isLast: (name: string, next: string) => boolean) =>
      names.flatMap((name, index) =>
        index + 1 < names.length && isLast(name, names[index + 1] ?? '')
          ? names.slice(0, index + 1).join('/')
          : [],
      );
    const spelt = (other: ProjectFolder) =>
      leads((name, next) => other.isNamed(name) && !!this.finder.at(`${other.top}/${next}`)).map(
        (lead) => from(lead, other.top, 'foreign'),
      );
    return [
      from(topOf(full), topOf(full), 'absolute'),
      ...(project.config ? [project, ...project.siblings].flatMap(spelt) : []),
      ...leads((_, next) => project.isMainFolder(next)).map((lead) =>
        from(lead, project.top, 'guessed'),
      ),
    ];
  }

  /** A folder's ancestors, up to the root if there is an omoospace. */
  private above(folder: string): string[] {
    const { config, top } = this.project;
    const folders: string[] = [];
    for (let each = folderOf(folder); each; each = folderOf(each)) {
      if (config && isBelow(folder, top) ? !isBelow(each, top) : folders.length === MAX_LEVELS_UP)
        break;
      folders.push(each);
    }
    return folders;
  }

  projectOf(start: string): { folder: string; marker: string } | undefined {
    return [start, ...this.above(start)]
      .flatMap((folder) => PROJECT_MARKERS.map((name) => ({ folder, marker: `${folder}/${name}` })))
      .find(({ marker }) => this.finder.at(marker));
  }
}
