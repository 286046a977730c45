import type { ReportData } from '../../src/data/data';
import type { LinkGraph } from '../../src/data/link-graph';
import type { Navigation } from './address';
import type { Outline } from './outline';

export interface ViewProps extends Navigation {
  data: ReportData;
  outline: Outline;
  /** Built on first use, since most readers never need it. */
  graph: () => LinkGraph;
}
