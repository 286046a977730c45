// ESLint rules that keep imports pointing down. The usual plugins pass over imports of types.
import { readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join, posix, relative, sep } from 'node:path';
import { graphsOf, isTest, PACKAGES, resolveImport, wayIn } from './import-graph.mjs';

/** From the top. Those on one level do not import each other. */
const CORE_ORDER = [
  ['browser.ts'],
  ['queries'],
  ['check'],
  ['plan'],
  ['model'],
  ['scan'],
  ['profile'],
  ['layout'],
  ['names', 'disk'],
  ['base'],
];

/** A rule that reports each import for which `faultOf(file, target, specifier)` gives a message. A library has no `target`. */
const ruleOf = (faultOf) => ({
  meta: { type: 'problem', schema: [] },
  create(context) {
    const file = relative(PACKAGES, context.filename).replaceAll(sep, '/');
    const visit = ({ source }) => {
      if (typeof source?.value !== 'string') return;
      const message = faultOf(file, resolveImport(file, source.value), source.value);
      if (message) context.report({ node: source, message });
    };
    return {
      'ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration, TSImportType':
        visit,
    };
  },
});

function against(order, own, other) {
  const [from, to] = [own, other].map((name) => order.findIndex((level) => level.includes(name)));
  if (own === other || (from >= 0 && to > from)) return undefined;
  return `Imports point one way, and ${own} is not above ${other}: ${order.map((level) => level.join(', ')).join(' > ')}.`;
}

const order = ruleOf((file, target, specifier) => {
  if (!target) return undefined;
  const [own, , ownFolder] = file.split('/');
  const [other, , otherFolder] = target.split('/');
  if (specifier.startsWith('.') === (own !== other) && !target.startsWith('..'))
    return 'Reach another package by its name, and this one by a relative path.';
  return own !== 'core' || other !== own || isTest(file)
    ? undefined
    : against(CORE_ORDER, ownFolder, otherFolder);
});

const manifests = new Map();
function manifestOf(name) {
  if (!manifests.has(name))
    manifests.set(name, JSON.parse(readFileSync(join(PACKAGES, name, 'package.json'), 'utf8')));
  return manifests.get(name);
}

const declared = ruleOf((file, _, specifier) => {
  if (specifier.startsWith('.') || isBuiltin(specifier)) return undefined;
  const [own] = file.split('/');
  const [name] = /^(@[^/]+\/)?[^/]+/.exec(specifier);
  const { dependencies = {}, devDependencies = {} } = manifestOf(own);
  if (name in dependencies || (isTest(file) && name in devDependencies)) return undefined;
  return `${own} may not import ${name}, which its package.json does not list.`;
});

const noPackageCircle = ruleOf((file, target, specifier) => {
  if (isTest(file) || !specifier.startsWith('@omoospace/')) return undefined;
  const below = (name) =>
    Object.keys(manifestOf(name).dependencies ?? {}).flatMap(
      (each) => /^@omoospace\/(.*)/.exec(each)?.[1] ?? [],
    );
  const way = wayIn({ get: below }, target.split('/')[0], file.split('/')[0]);
  return way && `This closes a circle of packages: ${[...way, way[0]].join(' -> ')}.`;
});

const noCircle = ruleOf((file, target, specifier) => {
  if (!target || isTest(file) || !specifier.startsWith('.')) return undefined;
  const { files, folders } = graphsOf(file.split('/')[0]);
  const own = posix.dirname(file);
  const other = posix.dirname(target);
  const way =
    wayIn(files, target, file) ?? (own === other ? undefined : wayIn(folders, other, own));
  return way && `This closes a circle of imports: ${[...way, way[0]].join(' -> ')}.`;
});

export default {
  rules: { order, declared, 'no-circle': noCircle, 'no-package-circle': noPackageCircle },
};
