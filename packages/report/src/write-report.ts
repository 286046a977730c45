import { extname, join, resolve } from 'node:path';
import { count, pathFrom, printable, withCommandStyle } from '@omoospace/core/base';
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
import { describeThumbnails } from './thumbnails/thumbnails-text';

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

/** Writes the page, whatever the check finds. Returns a message with its path. */
export function writeReport(folder: string, request: ReportRequest): Promise<string> {
  // The page is read on other machines too, so its advice names no path.
  const style = { withoutNx: request.withoutNx, projectOption: '' };
  return withCommandStyle(
    () => style,
    () => write(folder, request),
  );
}

async function write(folder: string, request: ReportRequest): Promise<string> {
  const omoospace = await examine(await readOmoospace(folder), request.loadPlugins);
  const path = pathOf(omoospace.config.root, request);
  const baselines = [join(omoospace.config.root, omoospace.model.settings.baseline)];
  assertReportPath(path, PAGE, baselines, omoospace.model.top);
  let remarks = '';
  const data = await gatherReport(omoospace, request.project, {
    ...request,
    onThumbnails: (made) => (remarks = describeThumbnails(made)),
  });
  await writeWhole(path, htmlOf(data), () => assertReportPath(path, PAGE, baselines));
  const { errors, warnings } = data.check;
  const found =
    errors + warnings > 0
      ? `${count(errors, 'error')} and ${count(warnings, 'warning')}`
      : 'no findings';
  const links =
    data.links.errors > 0 ? ` The scenes' links have ${count(data.links.errors, 'error')}.` : '';
  return `Wrote ${printable(pathFrom(request.cwd, path) ?? path)} (${found}).${links} Open it in a browser.\n${remarks}`;
}

function pathOf(root: string, { out, cwd, project }: ReportRequest): string {
  if (!out) return join(defaultOutputFolder(root, project), 'report.html');
  const path = resolve(cwd, out);
  const kind = realDisk.follow(path) ?? (/[/\\]$/.test(out) || !extname(path) ? 'folder' : 'file');
  return kind === 'folder' ? join(path, 'report.html') : path;
}
