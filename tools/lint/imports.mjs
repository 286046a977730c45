// ESLint rules that keep imports pointing down. The usual plugins pass over imports of types.
import { posix, relative, sep } from 'node:path';
import { graphsOf, isTest, PACKAGES, resolveImport, wayIn } from './import-graph.mjs';

/** From the top. Those on one level do not import each other. */
const PACKAGE_ORDER = [
  ['nx-plugin', 'cli'],
  ['generators'],
  ['reorganise'],
  ['packaging'],
  ['report'],
  ['template-editor'],
  ['templates'],
  ['plugin-host'],
  ['journal'],
  ['links'],
  ['plugin-sdk'],
  ['core'],
];
const CORE_ORDER = [
  ['queries'],
  ['check', 'plan'],
  ['model'],
  ['scan'],
  ['profile'],
  ['layout'],
  ['names', 'disk'],
  ['base'],
];

/** A rule that reports each import for which `faultOf(file, target, specifier)` has words. */
const ruleOf = (faultOf) => ({
  meta: { type: 'problem', schema: [] },
  create(context) {
    const file = relative(PACKAGES, context.filename).replaceAll(sep, '/');
    const visit = ({ source }) => {
      const target = typeof source?.value === 'string' && resolveImport(file, source.value);
      const message = target && faultOf(file, target, source.value);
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
  const [[own, , ownFolder], [other, , otherFolder]] = [file.split('/'), target.split('/')];
  if (specifier.startsWith('.') === (own !== other))
    return 'Reach another package by its name, and this one by a relative path.';
  if (own !== 'core' || other !== own) return against(PACKAGE_ORDER, own, other);
  return isTest(file) ? undefined : against(CORE_ORDER, ownFolder, otherFolder);
});

const noCircle = ruleOf((file, target, specifier) => {
  if (isTest(file) || !specifier.startsWith('.')) return undefined;
  const { files, folders } = graphsOf(file.split('/')[0]);
  const [own, other] = [posix.dirname(file), posix.dirname(target)];
  const way =
    wayIn(files, target, file) ?? (own === other ? undefined : wayIn(folders, other, own));
  return way && `This closes a circle of imports: ${[...way, way[0]].join(' -> ')}.`;
});

export default { rules: { order, 'no-circle': noCircle } };
