import { printable } from '../../src/data/data';
import { Icon } from './icons';
import type { ViewProps } from './view';

/** What the address asks of its view that the report does not have, as in `subspace “SQ099”`. */
function absentIn({ data, outline, address, graph }: ViewProps, view: string): string | undefined {
  const { route, within, file, rule } = address;
  const subspace = view === 'subspaces' ? route : view === 'disk' ? within : undefined;
  if (address.view && address.view !== view) return `view “${address.view}”`;
  if (subspace && outline.at(subspace).route !== subspace) return `subspace “${subspace}”`;
  if (view === 'links' && file && graph().fileAt(file) === undefined)
    return `link to or from “${file}”`;
  if (view === 'findings' && rule && !data.check.rules.some(({ id }) => id === rule))
    return `finding of the rule “${rule}”`;
  return undefined;
}

/** An address may come from another report, and the view then shows something else. */
export function AbsentNotice({ view, ...props }: ViewProps & { view: string }) {
  const absent = absentIn(props, view);
  return absent ? (
    <p class="notice absent warning" role="alert">
      <Icon name="warning" />
      <span>This report has no {printable(absent)}.</span>
    </p>
  ) : null;
}
