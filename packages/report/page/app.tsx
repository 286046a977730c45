import { useLayoutEffect, useMemo } from 'preact/hooks';
import { count, formatNumber, printable, type ReportData } from '../src/data/data';
import { LinkGraph } from '../src/data/link-graph';
import { AbsentNotice } from './parts/absent';
import { type Navigation, useNavigation } from './parts/address';
import { Icon } from './parts/icons';
import type { Outline } from './parts/outline';
import { Time } from './parts/parts';
import { Images } from './parts/thumbnail';
import type { ViewProps } from './parts/view';
import { LinksView } from './links/view';
import { DiskView } from './sheets/disk';
import { FindingsView } from './sheets/findings';
import { PicturesView } from './sheets/pictures';
import { ProfileView } from './sheets/profile';
import { StaleView } from './sheets/stale';
import { SubspacesView } from './subspaces/view';

const VIEWS = [
  { id: 'subspaces', label: 'Subspaces', View: SubspacesView },
  { id: 'pictures', label: 'Pictures', View: PicturesView },
  { id: 'findings', label: 'Findings', View: FindingsView },
  { id: 'links', label: 'Links', View: LinksView },
  { id: 'stale', label: 'Stale', View: StaleView },
  { id: 'disk', label: 'Disk', View: DiskView },
  { id: 'profile', label: 'Profile', View: ProfileView },
] as const;

export function App({ data, outline }: { data: ReportData; outline: Outline }) {
  const navigation = useNavigation();
  const { address, linkTo } = navigation;
  const current = VIEWS.find(({ id }) => id === address.view) ?? VIEWS[0];
  const counts: Partial<Record<string, number>> = {
    subspaces: outline.root.totals.subspaces,
    findings: data.check.errors + data.check.warnings,
    links: data.links.errors + data.links.warnings,
    stale: outline.root.totals.stale,
  };
  const graph = useMemo(() => {
    let made: LinkGraph | undefined;
    return () => (made ??= new LinkGraph(data.links));
  }, []);
  const props: ViewProps = { data, outline, graph, ...navigation };
  return (
    <div class="page">
      <header>
        <div class="heading">
          <h1>{printable(data.name)}</h1>
          <Verdict {...props} />
          <LinkVerdict {...props} />
          <p class="made">
            Omoospace, {data.layout} layout · <Time seconds={data.made} />
          </p>
          <ThemeSwitch {...navigation} />
        </div>
        <nav aria-label="Views">
          {VIEWS.map(({ id, label }) => (
            <a
              key={id}
              href={linkTo({ view: id })}
              aria-current={id === current.id ? 'page' : undefined}
            >
              {label}
              {counts[id] ? <span class="tally">{formatNumber(counts[id])}</span> : null}
            </a>
          ))}
        </nav>
        <AbsentNotice {...props} view={current.id} />
      </header>
      <main key={current.id} class={current.id}>
        <Images.Provider value={data.thumbnails?.images ?? []}>
          <current.View {...props} />
        </Images.Provider>
      </main>
    </div>
  );
}

function Verdict({ data, linkTo }: ViewProps) {
  const { errors, warnings, baselined } = data.check;
  const tone = errors > 0 ? 'error' : warnings > 0 ? 'warning' : 'fine';
  const found = [errors > 0 && count(errors, 'error'), warnings > 0 && count(warnings, 'warning')];
  return (
    <a class={`verdict ${tone}`} href={linkTo({ view: 'findings', rule: '', severity: '' })}>
      <Icon name={tone} />
      {found.filter(Boolean).join(', ') || (baselined > 0 ? 'No new findings' : 'No findings')}
    </a>
  );
}

/** Shown separately, so that a clean check of names does not suggest that the scenes open. */
function LinkVerdict({ data: { links }, linkTo }: ViewProps) {
  return links.errors > 0 ? (
    <a class="verdict error" href={linkTo({ view: 'links', file: '' })}>
      <Icon name="error" />
      {count(links.errors, 'error')} in links
    </a>
  ) : null;
}

function ThemeSwitch({ address: { theme }, adjust }: Navigation) {
  const chosen = theme === 'dark' || theme === 'light' ? theme : '';
  useLayoutEffect(() => void (document.documentElement.style.colorScheme = chosen), [chosen]);
  const flip = () => {
    const system = matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light';
    const next = (chosen || system) === 'dark' ? 'light' : 'dark';
    adjust({ theme: next === system ? '' : next });
  };
  return (
    <button
      class="theme"
      onClick={flip}
      aria-label="Switch between light and dark"
      title="Light or dark"
    >
      <Icon name="theme" />
    </button>
  );
}
