// The page uses this too, so it imports nothing that needs Node.
import type { LinkState, ReportLink, ReportLinks, ReportScene, UseKind } from './link-data';

interface DirectUse {
  by: number;
  state: LinkState;
  kind?: UseKind;
}

export interface User {
  file: number;
  kind?: UseKind;
  /** The user in between that is nearest to this one. Unset for a direct use. */
  through?: User;
}

function add<Key, Value>(map: Map<Key, Value[]>, key: Key, value: Value): void {
  if (!map.get(key)?.push(value)) map.set(key, [value]);
}

export const nameOf = (path: string) => path.replace(/^.*[/\\](?=.)/s, '');
export const isLink = ([, , kind]: ReportLink) => kind === undefined || kind === 'lost';
/** Only a use that a program follows by itself is transitive. */
const isFollowed = (kind?: UseKind) => kind !== 'note' && kind !== 'listed';

/** Which file uses which. A file is identified by its index in `paths`. */
export class LinkGraph {
  readonly scenes: ReadonlyMap<number, ReportScene>;
  private readonly uses = new Map<number, DirectUse[]>();
  private readonly writers = new Map<number, number[]>();
  private readonly wholes = new Map<number, number[]>();
  private readonly parts = new Map<number, number[]>();
  private readonly lostByName = new Map<string, number[]>();
  private files?: Map<string, number>;

  constructor(readonly links: Pick<ReportLinks, 'paths' | 'parts' | 'scenes'>) {
    this.scenes = new Map(links.scenes.map((scene) => [scene.path, scene]));
    for (const { path: by, links: own } of links.scenes)
      for (const [target, state, kind] of own) {
        if (state === 'output') add(this.writers, target, by);
        else add(this.uses, target, { by, state, kind: kind === 'lost' ? undefined : kind });
        if (kind === 'lost') add(this.lostByName, this.foldedNameOf(target), by);
      }
    for (const [part, whole] of links.parts) {
      add(this.wholes, part, whole);
      add(this.parts, whole, part);
    }
  }

  pathOf(file: number): string {
    return this.links.paths[file] ?? '';
  }

  fileAt(path = ''): number | undefined {
    this.files ??= new Map(this.links.paths.map((each, file) => [each, file]));
    return this.files.get(path);
  }

  /** A sequence may lack frames for one scene and be whole for another. It is then there. */
  stateOf(file: number): LinkState {
    const uses = this.uses.get(file);
    return (uses?.find(({ state }) => state !== 'missing') ?? uses?.[0])?.state ?? 'found';
  }

  inputsOf(file: number): number[] {
    const links = this.scenes.get(file)?.links ?? [];
    return links.flatMap(([target, state]) => (state === 'output' ? [] : target));
  }

  writersOf(file: number): number[] {
    return [...new Set(this.around(file).flatMap((each) => this.writers.get(each) ?? []))];
  }

  /** The files that load this one, or a folder or a sequence that holds it. */
  loadersOf(file: number): DirectUse[] {
    return this.usesOf([file, ...(this.wholes.get(file) ?? [])]).filter(({ kind }) =>
      isFollowed(kind),
    );
  }

  /** Its direct and indirect users, nearest first, as `trace` gives them. */
  usersOf(file: number): User[] {
    const users = new Map<number, User>();
    const queue: User[] = [];
    const meet = (user: User, isPassedOn: boolean) => {
      if (user.file === file || users.has(user.file)) return;
      users.set(user.file, user);
      if (isPassedOn) queue.push(user);
    };
    for (const { by, kind } of this.usesOf(this.around(file)))
      meet({ file: by, kind }, isFollowed(kind));
    // A link that leads nowhere may well mean the file of that name.
    if (this.stateOf(file) === 'found')
      for (const by of this.lostByName.get(this.foldedNameOf(file)) ?? [])
        meet({ file: by, kind: 'lost' }, false);
    for (const through of queue)
      for (const { by, kind } of this.loadersOf(through.file))
        meet({ file: by, kind, through }, true);
    return [...users.values()];
  }

  private around(file: number): number[] {
    return [file, ...(this.parts.get(file) ?? []), ...(this.wholes.get(file) ?? [])];
  }

  private usesOf(files: readonly number[]): DirectUse[] {
    return files.flatMap((file) => this.uses.get(file) ?? []);
  }

  private foldedNameOf(file: number): string {
    return nameOf(this.pathOf(file)).normalize().toLowerCase();
  }
}
