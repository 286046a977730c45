import { posix } from 'node:path';
import { compileFunction } from 'node:vm';
import { decodeText } from '@omoospace/core/base';
import { PATH_FUNCTIONS } from '@omoospace/plugin-sdk';
import type { PluginFiles } from '../files/plugin-files';
import { guestSource } from './guest-source';

export const SDK = 'omoospace/plugin-sdk';

const ALIASES = new Map([
  ['lokus-plugin-sdk', SDK],
  ['@lokus/plugin-sdk', SDK],
  ['node:path', 'path'],
  ['node:fs/promises', 'fs/promises'],
]);

const shim = (key: string, names: readonly string[]) =>
  `import { __lent } from '${SDK}'; const all = __lent.${key}(); export default all; export const { ${names.join()} } = all;`;

/** Shims for the modules that Lokus's examples import. They run in the sandbox, and can use only the plugin API. */
const SHIMS = new Map([
  ['@lokus/plugin-core', shim('core', ['BasePlugin'])],
  ['@lokus/mcp', shim('mcp', ['MCPResourceBuilder', 'MCPToolBuilder', 'MCPPromptBuilder'])],
  [
    'fs/promises',
    shim('files', ['constants', 'stat', 'access', 'readFile', 'writeFile', 'mkdir', 'readdir']),
  ],
  ['path', shim('path', PATH_FUNCTIONS)],
]);

const refusal = (name: string) =>
  /^\/(?!\.\.)/.test(name)
    ? `It imports ${name.slice(1)}, which is not among its files`
    : `It imports ${name.replace(/^\//, '')}, and a plugin can import only its own files and the SDK`;

/** A plugin's own modules get names that start with `/`, so none can impersonate the SDK. */
export function resolveModule(files: PluginFiles, from: string, name: string): string {
  if (!/^\.{0,2}\//.test(name)) return ALIASES.get(name) ?? name;
  const path = name.startsWith('/')
    ? name.slice(1)
    : posix.join(posix.dirname(from.slice(1)), name).normalize();
  return `/${[`${path}.js`, `${path}/index.js`].find((each) => !files.has(path) && files.has(each)) ?? path}`;
}

function textOf(files: PluginFiles, name: string): string | undefined {
  const bytes = name.startsWith('/') ? files.get(name.slice(1)) : undefined;
  return bytes && decodeText(bytes)?.text;
}

export function moduleSource(files: PluginFiles, name: string): string | Error {
  if (name === SDK) return guestSource();
  const text = textOf(files, name);
  if (text === undefined) return SHIMS.get(name) ?? new Error(refusal(name));
  if (name.endsWith('.json'))
    return `export default JSON.parse(${JSON.stringify(text)}); export const __whole = true;`;
  return isCommonJs(text) ? asModule(files, name, text) : text;
}

/** An ES module's `import` and `export` are errors in a function. The text is only parsed here, and never run. */
function isCommonJs(text: string): boolean {
  if (!/\bmodule\.exports\b|\bexports[.[]/.test(text)) return false;
  try {
    compileFunction(text);
    return true;
  } catch {
    return false;
  }
}

/**
 * Wraps CommonJS, which Lokus's build writes, as an ES module. Required modules are imported first,
 * and line numbers stay the same.
 */
function asModule(files: PluginFiles, name: string, text: string): string {
  const asked = new Set(
    [...text.matchAll(/\brequire\(\s*["']([^"'\n]+)["']\s*\)/g)].map(([, each = '']) => each),
  );
  const known = [...asked].filter((each) => {
    const resolved = resolveModule(files, name, each);
    return (
      resolved === SDK ||
      SHIMS.has(resolved) ||
      (resolved.startsWith('/') && files.has(resolved.slice(1)))
    );
  });
  return `const __module = { exports: {} }; (function (module, exports, require) { ${text}
}).call(__module.exports, __module, __module.exports, (name) => {
  const found = new Map([${known.map((each, index) => `[${JSON.stringify(each)}, __${index}]`).join()}]).get(name);
  if (!found) throw new Error(${JSON.stringify(refusal('%'))}.replace('%', name));
  return found.__whole ? found.default : found;
});
${known.map((each, index) => `import * as __${index} from ${JSON.stringify(each)};`).join('\n')}
export default __module.exports; export const __whole = true;`;
}

/** QuickJS says only "not a function", so this appends the plugin's source line, which names what is missing. */
export function withSourceLine(files: PluginFiles, given: unknown, stack: unknown): string {
  // Both come from the plugin, and may be anything.
  const error = typeof given === 'string' ? given : JSON.stringify(given);
  if (!/^TypeError: (not a (function|constructor)|cannot read property)/.test(error)) return error;
  const [, name = '', line, column = 1] =
    /[( ](\/[^\n:]+):(\d+)(?::(\d+))?/.exec(
      typeof stack === 'string' ? stack.slice(0, 2000) : '',
    ) ?? [];
  const code = textOf(files, name)?.split('\n')[Number(line) - 1];
  if (code === undefined) return error;
  const start = code.length > 120 ? Math.max(0, Number(column) - 60) : 0;
  return `${error}, at ${name.slice(1)}:${line}: ${code.slice(start, start + 120).trim()}`;
}
