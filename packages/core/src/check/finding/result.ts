import type { Finding } from './rule';

export interface Verdict {
  /** False with any error, and with more warnings than `maxWarnings`. */
  passed: boolean;
  errors: number;
  warnings: number;
  maxWarnings?: number;
  /** How many findings the baseline hides. `mended` counts its entries that no longer occur. */
  baselined: number;
  mended: number;
}

export interface Summary extends Verdict {
  /** How many names the scan saw. */
  files: number;
  folders: number;
  /** How many of those files are units, which it did not enter. */
  units: number;
}

export interface CheckResult {
  findings: Finding[];
  summary: Summary;
}
