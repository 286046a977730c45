// The folders of a path from outside the workspace name people, clients and servers.
import { pathFrom } from '@omoospace/core/base';
import { findUp } from '@omoospace/core/disk';
import { isAbsolute, slashed } from '@omoospace/formats';
import type { Graph, ResolvedLink } from '@omoospace/graph';

/** Where a path starts that is absolute, or that climbs. */
const START = /(?<![\p{L}\p{N}])(?:file:|[a-z]:\/)|(?<![^\s"'=(])\/|(?<!\.\.\/)\.\.\//giu;
const DRIVE = String.raw`(?<![\p{L}\p{N}])[a-z]:[/\\]`;
/** A path of USD prims has this form too, and `//` starts a relative path in Blender. */
const ROOT = String.raw`(?<![^\s"'=(])(?:\\\\|file:/+|(?<!prim )/(?=[^\s/"]+/))`;
const NAME = String.raw`(?:[^\s/\\"]*[^\s/\\".,;:] ){0,3}[^\s/\\"]+`;
/** For a path that no scene has, as in a description. Its names may have a few words each. */
const LIKELY_FOLDER = new RegExp(String.raw`(?:${DRIVE}|${ROOT})(?:${NAME}[/\\])*`, 'giu');
const END_OF_NAME = /[/\s"',.:;)]|$/g;
const HAS_NAME = /[^./]/;

export const HIDDEN = '…';

/** A folder's name may hold spaces, so only a known one can be told from the text around it. */
export class PrivateFolders {
  /** Each folder and those above it, with `/`. */
  private readonly folders = new Set<string>();

  constructor(graph: Graph) {
    const { own, workspace } = graph;
    const top = findUp(own.config.disk, own.config.root, 'nx.json');
    const isOutside = (key: string) =>
      (key.startsWith('../') || isAbsolute(key)) &&
      !workspace.omoospaceAt(own.project, key) &&
      !(top !== undefined && pathFrom(top, own.project.fullOf(key)) !== undefined);
    this.add(own.project.top, true);
    for (const { project, scenes } of graph.members) {
      const lists = new Set([...scenes.tally.keys()].map(({ links }) => links));
      const keyOf = (path: string) => workspace.keyOf(project, path);
      for (const link of new Set([...lists].flat())) this.addLink(link, keyOf, isOutside);
    }
  }

  /** Replaces the folders of each such path, and keeps the file's name. */
  hideIn(text: string): string {
    if (!/[/\\]/.test(text)) return text;
    const plain = slashed(text);
    let result = '';
    let done = 0;
    for (const { index } of plain.matchAll(START)) {
      const end = index < done ? undefined : this.endOfFolder(plain, index);
      if (end === undefined) continue;
      result += text.slice(done, index) + HIDDEN;
      done = end;
    }
    return (result + text.slice(done)).replace(LIKELY_FOLDER, `${HIDDEN}/`);
  }

  private addLink(
    { raw, stored, target, files, place }: ResolvedLink,
    keyOf: (path: string) => string,
    isOutside: (key: string) => boolean,
  ): void {
    const isFolder = stored.shape === 'folder' || /[/\\]$/.test(raw);
    const found = [target ?? [], files].flat().filter((path) => !/^https?:/i.test(path));
    const outside = found.flatMap((path) => (isOutside(keyOf(path)) ? [path, keyOf(path)] : []));
    for (const path of outside) this.add(path, isFolder);
    // Even a path into the omoospace tells where that lies.
    const isFromRoot = isAbsolute(stored.path) || place?.lead !== undefined;
    if (outside.length > 0 || isFromRoot)
      for (const path of [raw, stored.path]) this.add(path, isFolder);
    if (place?.lead !== undefined) this.add(place.lead, true);
  }

  private add(written: string, isFolder: boolean): void {
    const plain = slashed(written);
    const start = plain.search(START);
    if (start < 0) return;
    const path = plain.slice(start).replace(/\/$/, '');
    for (
      let end = isFolder ? path.length : path.lastIndexOf('/');
      end > 0;
      end = path.lastIndexOf('/', end - 1)
    ) {
      if (this.folders.has(path.slice(0, end))) return;
      this.folders.add(path.slice(0, end));
    }
  }

  /** The end of the longest known folder at `start`. */
  private endOfFolder(text: string, start: number): number | undefined {
    let longest: number | undefined;
    for (END_OF_NAME.lastIndex = start + 1; END_OF_NAME.lastIndex <= text.length;) {
      const end = END_OF_NAME.exec(text)?.index ?? text.length;
      const folder = text.slice(start, end);
      const isKnown = this.folders.has(folder);
      if (isKnown && HAS_NAME.test(folder)) longest = end;
      if (end === text.length || (!isKnown && text[end] === '/')) break;
    }
    return longest;
  }
}
