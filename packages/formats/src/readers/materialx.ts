import { RelinkError } from '../bytes/edit';
import { tooNew } from '../bytes/flaw';
import { type Element, walkXml } from '../syntax/xml';
import {
  bareOf,
  flag,
  type Format,
  isAbsolute,
  linkAt,
  slashed,
  styledLike,
} from '../format/format';
import { PLACEHOLDERS, TILES, VARIABLES } from '../format/tokens';
import { guess } from '../format/guess';

export const materialX: Format = {
  name: 'mtlx',
  extensions: ['mtlx'],
  tokens: [
    ...TILES,
    [/\{\d*frame\}/, 'frame'],
    ...VARIABLES,
    [/\{[^{}/]+\}|\[[^[\]/]+\]/, 'expression'],
    ...PLACEHOLDERS,
  ],
  read(bytes, found) {
    walkXml(bytes, { root: /^materialx$/, what: 'MaterialX document' }, (element) => {
      const version = element.parent ? undefined : element.attribute('version')?.value;
      if (parseInt(version ?? '') > 1) throw tooNew(`version ${version} of MaterialX`);
      const folder = element.attribute('fileprefix');
      if (folder && /[/\\]$/.test(folder.value))
        found(linkAt(folder, { shape: 'folder', isCopy: true, isBase: true, search: 'anywhere' }));
      const isInclude = element.name === 'include';
      if (!isInclude && element.attributes.get('type')?.text !== 'filename')
        return guess(found, element.attribute('value'), element.attribute('name')?.value);
      const text = element.attribute(isInclude ? 'href' : 'value');
      if (!text) return;
      const own = slashed(text.value);
      // The prefix stands before the value as text, also before an absolute path.
      const prefix = isInclude ? '' : slashed(prefixOf(element));
      const place =
        prefix.endsWith('/') && !isAbsolute(own) ? { bases: [prefix] } : { path: prefix + own };
      // The standard libraries come with each program.
      const isOptional = flag(isInclude && /^libraries\/|^\w+_(defs|ng)\.mtlx$/.test(own));
      const spell = (next: string) => {
        if (prefix === '' || (!place.path && !isAbsolute(next)))
          return styledLike(text.value, next);
        if (place.path && bareOf(next).startsWith(bareOf(prefix)))
          return bareOf(next).slice(bareOf(prefix).length);
        throw new RelinkError(`its fileprefix ${prefix} does not lead to ${next}`);
      };
      found(linkAt(text, { ...place, isOptional, search: 'anywhere' }, spell));
    });
  },
};

function prefixOf(element: Element | undefined): string {
  if (!element) return '';
  if (!element.attributes.has('fileprefix')) return prefixOf(element.parent);
  return element.attribute('fileprefix')?.value ?? '';
}
