import type { ReportData } from '@omoospace/core/report';
import type { Navigation } from './address';
import type { Outline } from './subspaces/outline';

export interface ViewProps extends Navigation {
  data: ReportData;
  outline: Outline;
}
