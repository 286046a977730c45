import { printable } from '../../src/data/data';
import type { ReportLinks } from '../../src/data/link-data';
import { nameOf } from '../../src/data/link-graph';
import { routeText } from '../parts/typed';

export interface Label {
  name: string;
  /** Set if another file has the same name: its route, or its folder if the route is the same too. */
  place?: string;
}

export type LabelOf = (file: number) => Label;

export function labelsIn({ paths, routes }: ReportLinks): LabelOf {
  const counts = new Map<string, number>();
  const keysOf = (file: number, name: string) => [name, `${name}/${routes[file]}`] as const;
  paths.forEach((path, file) => {
    for (const key of keysOf(file, nameOf(path))) counts.set(key, (counts.get(key) ?? 0) + 1);
  });
  return (file) => {
    const path = paths[file] ?? '';
    const name = nameOf(path);
    const [isNameShared, isRouteShared] = keysOf(file, name).map((key) => counts.get(key) !== 1);
    const route = isRouteShared ? '' : routeText(routes[file] ?? '');
    const place = isNameShared ? route || path.slice(0, -name.length - 1) : '';
    return { name: printable(name), place: printable(place) || undefined };
  };
}
