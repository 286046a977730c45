import { flag, type Format, linkAt } from '../format/format';
import { guess } from '../format/guess';
import { framesIn, RANGES } from '../format/tokens';
import { pathsOfUrl, urlLike } from '../syntax/urls';
import { walkXml } from '../syntax/xml';

/** The XML of Final Cut Pro 7, which Premiere Pro and Resolve write too. */
export const xmeml: Format = {
  name: 'xmeml',
  extensions: ['xml'],
  holdsControls: true,
  tokens: RANGES,
  // UTF-16 has a zero beside each letter.
  recognises: (bytes) =>
    /<([a-z][\w:.-]*)/i.exec(
      bytes
        .read(0, 4096)
        .toString('latin1')
        .replace(/\0|<!--[^]*?-->/g, ''),
    )?.[1] === 'xmeml',
  read(bytes, found) {
    walkXml(bytes, { root: /^xmeml$/, what: 'Final Cut Pro 7 XML' }, (element) => {
      const url = element.name === 'pathurl' ? element.text() : undefined;
      if (!url) return guess(found, element.fileLikeText(), element.name);
      const [path, ...others] = pathsOfUrl(url.value);
      // The format has only absolute URLs.
      const needsAbsolute = flag(/^file:/i.test(url.value));
      found(
        linkAt(url, { path, others, numbers: framesIn(path), needsAbsolute }, (next) =>
          urlLike(url.value, path, next, true),
        ),
      );
    });
  },
};
