import { readFileSync } from 'node:fs';
import { basename, join, resolve, sep } from 'node:path';
import { fold, OmoospaceError, pathFrom } from '@omoospace/core/base';
import { realDisk } from '@omoospace/core/disk';
import { decodeXml, listTemplates, TEMPLATES_FOLDER, searchPathsFor } from '@omoospace/templates';
import type { Start } from './messages';

export interface Located {
  path: string;
  shownPath: string;
  /** The template's name if that resolves to this file, and otherwise its path. */
  argument: string;
  starts: Start[];
  /** The built-in template that the file would override. */
  replaces?: string;
}

const EMPTY: Start = {
  name: 'empty',
  description: 'One folder, named after the project',
  text: `<?xml version="1.0" encoding="UTF-8"?>
<folder name="%PROJECT_NAME%">
  <variables>
    <variable name="PROJECT_NAME" description="The project's name" example="MyFilm" required="true" />
  </variables>
</folder>
`,
};

/** The file to edit. A built-in template belongs to the package, so the workspace gets a copy. */
export function locate(typed: string, from?: string): Located {
  const { cwd, workspaceRoot } = searchPathsFor(from);
  const known = listTemplates(cwd);
  const file = resolve(cwd, typed.replaceAll('\\', '/'));
  const name = typed.replace(/\.xml$/i, '');
  const isFile = /[/\\]/.test(typed) || (typed.includes('.') && realDisk.follow(file) === 'file');
  const found = known.find((each) =>
    isFile ? each.path === file : fold(each.name) === fold(name),
  );
  const inWorkspace = (stem: string) => join(workspaceRoot, TEMPLATES_FOLDER, `${stem}.xml`);
  const path = found?.builtIn
    ? inWorkspace(found.name)
    : (found?.path ?? (isFile || name !== typed ? file : inWorkspace(name)));
  assertEditable(path);

  const starts = known
    .filter((each) => each.builtIn && (!found?.builtIn || each === found))
    .map(({ name, path, description = '' }) => ({
      name,
      description,
      // A copy no longer lies beside the template that it extends.
      text: decodeXml(path, readFileSync(path)).text.replace(/(extends=")\.\/([^"]+)\.xml/, '$1$2'),
    }));
  const relative = pathFrom(cwd, path);
  return {
    path,
    shownPath: pathFrom(workspaceRoot, path) ?? path,
    argument:
      !isFile && (found || path !== file)
        ? name
        : relative
          ? `./${relative}`
          : path.replaceAll(sep, '/'),
    starts: found?.builtIn ? starts : [EMPTY, ...starts],
    replaces: found?.builtIn ? found.name : undefined,
  };
}

function assertEditable(path: string): void {
  const kind = realDisk.follow(path);
  const name = basename(path);
  const refuse = (problem: string, remedy: string) =>
    new OmoospaceError('invalid-option', problem, remedy);
  if (kind === 'folder')
    throw refuse(
      `${path} is a folder.`,
      'Make a template of it with template-from, and edit that.',
    );
  if (!/\.xml$/i.test(name))
    throw refuse(`${path} is no XML file.`, 'Give a name, or a path that ends in .xml.');
  // eslint-disable-next-line no-control-regex -- Windows allows none of these in a name.
  if (!kind && /^\.|[<>:"|?*\x00-\x1f]/.test(name))
    throw refuse(`"${name}" is no name for a template.`, 'Use letters, digits and "-".');
}
