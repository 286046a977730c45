// `fs/promises` and `path` as Lokus's examples use them. File access goes to the omoospace, through
// the `workspace` API.
import { type Call, fromWorkspace, type Methods, WORKSPACE_PATH } from './lokus-methods';
import { PermissionDeniedError } from './permissions';
import type { FileStat } from './types';

export const PATH_FUNCTIONS =
  'basename dirname extname isAbsolute join normalize parse relative resolve'.split(' ');

export function nodePath(call: Call): Methods {
  return Object.fromEntries(
    PATH_FUNCTIONS.map((name) => [name, (...args: unknown[]) => call('$path', name, ...args)]),
  );
}

const kindOf = (type: FileStat['type']) => ({
  isFile: () => type === 'file',
  isDirectory: () => type === 'directory',
});

export function nodeFiles(call: Call) {
  // Plugins that write files use `Buffer.byteLength` to count bytes.
  const byteLength = (text: string) => encodeURIComponent(text).replace(/%../g, '.').length;
  Object.assign(globalThis, { Buffer: { byteLength } });

  const inside = (typed: string) => {
    const path = fromWorkspace(call('$path', 'resolve', typed) as string);
    if (!path.startsWith('/')) return path;
    throw new PermissionDeniedError(
      `${typed} is outside ${WORKSPACE_PATH}, which is the omoospace.`,
    );
  };
  const assertText = (options: string | { encoding?: string; flag?: string } = 'utf8') => {
    const { encoding = 'utf8', flag = 'w' } =
      typeof options === 'string' ? { encoding: options } : options;
    if (!/^utf-?8$/i.test(encoding) || !/^[rw]$/.test(flag))
      throw new Error(
        `fs/promises reads and writes only whole files of text here, and not ${encoding} with the flag ${flag}.`,
      );
  };
  const stat = async (path: string) => {
    const found = (await call('workspace.stat', inside(path))) as FileStat | undefined;
    if (!found) throw Object.assign(new Error(`There is no ${path}.`), { code: 'ENOENT' });
    const time = new Date(found.mtime);
    return { size: found.size, mtime: time, atime: time, birthtime: time, ...kindOf(found.type) };
  };
  return {
    constants: { F_OK: 0, R_OK: 4, W_OK: 2 },
    stat,
    access: async (path: string) => void (await stat(path)),
    async readFile(path: string, options?: string) {
      assertText(options);
      await stat(path);
      return await call('workspace.openTextDocument', inside(path));
    },
    async writeFile(path: string, text: string, options?: string) {
      assertText(options);
      await call('workspace.applyEdit', { path: inside(path), text });
    },
    async mkdir(path: string) {
      if (inside(path) !== '') await call('workspace.createDirectory', inside(path));
    },
    async readdir(path: string, options?: { withFileTypes?: boolean }) {
      const entries = (await call('workspace.readDirectory', inside(path))) as (FileStat & {
        name: string;
      })[];
      return entries.map(({ name, type }) =>
        options?.withFileTypes ? { name, ...kindOf(type) } : name,
      );
    },
  };
}
