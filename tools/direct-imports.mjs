// esbuild splits code by file, so one name from an index would load all that the index exports.
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const FROM_PACKAGE = /^(import|export) \{([^}]*)\} from '(@omoospace\/[^']+)';/gm;
const FROM_FILE = /^export \{([^}]*)\} from '([^']+)';/gm;

const valuesIn = (list) =>
  list
    .split(',')
    .map((name) => name.trim())
    .filter((name) => name && !name.startsWith('type '));

/** The source, with each name of another package imported from the file that declares it. */
export function withDirectImports(source, resolve) {
  return source.replace(FROM_PACKAGE, (_, keyword, list, specifier) => {
    const index = resolve(specifier);
    const files = new Map(
      [...readFileSync(index, 'utf8').matchAll(FROM_FILE)].flatMap(([, names, path]) =>
        valuesIn(names).map((name) => [name, join(dirname(index), `${path}.ts`)]),
      ),
    );
    return valuesIn(list)
      .map((name) => {
        const file = files.get(name.split(' as ')[0]) ?? index;
        return `${keyword} { ${name} } from ${JSON.stringify(file)};`;
      })
      .join('');
  });
}
