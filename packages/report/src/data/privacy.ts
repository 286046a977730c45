// A report is made to be sent, so it leaves out what is nobody else's business.
import { cached, withoutLogins } from '@omoospace/core/base';
import {
  AUDIO_FORMATS,
  formatOf,
  IMAGE_FORMATS,
  isArtFormat,
  VIDEO_FORMATS,
} from '@omoospace/core/names';
import type { Graph } from '@omoospace/graph';
import type { ReportData } from './data';
import { HIDDEN, PrivateFolders } from './private-folders';

const ADDRESS = /(?<![\p{L}\p{N}._%+-])[\p{L}\p{N}._%+-]+@[\p{L}\p{N}-]+(?:\.[\p{L}\p{N}-]+)+/gu;
/** People write these. Other texts have the names of files, such as `Icon@2x.png` and `Hero@Walk.fbx`. */
const PROSE = new Set(['profile', 'title', 'description', 'status']);

/** Changes `data`, whose texts may each quote a path or a profile. */
export function withoutPrivate(data: ReportData, graph: Graph): ReportData {
  const folders = new PrivateFolders(graph);
  // A copy, since the model owns the profile.
  const profile = structuredClone(data.profile);
  const known = profile.creators.flatMap(({ email }) => (email?.includes('@') ? email : []));
  for (const creator of profile.creators) delete creator.email;
  const hide = (text: string, isProse: boolean) => {
    const shown = withoutLogins(folders.hideIn(text));
    if (!shown.includes('@')) return shown;
    const rest = known.reduce(
      (each, address) => each.replaceAll(address, `${HIDDEN}@${HIDDEN}`),
      shown,
    );
    return rest.replace(ADDRESS, (found) => withoutAddress(found, isProse));
  };
  const visit = (value: object, isProse: boolean) => {
    const own = value as Record<string, unknown>;
    for (const key of Object.keys(own)) {
      const each = own[key];
      if (typeof each === 'string') own[key] = hide(each, isProse || PROSE.has(key));
      else if (each && typeof each === 'object' && key !== 'images')
        visit(each, isProse || PROSE.has(key));
    }
  };
  const hidden = { ...data, profile };
  visit(hidden, false);
  hidden.links.paths = numberTwins(hidden.links.paths);
  return hidden;
}

const isFormat = (ending: string) => {
  const format = formatOf(`.${ending}`);
  return (
    isArtFormat(format) ||
    [IMAGE_FORMATS, VIDEO_FORMATS, AUDIO_FORMATS].some((all) => all.has(format))
  );
};

/** `found` has the form of an address. In a file's name, the extension is no part of it. */
function withoutAddress(found: string, isProse: boolean): string {
  const labels = found.slice(found.indexOf('@') + 1).split('.');
  // In prose `.ai` and `.ma` are countries.
  const isExtension = (label: string, at: number) =>
    at > 0 && isFormat(label) && !(isProse && label.length === 2);
  const cut = labels.findIndex(isExtension);
  const domain = cut < 0 ? labels : labels.slice(0, cut);
  if (!domain.slice(1).some((label) => /^\p{L}{2,}(-|$)/u.test(label))) return found;
  return [`${HIDDEN}@${HIDDEN}`, ...labels.slice(domain.length)].join('.');
}

/** Two files may now have one path, and the page's address names a file by that. */
function numberTwins(paths: readonly string[]): string[] {
  const seen = new Map<string, { times: number }>();
  return paths.map((path) => {
    const times = path.includes(HIDDEN) ? ++cached(seen, path, () => ({ times: 0 })).times : 1;
    return times > 1 ? `${path} (${times})` : path;
  });
}
