// Finds the cached targets whose inputs name hidden files, and whose hash would not cover them.
import type { ProjectGraph, ProjectGraphProjectNode as Project } from '@nx/devkit';
import { globTest, groupBy, isWithin, segmentsOf } from '@omoospace/core/base';
import { expandInputs, type Input } from './cache-key';
import { HIDDEN_FILES, type NamedInputs, NX_DEFAULT_INPUTS } from './named-inputs';

/** Patterns from the workspace's root. */
export interface Fileset {
  include: string[];
  exclude: string[];
  /** Set where they match only the files of this project. */
  within?: string;
}

export interface UnhashedInput extends Fileset {
  project: string;
  projectRoot: string;
  target: string;
  hasInputs: boolean;
  omoospace: string;
  /** The omoospace's root, or '' if that is the workspace's root. */
  root: string;
}

/** What Nx hashes for a target with no `inputs`. */
export const NO_INPUTS = ['{projectRoot}/**/*', '^default'];
const WILDCARD = /[*?[\]{}()!]/;

const rootOf = ({ data }: Project) => (data.root === '.' ? '' : data.root);

/** Whether a pattern may match something in a folder. */
export function reachesInto(pattern: string, folder: string): boolean {
  const names = segmentsOf(pattern);
  const wild = names.findIndex((name) => WILDCARD.test(name));
  const base = (wild < 0 ? names : names.slice(0, wild)).join('/');
  const isDeep = wild < 0 || pattern.includes('**') || segmentsOf(folder).length < names.length;
  return isWithin(base, folder) || (isWithin(folder, base) && isDeep);
}

export function unhashedInputsIn(graph: ProjectGraph, shared?: NamedInputs): UnhashedInput[] {
  const projects = Object.values(graph.nodes);
  const omoospaces = projects.filter(({ data }) => data.namedInputs?.[HIDDEN_FILES]);
  if (omoospaces.length === 0) return [];
  const hashes = new TaskHashes(graph, omoospaces, shared);
  return projects.flatMap((project) =>
    Object.entries(project.data.targets ?? {})
      // Our own targets have keys of their own.
      .filter(([, { cache, executor }]) => cache && !executor?.startsWith('omoospace:'))
      .flatMap(([target, { inputs }]) => {
        const parts = hashes.partsOf(project, inputs ?? NO_INPUTS);
        const filesets = [...parts].filter((part) => typeof part !== 'string');
        return omoospaces
          .filter(({ name }) => !parts.has(name))
          .flatMap((omoospace) => {
            const root = rootOf(omoospace);
            const where = {
              project: project.name,
              projectRoot: rootOf(project),
              target,
              hasInputs: !!inputs,
            };
            return filesets
              .filter(({ within = omoospace.name }) => within === omoospace.name)
              .filter(({ include }) => include.some((pattern) => reachesInto(pattern, root)))
              .map((fileset) => ({ ...where, omoospace: omoospace.name, root, ...fileset }));
          });
      }),
  );
}

/** A fileset that reaches into an omoospace, or the name of one whose hidden files are hashed. */
type Part = Fileset | string;

/** Follows `inputs` as Nx does, as far as they concern omoospaces. */
class TaskHashes {
  private readonly filesets = new Map<string, Fileset>();
  private readonly inherited = new Map<string, Map<string, Part[]>>();
  private readonly keys: Map<string, string>;
  private readonly dependents;

  constructor(
    private readonly graph: ProjectGraph,
    private readonly omoospaces: readonly Project[],
    private readonly shared?: NamedInputs,
  ) {
    this.keys = new Map(
      omoospaces.map(({ name, data }) => [
        JSON.stringify(data.namedInputs?.[HIDDEN_FILES]?.[0]),
        name,
      ]),
    );
    // Nx adds implicit dependencies to the graph only after plugins have seen it.
    const implicit = Object.values(graph.nodes).flatMap(({ name: source, data }) =>
      this.matching(data.implicitDependencies?.filter((each) => !each.startsWith('!')) ?? []).map(
        ({ name: target }) => ({ source, target }),
      ),
    );
    const edges = [...Object.values(graph.dependencies).flat(), ...implicit];
    this.dependents = groupBy(edges, ({ target }) => target);
  }

  partsOf(project: Project, inputs: readonly Input[]): Set<Part> {
    const foreign = inputs.flatMap((input): Part[] => {
      if (typeof input === 'string')
        return input.startsWith('^') ? this.fromDependencies(project, input.slice(1)) : [];
      const name = 'input' in input ? input.input : 'fileset' in input ? input.fileset : '';
      const named = 'projects' in input ? [input.projects].flat() : [];
      if (('dependencies' in input && input.dependencies) || named[0] === 'dependencies')
        return 'includeIgnored' in input && input.includeIgnored
          ? []
          : this.fromDependencies(project, name);
      return this.matching(named).flatMap((other) => this.ownParts(other, [name]));
    });
    return new Set([...this.ownParts(project, inputs), ...foreign]);
  }

  private ownParts(project: Project, inputs: readonly Input[]): Part[] {
    const named = { ...NX_DEFAULT_INPUTS, ...this.shared, ...project.data.namedInputs };
    const own = expandInputs(inputs, named);
    const keys = own.flatMap((input) => this.keys.get(JSON.stringify(input)) ?? []);
    const filesets = own.filter((input) => 'fileset' in input);
    const patternOf = ({ fileset }: { fileset: string }) =>
      fileset
        .replace(/^!?(\{workspaceRoot\}\/)?/, '')
        .replaceAll('{projectRoot}/', project.data.root === '.' ? '' : `${project.data.root}/`)
        .replaceAll('{projectName}', project.name);
    // With `includeIgnored`, Nx hashes hidden files by itself.
    const exclude = filesets
      .filter(({ fileset, includeIgnored }) => fileset.startsWith('!') || includeIgnored)
      .map(patternOf);
    const from = (start: string, within?: string): Fileset[] => {
      const include = filesets
        .filter(({ fileset, includeIgnored }) => fileset.startsWith(start) && !includeIgnored)
        .map(patternOf)
        .filter((pattern) => this.omoospaces.some((each) => reachesInto(pattern, rootOf(each))));
      if (include.length === 0) return [];
      const text = JSON.stringify([include, exclude, within]);
      const fileset = this.filesets.get(text) ?? { include, exclude, within };
      this.filesets.set(text, fileset);
      return [fileset];
    };
    const isOmoospace = this.omoospaces.includes(project);
    return [
      ...keys,
      ...from('{workspaceRoot}'),
      ...(isOmoospace ? from('{projectRoot}', project.name) : []),
    ];
  }

  /** Few projects have any parts, so propagate each part from its project to all dependents. */
  private fromDependencies({ name }: Project, input: string): Part[] {
    let byProject = this.inherited.get(input);
    if (byProject) return byProject.get(name) ?? [];
    byProject = new Map();
    const held = Object.values(this.graph.nodes).flatMap((project) =>
      this.ownParts(project, [input]).map((part) => ({ part, holder: project.name })),
    );
    for (const [part, holders] of groupBy(held, (each) => each.part)) {
      const above = (target: string) =>
        this.dependents.get(target)?.map(({ source }) => source) ?? [];
      const inheritors = new Set(holders.flatMap(({ holder }) => above(holder)));
      for (const inheritor of inheritors) {
        byProject.set(inheritor, [...(byProject.get(inheritor) ?? []), part]);
        for (const next of above(inheritor)) inheritors.add(next);
      }
    }
    this.inherited.set(input, byProject);
    return byProject.get(name) ?? [];
  }

  private matching(patterns: readonly string[]): Project[] {
    if (patterns.length === 0) return [];
    const matches = (project: Project, pattern: string) => {
      const [, kind, glob = ''] = /^!?(?:(tag|name|directory):)?(.*)$/s.exec(pattern) ?? [];
      const texts = kind === 'tag' ? (project.data.tags ?? []) : [project.name, project.data.root];
      return texts.some((text) => text === glob || (WILDCARD.test(glob) && globTest(glob)(text)));
    };
    return Object.values(this.graph.nodes).filter((project) => {
      const last = patterns.findLast((pattern) => matches(project, pattern));
      return last === undefined ? patterns[0]?.startsWith('!') : !last.startsWith('!');
    });
  }
}
