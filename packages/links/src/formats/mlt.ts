import { RelinkError } from '../bytes/edit';
import { decode, editOf, type Text } from '../syntax/encodings';
import { partOf } from '../syntax/scanner';
import { type Element, escapeXml, unescapeXml, walkXml } from '../syntax/xml';
import {
  between,
  flag,
  type Format,
  type OnLink,
  isAbsolute,
  linkAt,
  slashed,
  type StoredLink,
} from '../format/format';
import { PRINTF } from '../format/tokens';

const FILES = /^((\w+\.)?(resource|luma)|filename|av\.(file|filename)|background_file)$/;
/** With a proxy, `resource` is the proxy, and one of these is the footage. */
const ORIGINALS = /^(kdenlive:originalurl|shotcut:resource)$/;
const COPIES = /^(warp_resource|kdenlive:proxy)$/;
const OUTPUTS = /^(kdenlive:docproperties\.renderurl|target)$/;
/** What may stand before the path: a speed, or the service that opens it. */
const BEFORE_FILE = /^(-?\d+([.,]\d+)?|plain|avformat(-novalidate)?|consumer|xml|qimage|pixbuf):/;
/** And after it: the first frame, or a speed. */
const AFTER_FILE = /\\?\?(begin[=:]\d+|-?[\d.]+)[^/\\]*$/;
const WITHOUT_FILE = /^(colou?r|noise|tone|count|blipflash|qtext|frei0r\..*)$/;
/** The wipes that come with the editor. */
const STOCK = /^%|^luma\d+\.pgm$|\/(share|Resources|data)\/(kdenlive|mlt[^/]*|shotcut)?\/?lumas\//;

const common: Omit<Format, 'name' | 'extensions'> = {
  tokens: [...PRINTF, [/(?<=^|\/)\.all(?=\.\w+$)/, 'text']],
  read(bytes, found) {
    const properties = new Map<Element | undefined, Map<string, Element>>();
    walkXml(
      bytes,
      { root: /^(mlt|westley|playlist|tractor|producer)$/, what: 'MLT or Kdenlive project' },
      (element) => {
        if (!element.parent) reportRoot(element, found);
        if (element.name !== 'property') {
          report(element, properties.get(element) ?? new Map(), found);
          return void properties.delete(element);
        }
        const own = properties.get(element.parent) ?? new Map<string, Element>();
        if (own.size < 1000) own.set(element.attributes.get('name')?.text ?? '', element);
        properties.set(element.parent, own);
      },
    );
  },
};

export const kdenlive: Format = { name: 'kdenlive', extensions: ['kdenlive'], ...common };
export const mlt: Format = { name: 'mlt', extensions: ['mlt'], ...common };

function report(service: Element, properties: ReadonlyMap<string, Element>, found: OnLink): void {
  const textOf = (name: string) => properties.get(name)?.text() ?? service.attribute(name);
  if (service.name !== 'filter' && WITHOUT_FILE.test(textOf('mlt_service')?.value ?? '')) return;
  const names = [...new Set([...properties.keys(), ...service.attributes.keys()])];
  const original = names.flatMap((name) => (ORIGINALS.test(name) ? (textOf(name) ?? []) : []))[0];
  const resource = textOf('resource')?.value.replace(BEFORE_FILE, '');
  const proxy = textOf('kdenlive:proxy')?.value;
  const hasProxy = original && (textOf('shotcut:proxy') || (proxy && resource?.endsWith(proxy)));
  // Kdenlive writes this copy of the subtitles anew each time that it opens the project.
  const isScratch = (path: string) =>
    properties.has('internal_added') && /\/\d+(-\d+)?\.(srt|ass)$/.test(path);
  const add = (text: Text | undefined, more: Partial<StoredLink>) => {
    const path = slashed((text?.value ?? '').replace(BEFORE_FILE, '').replace(AFTER_FILE, ''));
    if (
      text &&
      /^[^+<\n][^\n]*\.[a-z]\w{0,11}$/i.test(path) &&
      !STOCK.test(path) &&
      !isScratch(path)
    )
      found(
        linkAt(
          text,
          { path, bases: basesOf(service), ...more },
          between(text.value, BEFORE_FILE, AFTER_FILE),
        ),
      );
  };
  for (const name of names) {
    if (OUTPUTS.test(name) || (service.name === 'consumer' && name === 'resource'))
      add(textOf(name), { role: 'output', isOptional: flag(service.name !== 'consumer') });
    else if (ORIGINALS.test(name)) add(textOf(name), { isCopy: flag(!hasProxy) });
    else if (COPIES.test(name)) add(textOf(name), { isCopy: true });
    // A filter's `filename` may be one that it writes.
    else if (FILES.test(name))
      add(textOf(name), { isOptional: flag(name === 'resource' ? hasProxy : name === 'filename') });
  }
  for (const image of imagesInTitle(properties.get('xmldata'))) add(image, {});
}

/** MLT takes a relative root from the working directory, and an empty one for the file's folder. */
function reportRoot(top: Element, found: OnLink): void {
  const root = top.attribute('root');
  if (!root) return;
  const spell = (path: string) => {
    if (path === '.' || isAbsolute(path)) return path === '.' ? '' : path;
    throw new RelinkError('its root cannot be relative');
  };
  found(linkAt(root, { shape: 'folder', isCopy: true, isBase: true }, spell));
}

/** Kdenlive starts from the file's folder once the project is no longer at its `root`. */
function basesOf(element: Element): string[] | undefined {
  if (element.parent) return basesOf(element.parent);
  const root = element.attribute('root')?.value;
  return root ? [slashed(root), '.'] : undefined;
}

/** A title is XML within XML, so its paths are escaped twice. */
function imagesInTitle(title: Element | undefined): Text[] {
  const content = title?.content ?? { text: '', start: 0, end: 0 };
  const { text } = content;
  const images = text.matchAll(
    /&lt;content((?:(?!&lt;)[^>])*?) url=(?:"|&quot;)(.*?)(?:"|&quot;)/dg,
  );
  return [...images].flatMap((match) => {
    const [from = 0, to = 0] = match.indices?.[2] ?? [];
    const stored = partOf(content, from, to);
    const write = (next: string) => editOf(stored, escapeXml(escapeXml(next, ''), ''));
    const value = unescapeXml(unescapeXml(decode(stored.text)));
    return text.includes('base64=') ? [] : { value, write };
  });
}
