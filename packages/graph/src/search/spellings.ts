// The other ways in which a text may write a name, each turned into the plain one.

const ENTITIES: Record<string, string> = { amp: '&', apos: "'", quot: '"', lt: '<', gt: '>' };

/** Folded, and with `/`. */
export const searchForm = (text: string) =>
  text
    .normalize()
    .toLowerCase()
    .replace(/[\\/]{2,}|\\/g, '/');

/** As URLs, XML, JSON and shells write a space or an accent. */
export function unescaped(text: string): string {
  return text.replace(
    /(?:%[2-9a-f][\da-f])+|&(amp|apos|quot|lt|gt);|&#(x[\da-f]{1,5}|\d{1,6});|\\u([\da-f]{4})|\\ /gi,
    (escape, entity?: string, code?: string, unit?: string) => {
      if (entity) return ENTITIES[entity.toLowerCase()] ?? escape;
      if (code) return String.fromCodePoint(Number(code.replace(/^x/i, '0x')));
      if (unit) return String.fromCharCode(parseInt(unit, 16));
      return escape === '\\ ' ? ' ' : Buffer.from(escape.replaceAll('%', ''), 'hex').toString();
    },
  );
}

/** For each format, a pattern for references without an extension or a slash, and the paths that they mean. */
const IMPLIED: Record<string, [RegExp, (...found: string[]) => string]> = {
  py: [
    /^[ \t]*(?:from[ \t]+\.*([\w.]*)[ \t]+)?import[ \t]+([\w., ]+)/gm,
    (from = '', names = '') =>
      [from, ...names.split(',').map((name) => `${from}.${name.trim().split(' ')[0]}`)]
        .map((name) => name.split('.').filter(Boolean).join('/'))
        .map((path) => path && `${path}.py\n${path}/`)
        .join('\n'),
  ],
  ocio: [
    /^search_path:((?:.*)(?:\r?\n[ \t]+-.*)*)/gm,
    (paths = '') => paths.replace(/[\w.-]*\w/g, '$&/\n'),
  ],
  otio: [
    /"name_prefix":\s*"([^"]*)",\s*"name_suffix":\s*"([^"]*)"/g,
    (start, end) => `${start}#${end}`,
  ],
  ma: [/setAttr "\.cn" -type "string" "([^"]+)"/g, (cache) => `${cache}.xml`],
};

/** A line for each path that the text implies. */
export function impliedPaths(text: string, format: string): string {
  const [pattern, pathOf] = Object.hasOwn(IMPLIED, format) ? (IMPLIED[format] ?? []) : [];
  if (!pattern || !pathOf) return '';
  return [...text.matchAll(pattern)].map((found) => pathOf(...found.slice(1))).join('\n');
}
