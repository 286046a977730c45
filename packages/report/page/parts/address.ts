import { useEffect, useState } from 'preact/hooks';

const KEYS = [
  'view',
  'route',
  'find',
  'depth',
  'flip',
  'rule',
  'severity',
  'within',
  'file',
  'theme',
] as const;

/** The page's view state. It is stored in the URL hash, so that a link reopens the same view. */
export type Address = Partial<Record<(typeof KEYS)[number], string>>;

export interface Navigation {
  address: Address;
  /** The link to this view with some changes. An empty value removes a key. */
  linkTo: (changes: Address) => string;
  /** Changes the address without adding an entry to the browser's history. */
  adjust: (changes: Address) => void;
}

function readAddress(): Address {
  const given = new URLSearchParams(location.hash.slice(1));
  return Object.fromEntries(KEYS.map((key) => [key, given.get(key) ?? undefined]));
}

function hashOf(address: Address): string {
  const pairs = KEYS.flatMap((key) => (address[key] ? [[key, address[key]]] : []));
  return `#${new URLSearchParams(pairs.length > 0 ? pairs : { view: 'subspaces' }).toString()}`;
}

export function useNavigation(): Navigation {
  const [address, setAddress] = useState(readAddress);
  useEffect(() => {
    const follow = () => setAddress(readAddress());
    addEventListener('hashchange', follow);
    follow();
    return () => removeEventListener('hashchange', follow);
  }, []);
  return {
    address,
    linkTo: (changes) => hashOf({ ...address, ...changes }),
    adjust(changes) {
      const next = { ...address, ...changes };
      setAddress(next);
      try {
        history.replaceState(null, '', hashOf(next));
      } catch {
        // Safari throws on too many calls, as when a key is held down. The next call catches up.
      }
    },
  };
}
