import { isUtf8 } from 'node:buffer';
import { statSync } from 'node:fs';
import { basename, extname, join } from 'node:path';
import {
  baseName,
  counterFor,
  groupBy,
  isLfsPointer,
  limit,
  MAX_POINTER_BYTES,
  OmoospaceError,
  parentPath,
  segmentsOf,
} from '@omoospace/core/base';
import {
  bytesOf,
  type Disk,
  openFolder,
  type PackageSource,
  type SourceEntry,
} from '@omoospace/core/disk';
import { assertSafeEntries, whyNotPortable } from '@omoospace/core/names';
import type { Plan } from '@omoospace/core/plan';
import { escapeXml } from './expand/escape';
import { fileOf, type ContentSource, type Output } from './expand/output';
import { TEMPLATES_FOLDER } from './read/find-template';
import { Replacer } from './replacer';
import { changesFor } from './write/changes';
import { planChanges } from './write/plan-changes';

export interface TemplateFromRequest {
  workspaceRoot: string;
  /** The absolute path of a folder or a ZIP. */
  source: string;
  /** The template's name. Defaults to the source's name. */
  name?: string;
  /** Absolute. The default is the workspace's folder of templates. */
  directory?: string;
  /** Each is `text=VARIABLE`. */
  replace?: readonly string[];
  openZip: (path: string) => Promise<PackageSource>;
}

const MAX_INLINE_BYTES = 2 ** 18;

/** Writes a template that recreates a folder or a ZIP: text inline, and all else beside it. */
export async function planTemplateFrom(disk: Disk, request: TemplateFromRequest): Promise<Plan> {
  const { workspaceRoot, source, directory = join(workspaceRoot, TEMPLATES_FOLDER) } = request;
  const kind = disk.follow(source);
  if (!kind)
    throw new OmoospaceError('not-found', `${source} does not exist.`, 'Give a folder or a ZIP.');
  const open = () =>
    kind === 'folder' ? Promise.resolve(openFolder(source, String)) : request.openZip(source);
  const name = request.name ?? basename(source).replace(/\.zip$/i, '');
  const path = join(directory, `${name}.xml`);
  const reason = whyNotPortable(name);
  if (reason)
    throw new OmoospaceError('invalid-name', `"${name}" ${reason}.`, 'Pass another --name.');
  if (disk.follow(path) ?? disk.follow(join(directory, `${name}.files`)))
    throw new OmoospaceError(
      'exists',
      `The template ${name} already exists in ${directory}.`,
      'Pass another --name.',
    );

  const output: Output = new Map();
  const opened = await open();
  let reopened: Promise<PackageSource> | undefined;
  try {
    const { root, entries, notes } = readEntries(source, opened, kind === 'file');
    const replacer = new Replacer(request.replace ?? [], root);
    let room = (limit('templateMegabytes').value * 2 ** 20) / 2;

    const fileElement = async (entry: SourceEntry & { index: number }) => {
      const start = `<file name="${escapeXml(replacer.inName(baseName(entry.path)))}"`;
      if (entry.size <= MAX_POINTER_BYTES && isLfsPointer(await bytesOf(entry)))
        throw new OmoospaceError(
          'not-found',
          `${entry.path} is a Git LFS pointer, not the file itself.`,
          'Run "git lfs pull", then try again.',
        );
      const isProgram = kind === 'folder' && (statSync(join(source, entry.path)).mode & 0o100) > 0;
      const text =
        entry.size <= Math.min(MAX_INLINE_BYTES, room) ? textIn(await bytesOf(entry)) : undefined;
      const body = text === undefined ? undefined : replacer.inBody(text, entry.path);
      // A copy keeps a script's mode, but takes no variables.
      if (
        body !== undefined &&
        !(isProgram && text?.startsWith('#!') && !replacer.occursIn(text))
      ) {
        room -= Buffer.byteLength(body);
        return body ? `${start}>${sections(body)}</file>` : `${start} />`;
      }
      // Copies are numbered, so that a copy of a profile or a package.json is not mistaken for a project.
      const src = `${name}.files/${String(output.size + 1).padStart(4, '0')}${extname(entry.path).replace(/[^.\w]/g, '')}`;
      const make = async () => (await (reopened ??= open())).entries[entry.index]?.read() ?? [];
      const contentSource: ContentSource =
        kind === 'folder'
          ? { kind: 'copy', from: join(source, entry.path) }
          : { kind: 'made', about: entry.path, make };
      output.set(join(directory, src), fileOf(contentSource));
      return `${start} src="${escapeXml(src.replaceAll('%', '%PERCENT%'))}" />`;
    };

    const byFolder = groupBy(entries, (entry) => parentPath(entry.path));
    const lines: string[] = [];
    const countOne = counterFor('Reading files', entries.length);
    const write = async (folder: string, indent: string) => {
      for (const entry of byFolder.get(folder) ?? []) {
        countOne();
        const start = `${indent}<folder name="${escapeXml(replacer.inName(baseName(entry.path)))}"`;
        if (entry.kind === 'file') lines.push(indent + (await fileElement(entry)));
        else if (!byFolder.has(entry.path)) lines.push(`${start} />`);
        else {
          lines.push(`${start}>`);
          await write(entry.path, `${indent}  `);
          lines.push(`${indent}</folder>`);
        }
      }
    };
    await write('', '  ');

    const variables = [...replacer.defaults].map(
      ([each, text]) => `    <variable name="${each}" default="${escapeXml(text)}" />`,
    );
    const head = [
      '<?xml version="1.0" encoding="UTF-8"?>',
      `<folder name="${escapeXml(replacer.rootName)}" exact="true">`,
    ];
    const text = [
      ...head,
      '  <variables>',
      ...variables,
      '  </variables>',
      ...lines,
      '</folder>',
      '',
    ].join('\n');
    if (output.size > 0)
      output.set(join(directory, `${name}.files/.nxignore`), fileOf({ kind: 'text', text: '*\n' }));
    output.set(path, fileOf({ kind: 'text', text }));
    const plan = planChanges(
      changesFor(disk, output, false).changes,
      { workspaceRoot, command: `template-from ${name}` },
      notes,
    );
    const { finish } = plan;
    return {
      ...plan,
      finish:
        finish && ((progress) => finish(progress).finally(async () => (await reopened)?.close())),
    };
  } finally {
    opened.close();
  }
}

/** The entries that the template gets, relative to its root, including every parent folder. */
function readEntries(source: string, { entries: all }: PackageSource, isZip: boolean) {
  const isLeftOut = ({ path, kind }: SourceEntry) =>
    kind === 'other' || /(^|\/)(\.git|\.nx|\.omoospace|node_modules|__MACOSX)(\/|$)/.test(path);
  let entries = all
    .map((entry, index) => ({ ...entry, index }))
    .filter((entry) => !isLeftOut(entry));
  assertSafeEntries(source, entries);
  const most = limit('templateEntries');
  if (entries.length >= most.value)
    throw new OmoospaceError(
      'limit',
      `${source} is over the limit of ${most.value} entries.`,
      `Take a part of it, or raise ${most.variable}.`,
    );
  for (const { path } of entries) {
    const reason = path
      .split('/')
      .map((name) => (name === '.' ? undefined : whyNotPortable(name)))
      .find(Boolean);
    if (reason)
      throw new OmoospaceError(
        'invalid-name',
        `${path} has a name that ${reason}.`,
        'Rename it first.',
      );
  }

  entries = entries.map((entry) => ({
    ...entry,
    path: segmentsOf(entry.path)
      .filter((name) => name && name !== '.')
      .join('/'),
  }));
  const [top, second] = new Set(entries.flatMap(({ path }) => path.split('/')[0] || []));
  const isWrapped =
    isZip &&
    top !== undefined &&
    second === undefined &&
    !entries.some(({ path, kind }) => path === top && kind === 'file');
  const byPath = new Map<string, (typeof entries)[number]>();
  for (const entry of entries) {
    const path = isWrapped ? entry.path.slice(top.length + 1) : entry.path;
    for (let folder = parentPath(path); folder && !byPath.has(folder); folder = parentPath(folder))
      byPath.set(folder, { ...entry, path: folder, kind: 'folder' });
    if (path) byPath.set(path, { ...entry, path });
  }
  return {
    root: isWrapped ? top : basename(source).replace(isZip ? /\.zip$/i : /^/, ''),
    entries: [...byPath.values()],
    notes: all.flatMap(({ path, kind }) =>
      (kind === 'other' && !/(^|\/)(\.nx|\.omoospace|node_modules)\//.test(path)) ||
      /^(\.git|\.nx|\.omoospace|node_modules)$/.test(baseName(path))
        ? `Left out ${path}, as a template holds no link and no tool's own folder.`
        : [],
    ),
  };
}

/** Undefined for what XML cannot hold, and for what would be read back as other bytes. */
function textIn(bytes: Buffer): string | undefined {
  const text = isUtf8(bytes) ? bytes.toString() : undefined;
  // eslint-disable-next-line no-control-regex -- XML forbids these.
  return text === undefined || /[\u0000-\u0008\u000b\u000c\u000e-\u001f\ufffe\uffff]/.test(text)
    ? undefined
    : text;
}

/** CDATA preserves everything except a carriage return, which XML reads as a line end. */
function sections(text: string): string {
  if (!text.includes('\r')) return `<![CDATA[${text.replaceAll(']]>', ']]]]><![CDATA[>')}]]>`;
  return escapeXml(text).replace(/\r|^\s|\s$/g, (space) => `&#${space.charCodeAt(0)};`);
}
