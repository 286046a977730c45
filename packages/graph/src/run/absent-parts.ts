// A library may be there, and no longer have what a scene loads from it.
import { parentPath } from '@omoospace/core/base';
import { isRead, kindOf, type Parts, type SceneContent } from '@omoospace/formats';
import type { ResolvedLink } from '../resolve/resolved';
import type { LinkRuleContext } from '../rules/rule';
import { contentWith } from '../subgraph/details';
import type { Subgraph } from '../subgraph/subgraph';

/** The parts of a scene and of all that it includes. */
interface Library {
  names: Set<string>;
  open: Set<string>;
  main?: string;
}

export async function withAbsentParts(examined: LinkRuleContext): Promise<LinkRuleContext> {
  const links = new Set([...new Set(examined.scenes.map((scene) => scene.links))].flat());
  return { ...examined, absentParts: await absentPartsOf(examined.graph, links) };
}

export async function absentPartsOf(graph: Subgraph, links: Iterable<ResolvedLink>) {
  const libraries = new Map<string, Library | undefined>();
  const contents = new Map<string, SceneContent>();
  const absentParts = new Map<ResolvedLink, string[]>();
  for (const link of links) {
    const { parts, isOptional } = link.stored;
    const [file] = link.files;
    if (!parts || isOptional || file === undefined || link.state === 'missing') continue;
    if (!libraries.has(file)) libraries.set(file, await libraryAt(graph, file, contents));
    const library = libraries.get(file);
    const absent =
      library &&
      parts.map((part) => part || (library.main ?? '')).filter((part) => !has(library, part));
    if (absent?.length) absentParts.set(link, absent);
  }
  return absentParts;
}

function has({ names, open }: Library, part: string): boolean {
  for (let above = parentPath(part); above; above = parentPath(above))
    if (open.has(above)) return true;
  return names.has(part);
}

/** Undefined unless all its parts are known. */
async function libraryAt(graph: Subgraph, file: string, contents: Map<string, SceneContent>) {
  const all: Parts[] = [];
  const paths = new Set([file]);
  for (const path of paths) {
    if (!isRead(kindOf(path))) return undefined;
    const content = contents.get(path) ?? (await contentWith('parts', graph, path));
    contents.set(path, content);
    const parts = content.parts?.list;
    if (!parts) return undefined;
    all.push(parts);
    const links = graph.resolver.resolveAll(content.links, path, content.format);
    const files = new Map(links.map(({ raw, files: [first] }) => [raw, first]));
    for (const raw of parts.includes ?? []) paths.add(files.get(raw) ?? '');
  }
  return {
    names: new Set(all.flatMap(({ names }) => names)),
    open: new Set(all.flatMap(({ open = [] }) => open)),
    main: all[0]?.main,
  };
}
