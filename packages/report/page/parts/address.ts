import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';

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
  'filter',
  'theme',
] as const;

/** The page's view state. It is stored in the URL hash, so that a link reopens the same view. */
export type Address = Partial<Record<(typeof KEYS)[number], string>>;

export interface Navigation {
  address: Address;
  /** The link to this view with some changes. An empty value removes a key. */
  linkTo: (changes: Address) => string;
  /** Changes the address. With `isStep`, Back returns to the one before. */
  adjust: (changes: Address, isStep?: boolean) => void;
}

/** An entry of the browser's history. */
interface Visit {
  id: number;
  address: Address;
}

function readAddress(): Address {
  const given = new URLSearchParams(location.hash.slice(1));
  return Object.fromEntries(KEYS.map((key) => [key, given.get(key) ?? undefined]));
}

function hashOf(address: Address): string {
  const pairs = KEYS.flatMap((key) => (address[key] ? [[key, address[key]]] : []));
  return `#${new URLSearchParams(pairs.length > 0 ? pairs : { view: 'subspaces' }).toString()}`;
}

/** A link makes an entry with no state. The id must also differ from those before a reload. */
const currentId = () => (typeof history.state === 'number' ? history.state : Math.random());

function record({ id, address }: Visit, isNew = false): void {
  try {
    history[isNew ? 'pushState' : 'replaceState'](id, '', hashOf(address));
  } catch {
    // Safari throws on too many calls, as when a key is held down. The next call catches up.
  }
}

/** A narrow window scrolls as a whole, and a wide one only below the header. */
const scrollers = () => [document.documentElement, document.querySelector('main')];
const places = new Map<number, number[]>();

export function useNavigation(): Navigation {
  const [visit, setVisit] = useState((): Visit => ({ id: currentId(), address: readAddress() }));
  const current = useRef(visit);
  /** Where to scroll once the next visit is drawn. */
  const place = useRef<number[] | undefined>(undefined);
  const go = (next: Visit, isNew?: boolean) => {
    places.set(
      current.current.id,
      scrollers().map((each) => each?.scrollTop ?? 0),
    );
    record(next, isNew);
    setVisit((current.current = next));
  };

  useEffect(() => {
    history.scrollRestoration = 'manual';
    const follow = () => {
      const before = current.current.address;
      // The theme is a choice of the reader, and no step of the history.
      const next = { id: currentId(), address: { ...readAddress(), theme: before.theme } };
      const isElsewhere = (['view', 'file'] as const).some(
        (key) => (next.address[key] ?? '') !== (before[key] ?? ''),
      );
      place.current = places.get(next.id) ?? (isElsewhere ? [0, 0] : undefined);
      go(next);
    };
    addEventListener('popstate', follow);
    // The address may have changed since the first drawing.
    go({ id: visit.id, address: readAddress() });
    return () => removeEventListener('popstate', follow);
  }, []);
  useLayoutEffect(() => {
    place.current?.forEach((top, at) => scrollers()[at]?.scrollTo({ top }));
    place.current = undefined;
  }, [visit]);

  return {
    address: visit.address,
    linkTo: (changes) => hashOf({ ...visit.address, ...changes }),
    adjust(changes, isStep = false) {
      const { id, address } = current.current;
      go({ id: isStep ? Math.random() : id, address: { ...address, ...changes } }, isStep);
    },
  };
}
