import { suggestChoice } from '@omoospace/core/base';
import {
  type Body,
  type Content,
  faultAt,
  type Node,
  type Template,
  type Variable,
  type Warning,
} from '../model/model';
import { assertTransforms } from '../model/transforms';
import { variableNameIn } from '../model/variable-syntax';
import { readDirectives } from './directives';
import { attributeOf, bodyOf, childrenAmong, isTrue, readFolder, requiredOf } from './elements';
import type { Element, XmlFile } from './xml';

const DIALECT = 'structure-creator';
const ROOTS = ['folder', 'structure', 'template'];
const CHILDREN = ['folder', 'file', 'if', 'else', 'repeat', 'hooks', 'variables'];
const SOURCES = ['src', 'url', 'generate'];

export function readStructure(file: XmlFile): Pick<Template, 'nodes' | 'variables' | 'warnings'> {
  const variables: Variable[] = [];
  const warnings: Warning[] = [];

  const readChildren = (parent: Element): Node[] => {
    const children = childrenAmong(parent, CHILDREN);
    return children.flatMap((element, index): Node | Node[] => {
      const previous = children[index - 1];
      const next = children[index + 1];
      switch (element.name) {
        case 'folder':
          return readFolder(element, DIALECT, readChildren(element));
        case 'file': {
          const name = requiredOf(element, 'name', DIALECT);
          const override = isTrue(element, 'override');
          warnings.push(...describeEmptySource(element));
          return {
            kind: 'file',
            name,
            content: readContent(file, element),
            additions: [],
            override,
          };
        }
        case 'if': {
          const otherwise = next?.name === 'else' ? readChildren(next) : [];
          return {
            kind: 'if',
            variable: nameIn(
              element,
              element.attributes.has('condition') && !element.attributes.has('var')
                ? 'condition'
                : 'var',
            ),
            then: readChildren(element),
            otherwise,
          };
        }
        case 'repeat': {
          const [start, step, pad] = ['start', 'step', 'pad'].map((name) =>
            attributeOf(element, name, DIALECT),
          );
          const as = element.attributes.has('as') ? nameIn(element, 'as') : 'i';
          const count = element.attributes.has('count')
            ? requiredOf(element, 'count', DIALECT)
            : ({ text: '1', at: element.at, dialect: DIALECT } as const);
          return { kind: 'repeat', count, as, start, step, pad, children: readChildren(element) };
        }
        case 'hooks':
          return childrenAmong(element, ['post-create'])
            .map((hook) => assertTransforms(bodyOf(file, hook, DIALECT)))
            .flatMap((command) => (command.text.trim() ? { kind: 'hook', command } : []));
        case 'variables':
          variables.push(...childrenAmong(element, ['variable']).map(readVariable));
          return [];
        default:
          if (previous?.name === 'if') return [];
          throw faultAt(
            element.at,
            '<else> does not follow an <if>.',
            'Put it right after the closing </if>.',
          );
      }
    });
  };

  const { root } = file;
  // Structure Creator accepts any single entry as a whole template.
  const isEntry = ['file', 'if', 'repeat'].includes(root.name);
  if (!isEntry && !ROOTS.includes(root.name))
    throw faultAt(
      root.at,
      `<${root.name}> cannot be the root of a template.`,
      suggestChoice(root.name, ROOTS),
    );
  const children = readChildren({
    ...root,
    children: [...(isEntry ? [root] : root.children), ...file.beside],
  });
  return {
    nodes: root.name === 'folder' ? [readFolder(root, DIALECT, children)] : children,
    variables,
    warnings,
  };
}

function nameIn(element: Element, attribute: string): string {
  const { text } = requiredOf(element, attribute, DIALECT);
  const name = variableNameIn(text);
  if (name) return name;
  throw faultAt(
    element.at,
    `"${text.trim()}" is no name for a variable.`,
    'Use letters, digits and "_", and start with a letter.',
  );
}

/** Such a file is still made, from its text, as in Structure Creator. */
function describeEmptySource({ attributes, at }: Element): Warning[] {
  if (SOURCES.some((name) => attributes.get(name))) return [];
  return Object.entries({ src: 'copied', url: 'downloaded' })
    .filter(([name]) => attributes.has(name))
    .map(([name, done]) => ({
      at,
      message: `The file's ${name} is empty, so nothing is ${done}. Fill it in, or remove it.`,
    }));
}

function readContent(file: XmlFile, element: Element): Content {
  const [src, url, generate] = SOURCES.map((name) =>
    // A field that was cleared in the app is saved empty.
    element.attributes.get(name) === '' ? undefined : attributeOf(element, name, DIALECT),
  );
  const get = (name: string) => attributeOf(element, name, DIALECT);
  if ([src, url, generate].filter(Boolean).length > 1)
    throw faultAt(
      element.at,
      'A file takes just one of src, url and generate.',
      'Remove the others.',
    );
  if (src) return { kind: 'copy', src };
  if (url) return { kind: 'download', url, sha256: get('sha256'), raw: isTrue(element, 'raw') };

  const text = assertTransforms(bodyOf(file, element, DIALECT));
  const blocks = isTrue(element, 'template')
    ? readDirectives(text)
    : [{ kind: 'text' as const, text }];
  const body: Body = { blocks, parsed: true };
  const kind = generate?.text.trim().toLowerCase();
  if (kind === undefined) return { kind: 'text', body };
  if (kind === 'sqlite') return { kind, body };
  if (kind === 'image')
    return {
      kind,
      width: get('width'),
      height: get('height'),
      background: get('background'),
      format: get('format'),
    };
  throw faultAt(
    element.at,
    `There is no generator "${kind}".`,
    suggestChoice(kind, ['image', 'sqlite']),
  );
}

function readVariable(element: Element): Variable {
  const { at, attributes } = element;
  const lengthIn = (name: string) => {
    const text = attributes.get(name.toLowerCase()) ?? attributes.get(name.replace('L', '-l'));
    if (text === undefined || /^\s*\d+\s*$/.test(text))
      return text === undefined ? text : Number(text);
    throw faultAt(at, `${name} is "${text}".`, 'Give a whole number.');
  };
  return {
    name: nameIn(element, 'name'),
    at,
    description: attributes.get('description'),
    placeholder: attributes.get('placeholder'),
    example: attributes.get('example'),
    default: attributes.get('default'),
    required: isTrue(element, 'required'),
    pattern: patternOf(attributes.get('pattern'), at),
    minLength: lengthIn('minLength'),
    maxLength: lengthIn('maxLength'),
  };
}

export function patternOf(pattern: string | undefined, at: Variable['at']): RegExp | undefined {
  try {
    return pattern ? new RegExp(pattern, /\\p\{/.test(pattern) ? 'u' : '') : undefined;
  } catch (error) {
    throw faultAt(at, `${(error as Error).message}.`, 'Correct the pattern.');
  }
}
