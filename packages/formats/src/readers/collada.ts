import type { Text } from '../syntax/encodings';
import { pathsOfUrl, urlLike } from '../syntax/urls';
import { type Element, walkXml } from '../syntax/xml';
import { type Format, linkAt } from '../format/format';
import { guess } from '../format/guess';

export const collada: Format = {
  name: 'dae',
  extensions: ['dae'],
  holdsControls: true,
  read(bytes, found) {
    walkXml(bytes, { root: /^COLLADA$/, what: 'Collada model' }, (element) => {
      const url = urlIn(element);
      // An asset says where the model once came from.
      if (!url && element.parent?.name !== 'contributor')
        return guess(found, element.fileLikeText(), element.name);
      const file = element.name.startsWith('instance_')
        ? url?.value.replace(/#.*/s, '')
        : url?.value;
      if (!url || !file || file.startsWith('data:')) return;
      // 3ds Max may start a relative path with a separator.
      const [path = '', ...others] = pathsOfUrl(file).map((each) =>
        each.replace(/^\/(?=\.\.?\/)/, ''),
      );
      found(
        linkAt(
          url,
          { path, others },
          (next) => urlLike(file, path, next, true) + url.value.slice(file.length),
        ),
      );
    });
  },
};

/** Outside an image, `init_from` holds an id. An instance may be of something in another file. */
function urlIn(element: Element): Text | undefined {
  const { name, parent } = element;
  if (name.startsWith('instance_')) {
    const url = element.attribute('url');
    return url && /^[^#]+\.dae(#|$)/i.test(url.value) ? url : undefined;
  }
  const holder = name === 'ref' ? parent : element;
  return holder?.name === 'init_from' && holder.parent?.name === 'image'
    ? element.text()
    : undefined;
}
