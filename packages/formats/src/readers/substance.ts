import { type Format, linkAt } from '../format/format';
import { guess } from '../format/guess';
import { TILES } from '../format/tokens';
import type { Text } from '../syntax/encodings';
import { walkXml } from '../syntax/xml';

/** The package itself, and those that come with Designer. */
const NO_FILE = /^(\?himself$|sbs:\/\/)/;

export const substance: Format = {
  name: 'sbs',
  extensions: ['sbs'],
  tokens: [[/\$\(udim\)/i, 'udim'], ...TILES],
  read(bytes, found) {
    let linked: Text | undefined;
    let isImported = false;
    walkXml(bytes, { root: /^package$/, what: 'Substance package' }, (element) => {
      const { name } = element;
      const parent = element.parent?.name ?? '';
      const text = element.attribute('v');
      if (name === 'filename' && /^(dependency|externalcopy)$/.test(parent)) {
        if (text && !NO_FILE.test(text.value)) found(linkAt(text));
      } else if (name === 'filepath' && parent.startsWith('resource')) linked = text;
      else if (name === 'source' && parent.startsWith('resource')) isImported = true;
      else if (/^resource(Scene)?$/.test(name)) {
        // The path of an imported resource is only where it came from.
        if (isImported) guess(found, linked);
        else if (linked && !NO_FILE.test(linked.value)) found(linkAt(linked));
        linked = undefined;
        isImported = false;
      } else guess(found, text, name);
    });
  },
};
