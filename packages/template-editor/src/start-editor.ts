import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { locate } from './locate';
import type { PreviewSetting } from './preview';
import { Previewer } from './previewer';
import { serve } from './server';
import { TemplateFile } from './template-file';

export interface EditorOptions extends Omit<PreviewSetting, 'path' | 'argument'> {
  port?: number;
}

/**
 * Serves the editor for a template, by name or file. `built` is the folder with the built page and
 * the preview worker.
 */
export async function startEditor(typed: string, options: EditorOptions, built = __dirname) {
  const { cwd, dialect, allowOutside, port } = options;
  const located = locate(typed, cwd);
  const file = new TemplateFile(located);
  // Opens the file now, so that a failure is reported in the terminal.
  file.open();
  const read = (name: string) => readFileSync(join(built, name), 'utf8');
  const page = { script: read('page.js'), styles: read('page.css') };
  const setting = { path: located.path, argument: located.argument, cwd, dialect, allowOutside };
  const previewer = new Previewer(setting);
  return { path: located.path, ...(await serve({ file, previewer, page, dialect }, port)) };
}
