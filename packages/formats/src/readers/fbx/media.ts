import { pastLimit } from '../../bytes/flaw';
import type { Text } from '../../syntax/encodings';
import { type OnLink, isAbsolute, linkAt, slashed } from '../../format/format';

/** A Video, an Audio, a Texture, or a Cache of vertices. A texture names its video's file once more. */
export interface MediaRecord {
  relative?: Text;
  absolute?: Text;
  /** Copies of both paths among the properties. */
  copies: Text[];
  isEmbedded?: boolean;
}

export const MEDIA_RECORD_NAME = /^(Video|Audio|Texture|Cache)$/;

/** Collects all media before reporting, since a later entry may show that an earlier file is embedded. */
export class Media {
  private readonly all: MediaRecord[] = [];

  add(): MediaRecord {
    if (this.all.length > 100_000) throw pastLimit('it has over 100,000 textures', 'Split it.');
    const medium = { copies: [] };
    this.all.push(medium);
    return medium;
  }

  report(found: OnLink): void {
    const namesOf = ({ relative, absolute }: MediaRecord) =>
      [relative, absolute].filter((name): name is Text => !!name?.value);
    const embedded = new Set(
      this.all.flatMap((medium) =>
        medium.isEmbedded ? namesOf(medium).map(({ value }) => value) : [],
      ),
    );
    for (const medium of this.all) {
      const [first, ...rest] = namesOf(medium);
      if (!first || namesOf(medium).some(({ value }) => embedded.has(value))) continue;
      const path = slashed(first.value);
      // Importers then try the absolute path, and last the file's own folder.
      const beside = path.slice(path.lastIndexOf('/') + 1);
      const others = [...new Set([...rest.map(({ value }) => slashed(value)), beside])];
      found(linkAt(first, { others: others.filter((other) => other !== path) }));
      for (const copy of [...rest, ...medium.copies])
        if (slashed(copy.value) === path || isAbsolute(slashed(copy.value)))
          found(linkAt(copy, { isCopy: true }));
    }
  }
}

export function setPathOn(medium: MediaRecord, key: string, name: Text): void {
  if (/^(RelativeFilename|CacheFileName)$/.test(key)) medium.relative = name;
  else if (/^(File[Nn]ame|CacheAbsoluteFileName)$/.test(key)) medium.absolute = name;
}
