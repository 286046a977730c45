import { pastLimit } from '../bytes/flaw';
import { readOnly } from '../syntax/encodings';
import { unescapeXml, walkXml } from '../syntax/xml';
import { flag, type Format, linkAt, type PlacedLink, slashed } from '../format/format';
import { guess } from '../format/guess';

/** What a Media element holds. Peak files and conformed audio lie elsewhere, and are made anew. */
interface Media {
  /** There may be several, of which the first is the likeliest. */
  relative: string[];
  absolute: string[];
  isProxy?: boolean;
  /** The id of its VideoStream. */
  stream?: string;
}

/** The paths of media, of caches, and of where the project itself was last saved. */
const NO_GUESS = /^(Relative|(ActualMedia|Peak)?File|ConformedAudio)Path$|Name$|lastknowngood/i;
const MAX_MEDIA = 100_000;
const MAX_PATHS = 8;
/** All paths are held until the end, where the streams are known. */
const MAX_CHARACTERS = 2 ** 24;

export const premiere: Format = {
  name: 'prproj',
  extensions: ['prproj'],
  mayBeCompressed: true,
  read(bytes, found) {
    const all = [] as Media[];
    const stills = new Set<string | undefined>();
    let media: Media = { relative: [], absolute: [] };
    let held = 0;
    const add = (paths: string[], path = '') => {
      // A number stands for a title, a matte or the like.
      if (/^\d*$/.test(path) || paths.length === MAX_PATHS) return;
      if ((held += path.length) > MAX_CHARACTERS)
        throw pastLimit('it has over 16 MiB of paths', 'Split it.');
      paths.push(path);
    };
    walkXml(bytes, { root: /^PremiereData$/, what: 'Premiere Pro project' }, (element) => {
      const { name, parent } = element;
      if (!NO_GUESS.test(name)) guess(found, readOnly(element.fileLikeText()), name);
      // A stream is a separate element, before or after its Media.
      if (name === 'IsNumberedStills' && element.text()?.value === 'true')
        stills.add(parent?.attribute('ObjectID')?.value ?? '');
      else if (name === 'Media') {
        if (media.relative.length + media.absolute.length > 0) all.push(media);
        media = { relative: [], absolute: [] };
      } else if (parent?.name === 'Media') {
        if (name === 'VideoStream') media.stream = element.attribute('ObjectRef')?.value;
        else if (name === 'IsProxy') media.isProxy = element.text()?.value === 'true';
        else if (name === 'RelativePath') add(media.relative, element.text()?.value);
        else if (/^(ActualMedia)?FilePath$/.test(name)) add(media.absolute, element.text()?.value);
      }
      if (all.length + stills.size > MAX_MEDIA)
        throw pastLimit('it has over 100,000 clips', 'Split it.');
    });
    for (const each of all) if (!isPreview(each)) found(linkOf(each, stills.has(each.stream)));
  },
};

/** What Premiere Pro has rendered of a timeline, and can render again. */
const isPreview = ({ relative, absolute: [path = ''] }: Media) =>
  relative.length === 0 && /\.PRV[/\\][^/\\]+$/.test(path);

function linkOf({ relative, absolute, isProxy }: Media, isNumbered: boolean): PlacedLink {
  // A relative path is escaped twice. For a file on another drive it climbs to that drive's letter, which leads nowhere.
  const ways = relative
    .map((text) => slashed(unescapeXml(text)))
    .filter((way) => absolute.length === 0 || !/\.\.\/[a-z]:\//i.test(way));
  const [path, ...others] = new Set([...ways, ...absolute.map(slashed)]);
  return linkAt(
    { value: relative[0] ?? absolute[0] ?? '' },
    { path, others, shape: isNumbered ? 'numbered' : undefined, isOptional: flag(isProxy) },
  );
}
