import type { Text } from '../syntax/encodings';
import { unescapeXml, walkXml } from '../syntax/xml';
import { flag, type Format, linkAt, slashed } from '../format/format';

/** In the order that Premiere Pro can rely on them. Peak files and conformed audio are made anew. */
const PATHS = ['RelativePath', 'FilePath', 'ActualMediaFilePath'];

export const premiere: Format = {
  name: 'prproj',
  extensions: ['prproj'],
  mayBeCompressed: true,
  read(bytes, found) {
    const fields = new Map<string, Text | undefined>();
    walkXml(bytes, { root: /^PremiereData$/, what: 'Premiere Pro project' }, (element) => {
      const { name, parent } = element;
      if (parent?.name === 'Media' && (PATHS.includes(name) || name.startsWith('Is')))
        fields.set(name, element.text());
      if (name !== 'Media') return;
      // A number stands for a title, a matte or the like.
      const [first, ...rest] = PATHS.flatMap((key) => fields.get(key) ?? []).filter(
        ({ value }) => !/^\d+$/.test(value),
      );
      const isSet = (key: string) => fields.get(key)?.value === 'true';
      const relative = fields.get('RelativePath');
      const [path, ...others] = new Set(
        [first, ...rest].flatMap((text) => {
          if (text !== relative || rest.length === 0) return slashed(text?.value ?? '');
          // It is escaped twice. For a file on another drive it climbs to that drive's letter, which leads nowhere.
          const own = slashed(unescapeXml(text?.value ?? ''));
          return /\.\.\/[a-z]:\//i.test(own) ? [] : own;
        }),
      );
      const shape = isSet('IsNumberedStills') ? 'numbered' : undefined;
      if (first)
        found(
          linkAt(
            { value: first.value },
            { path, others, shape, isOptional: flag(isSet('IsProxy')) },
          ),
        );
      fields.clear();
    });
  },
};
