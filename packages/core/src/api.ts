import { check, type CheckOptions, type CheckResult } from './check/check';
import { describeTree, type SubspaceNode } from './model/tree';
import { readForCheck, readOmoospace } from './omoospace';
import { type ExportedPackage, exportPackages } from './package/export';
import type { ExportOptions } from './package/export-plan';
import { Router } from './routes/route-of-path';
import { readFingerprint } from './scan/fingerprint';

// Each takes the omoospace's folder, or any folder in it.

/** The findings of every rule that is on, less those in the baseline, in a stable order. */
export async function checkOmoospace(
  folder: string,
  options: CheckOptions = {},
): Promise<CheckResult> {
  return check((await readForCheck(folder)).model, options);
}

/** The top subspaces, each with its children. */
export async function readSubspaceTree(folder: string): Promise<SubspaceNode[]> {
  return describeTree((await readOmoospace(folder)).model);
}

/** A hash that changes whenever the findings may have. */
export function fingerprint(folder: string): Promise<string> {
  return readFingerprint(folder);
}

/** Writes the packages that the profile declares. */
export async function exportOmoospace(
  folder: string,
  options: ExportOptions,
): Promise<ExportedPackage[]> {
  return exportPackages(await readOmoospace(folder), options);
}

/** The route of a file or a folder, which need not exist yet: `['FilmA', 'SQ020', 'ModelB']`. */
export function routeOf(path: string): string[] {
  return [...new Router().routeOf(path)];
}
