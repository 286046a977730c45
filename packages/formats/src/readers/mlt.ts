import type { Bytes } from '../bytes/bytes';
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
  type PlacedLink,
  type Rendering,
  slashed,
  type StoredLink,
} from '../format/format';
import { PRINTF } from '../format/tokens';
import { guess } from '../format/guess';

const FILES = /^((\w+\.)?(resource|luma)|filename|av\.(file|filename)|background_file)$/;
/** With a proxy, `resource` is the proxy, and one of these is the footage. */
const ORIGINALS = /^(kdenlive:originalurl|shotcut:resource)$/;
const COPIES = /^(warp_resource|kdenlive:proxy)$/;
const OUTPUTS = /^(kdenlive:docproperties\.renderurl|target)$/;
const NO_SETTINGS = /^(id|mlt_service|target|resource)$/;
/** What may stand before the path: a speed, or the service that opens it. */
const BEFORE_FILE = /^(-?\d+([.,]\d+)?|plain|avformat(-novalidate)?|consumer|xml|qimage|pixbuf):/;
/** And after it: the first frame, or a speed. */
const AFTER_FILE = /\\?\?(begin[=:]\d+|-?[\d.]+)[^/\\]*$/;
const WITHOUT_FILE = /^(colou?r|noise|tone|count|blipflash|qtext|frei0r\..*)$/;
/** The wipes that come with the editor. */
const STOCK = /^%|^luma\d+\.pgm$|\/(share|Resources|data)\/(kdenlive|mlt[^/]*|shotcut)?\/?lumas\//;

/** `isMelt` is false for Kdenlive, which mends a project's root and the paths in its titles as it opens it. */
const formatFor = (name: string, isMelt: boolean): Format => ({
  name,
  extensions: [name],
  tokens: [...PRINTF, [/(?<=^|\/)\.all(?=\.\w+$)/, 'text']],
  read(bytes, found) {
    walkServices(bytes, (service, properties) => {
      if (!service.parent) found(rootOf(service));
      report(service, properties, isMelt, found);
    });
  },
  rendering(bytes) {
    const rendering: Rendering = { isMovie: true, proxies: [] };
    walkServices(bytes, (service, properties) => {
      const textOf = (name: string) => properties.get(name)?.text() ?? service.attribute(name);
      const names = namesOf(service, properties);
      if (service.name === 'consumer')
        rendering.settings ??= names.flatMap((name) =>
          NO_SETTINGS.test(name) ? [] : `${name}=${textOf(name)?.value ?? ''}`,
        );
      const original = originalBehindProxy(names, textOf);
      const proxy = textOf('resource');
      if (original && proxy) rendering.proxies?.push([pathIn(proxy), pathIn(original)]);
    });
    return rendering;
  },
});

type Properties = ReadonlyMap<string, Element>;

function walkServices(bytes: Bytes, visit: (service: Element, properties: Properties) => void) {
  const properties = new Map<Element | undefined, Map<string, Element>>();
  walkXml(
    bytes,
    { root: /^(mlt|westley|playlist|tractor|producer)$/, what: 'MLT or Kdenlive project' },
    (element) => {
      if (element.name !== 'property') {
        visit(element, properties.get(element) ?? new Map());
        return void properties.delete(element);
      }
      const own = properties.get(element.parent) ?? new Map<string, Element>();
      if (own.size < 1000) own.set(element.attributes.get('name')?.text ?? '', element);
      properties.set(element.parent, own);
    },
  );
}

const namesOf = (service: Element, properties: Properties) => [
  ...new Set([...properties.keys(), ...service.attributes.keys()]),
];

const pathIn = (text: Text | undefined) =>
  slashed((text?.value ?? '').replace(BEFORE_FILE, '').replace(AFTER_FILE, ''));

function originalBehindProxy(names: readonly string[], textOf: (name: string) => Text | undefined) {
  const original = names.flatMap((name) => (ORIGINALS.test(name) ? (textOf(name) ?? []) : []))[0];
  const resource = textOf('resource')?.value.replace(BEFORE_FILE, '');
  const proxy = textOf('kdenlive:proxy')?.value;
  return textOf('shotcut:proxy') || (proxy && resource?.endsWith(proxy)) ? original : undefined;
}

export const kdenlive = formatFor('kdenlive', false);
export const mlt = formatFor('mlt', true);

function report(service: Element, properties: Properties, isMelt: boolean, found: OnLink): void {
  const textOf = (name: string) => properties.get(name)?.text() ?? service.attribute(name);
  if (service.name !== 'filter' && WITHOUT_FILE.test(textOf('mlt_service')?.value ?? '')) return;
  const names = namesOf(service, properties);
  const hasProxy = originalBehindProxy(names, textOf);
  // Kdenlive writes this copy of the subtitles anew each time that it opens the project.
  const isScratch = (path: string) =>
    properties.has('internal_added') && /\/\d+(-\d+)?\.(srt|ass)$/.test(path);
  const add = (text: Text | undefined, more: Partial<StoredLink>) => {
    const path = pathIn(text);
    if (
      text &&
      /^[^+<\n][^\n]*\.[a-z]\w{0,11}$/i.test(path) &&
      !STOCK.test(path) &&
      !isScratch(path)
    )
      found(
        fromRoot(
          topOf(service),
          isMelt,
          linkAt(text, { path, ...more }, between(text.value, BEFORE_FILE, AFTER_FILE)),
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
    else if (properties.has(name))
      guess(
        (link) => found(fromRoot(topOf(service), isMelt, link)),
        properties.get(name)?.fileLikeText(),
        name,
      );
  }
  // melt does not put the root before these paths.
  for (const image of imagesInTitle(properties.get('xmldata'))) {
    const isRelative = !isAbsolute(slashed(image.value));
    const unrooted = isMelt && isRelative && { bases: [], startsElsewhere: true as const };
    add(image, { needsAbsolute: flag(isMelt || !isRelative), ...unrooted });
  }
}

const topOf = (element: Element): Element => (element.parent ? topOf(element.parent) : element);

/** Without a root, paths start from the file's folder. An empty or relative one starts from the working directory. */
function rootOf(top: Element): PlacedLink {
  const raw = top.attribute('root')?.value ?? '.';
  const rewrite = (path: string) => {
    if (path !== '.' && !isAbsolute(path)) throw new RelinkError('its root cannot be relative');
    return [top.withAttribute('root', path === '.' ? '' : path)];
  };
  return {
    raw,
    role: 'input',
    path: slashed(raw),
    shape: 'folder',
    isCopy: true,
    isBase: true,
    rewrite,
  };
}

/** Kdenlive starts from the file's folder once the project is no longer at its root. melt never does. */
function fromRoot(top: Element, isMelt: boolean, link: PlacedLink): PlacedLink {
  const root = top.attribute('root')?.value;
  if (link.bases || !top.attributes.has('root')) return link;
  if (!isMelt) return root ? { ...link, bases: [slashed(root), '.'] } : link;
  const startsElsewhere = flag(link.role === 'input' && !isAbsolute(link.path));
  if (root) return { ...link, bases: [slashed(root)], startsElsewhere };
  const rewrite = (path: string) => [
    ...(link.rewrite?.(path) ?? []),
    top.withAttribute('root', ''),
  ];
  return { ...link, ...(startsElsewhere && { bases: [], startsElsewhere }), rewrite };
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
