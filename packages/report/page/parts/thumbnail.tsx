import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import { type Picture, PLACEHOLDERS, printable } from '../../src/data/data';
import { Icon } from './icons';

/** The page's JPEGs, in base64. */
export const Images = createContext<readonly string[]>([]);

/** The picture of the item at `path`, or a placeholder that says why there is none. */
export function Thumbnail({ picture, path = '' }: { picture?: Picture; path?: string }) {
  const images = useContext(Images);
  const name = printable(path.slice(path.lastIndexOf('/') + 1));
  if (typeof picture === 'number')
    return (
      <span class="thumbnail">
        <img src={`data:image/jpeg;base64,${images[picture]}`} alt={name} loading="lazy" />
      </span>
    );
  return (
    <span class="thumbnail placeholder">
      <Icon name={picture === 'damaged' ? 'warning' : 'sequence'} />
      {picture ? PLACEHOLDERS[picture] : 'No render yet'}
    </span>
  );
}
