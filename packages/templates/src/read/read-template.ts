import { basename, dirname } from 'node:path';
import { OmoospaceError } from '@omoospace/core/base';
import type { Disk } from '@omoospace/core/disk';
import {
  type Dialect,
  EPP_NAMES,
  everyNode,
  faultAt,
  type Node,
  type Template,
  type Warning,
} from '../model/model';
import { isTrue } from './elements';
import { hasOperations, readEpp } from './epp';
import {
  exportAt,
  exportFileOf,
  readTemplateBytes,
  textIn,
  withSavedVariables,
} from './export-file';
import { readStructure } from './structure-creator';
import { readWizard } from './wizard';
import { XmlFile } from './xml';

export interface ReadOptions {
  dialect?: Dialect;
  /** The file of a template that another one extends. */
  findBase(name: string, from: string): string;
}

/** Reads a template, and merges in the templates that it extends. */
export function readTemplate(disk: Disk, path: string, options: ReadOptions): Template {
  const joined = new Set<string>();
  const read = (file: string, chain: string[], dialect?: Dialect): Template => {
    const own = readOne(disk, file, dialect);
    const bases = own.bases.flatMap(({ text, at }) => {
      let base: string;
      try {
        base = options.findBase(text, file);
      } catch (error) {
        throw error instanceof OmoospaceError ? faultAt(at, error.problem, error.remedy) : error;
      }
      if (chain.includes(base) || base === file)
        throw faultAt(
          at,
          `Extending ${text} leads back to ${basename(base)}.`,
          'Remove one link of the circle.',
        );
      // Two bases may extend the same template.
      if (joined.has(base)) return [];
      joined.add(base);
      return read(base, [...chain, file]);
    });
    const all = [...bases, own];
    return {
      ...own,
      nodes: all
        .map(({ nodes }) => nodes)
        .reduce((base, nodes, index) => join(base, nodes, index < bases.length)),
      variables: [
        ...new Map(
          all.flatMap(({ variables }) => variables).map((each) => [each.name, each]),
        ).values(),
      ],
      warnings: all.flatMap(({ warnings }) => warnings),
    };
  };
  return read(path, [], options.dialect);
}

export function rootOf(nodes: readonly Node[]): (Node & { kind: 'folder' }) | undefined {
  const [first, second] = nodes.filter(({ kind }) => kind !== 'hook');
  return first?.kind === 'folder' && !second ? first : undefined;
}

/** Adds nodes under the base's root. A later base's root, or a root of the same name, adds only its children. */
function join(base: Node[], nodes: Node[], isBase: boolean): Node[] {
  const root = rootOf(base);
  const own = rootOf(nodes);
  if (!root) return base.concat(nodes);
  const isSameRoot = own && (isBase || own.name.text === root.name.text);
  const children = nodes.flatMap((node) => (isSameRoot && node === own ? own.children : node));
  return base.map((node) =>
    node === root ? { ...root, children: root.children.concat(children) } : node,
  );
}

function readOne(disk: Disk, path: string, given: Dialect | undefined): Template {
  if (!exportFileOf(path)) return readXml(new XmlFile(path, readTemplateBytes(disk, path)), given);
  const exported = exportAt(disk, path);
  const template = readXml(new XmlFile(exported.path, exported.xml), 'structure-creator');
  return {
    ...template,
    description: textIn(exported.fields['description']) ?? template.description,
    variables: withSavedVariables(exported, template.variables),
    questions: readWizard(exported),
  };
}

function readXml(file: XmlFile, given: Dialect | undefined): Template {
  const { path } = file;
  const { attributes, at } = file.root;
  const dialect = given ?? detectDialect(file);
  const { nodes, variables, warnings } =
    dialect === 'epp' ? { nodes: readEpp(file), variables: [], warnings: [] } : readStructure(file);
  const names = file.root.name === 'template' ? (attributes.get('extends')?.split(',') ?? []) : [];
  return {
    path,
    dialect,
    description: attributes.get('description'),
    nodes,
    variables,
    questions: [],
    bases: names.flatMap((name) => (name.trim() ? { text: name.trim(), at, dialect } : [])),
    exact: isTrue(file.root, 'exact'),
    warnings: dialect === 'epp' ? checkIds(path, nodes) : warnings,
  };
}

/** `id` and `src` exist in both dialects, so they suggest epp only if there is no other evidence. */
function detectDialect({ root, beside }: XmlFile): Dialect {
  const elements = [root, ...beside];
  for (const element of elements) for (const child of element.children) elements.push(child);
  const values = elements.flatMap(({ attributes }) => [...attributes.values()]);
  const has = (...names: string[]) =>
    elements.some(({ attributes }) => names.some((name) => attributes.has(name)));

  if (root.name !== 'folder' || has('url', 'generate', 'template', 'exact'))
    return 'structure-creator';
  if (elements.some(hasOperations)) return 'epp';
  if (elements.some(({ name }) => /^(if|else|repeat|hooks|variables)$/.test(name)))
    return 'structure-creator';
  if (
    values.some(
      (value) =>
        /\$\w+;|^!.+;$/.test(value) || EPP_NAMES.some((name) => value.includes(`$${name}`)),
    )
  )
    return 'epp';
  const hasText = elements.some(({ raw }) => raw?.text.replace(/<!--[^]*?-->/g, '').trim());
  const hasOwnVariable = values.some((value) =>
    /%(PROJECT_NAME|DATE|YEAR|MONTH|DAY)%|%\w+:/.test(value),
  );
  // With no `%NAME%` anywhere, it is safe to read `$name` as an epp variable.
  const hasDollar =
    values.some((value) => /\$\p{L}/u.test(value)) && !values.some((value) => /%.+%/.test(value));
  return (has('id', 'src') || hasDollar) && !hasText && !hasOwnVariable
    ? 'epp'
    : 'structure-creator';
}

const KINDS = [
  { kind: 'project', variable: '$PROJECTNAME', needs: [['shots', 'shot'], ['generation']] },
  { kind: 'shot', variable: '$SHOTNAME', needs: [['compositions']] },
];

/** A template's folder determines its kind for certain. The name of its root is only a hint. */
function checkIds(path: string, nodes: Node[]): Warning[] {
  const root = rootOf(nodes);
  const ids = everyNode(nodes).flatMap((node) => (node.kind === 'folder' && node.id) || []);
  const sure = KINDS.find(({ kind }) => basename(dirname(path)) === `${kind}_dirs`);
  const { kind, needs = [] } =
    sure ?? KINDS.find(({ variable }) => root?.name.text.replace(/;$/, '') === variable) ?? {};
  const lacking = needs
    .filter((names) => !names.some((id) => ids.includes(id)))
    .map(([id]) => `id="${id}"`);
  if (!root || lacking.length === 0) return [];
  const problem = `A ${kind} template needs a folder with ${lacking.join(' and one with ')}.`;
  const remedy = 'Add that.';
  if (sure) throw faultAt(root.name.at, problem, remedy);
  return [{ at: root.name.at, message: `${problem} ${remedy}` }];
}
