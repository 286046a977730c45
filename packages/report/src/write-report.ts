import { extname, join, resolve } from 'node:path';
import { withCommandStyle } from '@omoospace/core/base';
import {
  assertReportPath,
  examine,
  type LoadPlugins,
  type ReportKind,
} from '@omoospace/core/check';
import { realDisk, writeWhole } from '@omoospace/core/disk';
import { readOmoospace } from '@omoospace/core/model';
import { defaultOutputFolder } from '@omoospace/core/plan';
import { type GatherOptions, gatherReport } from './data/gather';
import { htmlOf, MARK } from './html';
import type { WrittenReport } from './report-text';

export interface ReportRequest extends Omit<GatherOptions, 'onThumbnails'> {
  /** An HTML file, or a folder for `report.html`. The default is `dist/<project>` in the Nx workspace. */
  out?: string;
  /** The folder that `out` is relative to. */
  cwd: string;
  /** The omoospace's name in Nx, where that is known. */
  project?: string;
  loadPlugins: LoadPlugins;
}

const PAGE: ReportKind = {
  option: '--out',
  example: 'dist/report.html',
  recognises: (start) => start.includes(MARK),
};

/** Writes the page, whatever the check finds. */
export function writeReport(folder: string, request: ReportRequest): Promise<WrittenReport> {
  // The page is read on other machines too, so its advice names no path.
  const style = { withoutNx: request.withoutNx, projectOption: '' };
  return withCommandStyle(
    () => style,
    () => write(folder, request),
  );
}

async function write(folder: string, request: ReportRequest): Promise<WrittenReport> {
  const omoospace = await examine(await readOmoospace(folder), request.loadPlugins);
  const path = pathOf(omoospace.config.root, request);
  const baselines = [join(omoospace.config.root, omoospace.model.settings.baseline)];
  assertReportPath(path, PAGE, baselines, omoospace.model.top);
  let thumbnails: WrittenReport['thumbnails'];
  const data = await gatherReport(omoospace, request.project, {
    ...request,
    onThumbnails: (made) => (thumbnails = made),
  });
  await writeWhole(path, htmlOf(data), () => assertReportPath(path, PAGE, baselines));
  const { errors, warnings } = data.check;
  return { path, errors, warnings, linkErrors: data.links.errors, thumbnails };
}

function pathOf(root: string, { out, cwd, project }: ReportRequest): string {
  if (!out) return join(defaultOutputFolder(root, project), 'report.html');
  const path = resolve(cwd, out);
  const kind = realDisk.follow(path) ?? (/[/\\]$/.test(out) || !extname(path) ? 'folder' : 'file');
  return kind === 'folder' ? join(path, 'report.html') : path;
}
