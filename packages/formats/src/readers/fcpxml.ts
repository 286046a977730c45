import { tooNew } from '../bytes/flaw';
import { pathsOfUrl, urlLike } from '../syntax/urls';
import { walkXml } from '../syntax/xml';
import { flag, type Format, linkAt } from '../format/format';
import { guess } from '../format/guess';
import { framesIn, RANGES } from '../format/tokens';

/** An effect's `src` is a template that Final Cut Pro finds by itself. */
const ATTRIBUTES = new Map([
  ['asset', 'src'],
  ['media-rep', 'src'],
  ['locator', 'url'],
]);

export const fcpxml: Format = {
  name: 'fcpxml',
  extensions: ['fcpxml'],
  holdsControls: true,
  tokens: RANGES,
  read(bytes, found) {
    walkXml(bytes, { root: /^fcpxml$/, what: 'FCPXML document' }, (element) => {
      const version = element.parent ? undefined : element.attribute('version')?.value;
      if (parseInt(version ?? '') > 1) throw tooNew(`version ${version} of FCPXML`);
      const url = element.attribute(ATTRIBUTES.get(element.name) ?? '');
      if (!url) return guess(found, element.attribute('value'), element.attribute('key')?.value);
      const [path, ...others] = pathsOfUrl(url.value);
      const isProxy = element.attribute('kind')?.value === 'proxy-media';
      found(
        linkAt(url, { path, others, numbers: framesIn(path), isOptional: flag(isProxy) }, (next) =>
          urlLike(url.value, path, next, true),
        ),
      );
    });
  },
};
