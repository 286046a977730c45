import { resolve } from 'node:path';
import type { ExecutorContext } from '@nx/devkit';
import { askAt, withProgress } from '@omoospace/core/base';
import {
  exportOmoospace,
  type ExportOptions,
  formatExport,
  formatExportFailure,
} from '@omoospace/packaging';
import { assertNotCached } from '../cache-guard';
import { execute } from '../execute';

export default function exportExecutor(options: Partial<ExportOptions>, context: ExecutorContext) {
  return execute(context, async (root) => {
    assertNotCached(context);
    const out = resolve(context.root, options.out ?? `dist/${context.projectName}`);
    // An empty name stays empty, to be refused.
    const withFolders = options.withFolders?.map((each) => each && resolve(context.root, each));
    const ask = askAt(process.stdin, process.stderr, process.env);
    const exported = await withProgress(process.stderr, (progress) =>
      exportOmoospace(root, { ...options, ...progress, out, withFolders, ask }),
    ).catch((error: unknown) => {
      process.stderr.write(formatExportFailure(error, context.isVerbose));
      throw error;
    });
    return {
      output: formatExport(exported, context.root, { verbose: context.isVerbose }),
      success: true,
    };
  });
}
