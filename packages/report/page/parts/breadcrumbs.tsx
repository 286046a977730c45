import { printable } from '../../src/data/data';
import { ancestorsOf, type Node } from './outline';

/** A route in which each ancestor is a link. */
export function Breadcrumbs({ to, linkOf }: { to: Node; linkOf: (route: string) => string }) {
  return (
    <ol class="trail" aria-label="Route">
      {ancestorsOf(to).map(({ route, subspace }) => (
        <li key={route}>
          <a href={linkOf(route)}>{printable(subspace.name)}</a>
        </li>
      ))}
      <li>{printable(to.subspace.name)}</li>
    </ol>
  );
}
