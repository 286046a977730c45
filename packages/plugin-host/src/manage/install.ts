import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { type Ask, cannot, OmoospaceError, pathFrom } from '@omoospace/core/base';
import { PLUGIN_LIST } from '@omoospace/core/check';
import {
  discard,
  type Disk,
  isTaken,
  move,
  renameToFree,
  unchangedGuard,
  temporaryBeside,
  writeWhole,
} from '@omoospace/core/disk';
import type { Plan } from '@omoospace/core/plan';
import { mapIn, setValue } from '@omoospace/core/profile';
import { makeBackupFolder } from '../api/text-files';
import { digestOf, type PluginFiles, readPluginFiles } from '../files/plugin-files';
import { fetchFromNpm, isNpmName, readTarball } from '../files/tarball';
import { assertSigned, folderOf } from '../installed/discover';
import { type Listing, PLUGINS_FOLDER, readPluginList } from '../installed/plugin-list';
import { staleBuild } from '../installed/stale-build';
import { pluginFault } from '../manifest/fault';
import { readManifest } from '../manifest/manifest';
import type { Manifest } from '../manifest/shape';
import { adjust, type Adjustments, planAdjustments } from './adjust';

export interface AddPluginRequest extends Adjustments {
  workspaceRoot: string;
  /** A folder, a tarball, a name on npm, or the name of a plugin that is installed. */
  source: string;
  /** The source as an absolute path. */
  path: string;
  grant?: boolean;
  link?: boolean;
  remove?: boolean;
  dryRun?: boolean;
  ask?: Ask;
}

/** Git must store plugins byte for byte, including `dist`, and Nx must not treat them as projects. */
const CONFIG_FILES = {
  '.gitattributes': '* -text\n',
  '.gitignore': '!*\n.*.tmp\n',
  '.nxignore': '*\n',
};

export async function planAddPlugin(disk: Disk, request: AddPluginRequest): Promise<Plan> {
  const { workspaceRoot: root, source, path, link, remove, grant } = request;
  const list = readPluginList(disk, root);
  const named = list.plugins.find(({ name }) => name === source);
  const isAdjusting =
    request.enable ||
    request.disable ||
    request.order !== undefined ||
    Boolean(request.set?.length);
  const kind = disk.follow(path);
  if (named && remove) return planRemoval(disk, root, named);
  if (named && isAdjusting && !grant && !link) return planAdjustments(disk, root, named, request);
  if (remove || (isAdjusting && !grant && !kind && !request.ask))
    throw new OmoospaceError(
      'not-found',
      `No plugin "${source}" is installed.`,
      'See "omoospace plugin list".',
    );
  if (link && kind !== 'folder')
    throw new OmoospaceError(
      'invalid-option',
      `--link needs a folder, and ${source} is none.`,
      "Give the plugin's folder.",
    );

  const isOwn = named && (!kind || named.link) && !link;
  if (!isOwn && !kind && !isNpmName(source))
    throw new OmoospaceError(
      'not-found',
      `${source} does not exist.`,
      'Give a folder, a .tgz, or a name on npm.',
    );
  if (!isOwn && !kind && request.dryRun)
    return { root, actions: [], notes: [`FETCH ${source} from npm, which a dry run does not do`] };
  const folder = isOwn ? folderOf(root, named) : kind === 'folder' ? path : undefined;
  const files = folder
    ? readPluginFiles(folder)
    : await (kind ? readTarball(path) : fetchFromNpm(source, root));
  const manifest = readManifest(files, source);
  const { name, version, permissions, capabilities } = manifest;
  const linked = link ? relative(root, path).split(sep).join('/') : isOwn ? named.link : undefined;
  if (!linked) assertSigned(name, files, list);
  const existing = list.plugins.find((each) => each.name.toLowerCase() === name.toLowerCase());
  if (existing && existing.name !== name)
    throw pluginFault(name, `differs from ${existing.name} only in case`, 'Remove that one first.');
  const notes = await consent(manifest, request);
  const stale = folder && (linked ?? existing?.link) && staleBuild(folder, files, manifest.main);
  if (stale) notes.push(stale);

  const now = new Date().toISOString();
  const bytes = list.edit((top) => {
    const entry = mapIn(mapIn(top, ['plugins']), [name]);
    if (!existing)
      for (const [key, value] of Object.entries({
        version,
        enabled: true,
        loadOrder: 0,
        installedAt: now,
      }))
        setValue(entry, [key], value);
    for (const [key, value] of Object.entries({ version, permissions, updatedAt: now }))
      setValue(entry, [key], value);
    if (capabilities.length > 0 || existing?.capabilities.length)
      setValue(entry, ['capabilities'], capabilities);
    entry.delete(linked ? 'sha256' : 'link');
    setValue(entry, [linked ? 'link' : 'sha256'], linked ?? digestOf(files));
    adjust(entry, request, () => manifest);
  });
  const installFolder = folderOf(root, { name });
  const listPath = join(root, PLUGIN_LIST);
  const listed = disk.follow(listPath) && disk.read(listPath, Infinity);
  return {
    root,
    actions: [],
    notes: [
      ...notes,
      ...(linked || folder === installFolder ? [] : [`CREATE ${PLUGINS_FOLDER}/${name}/`]),
      `UPDATE ${PLUGIN_LIST}`,
    ],
    async finish() {
      const lines =
        folder === installFolder
          ? []
          : await replaceFolder(root, installFolder, linked ? undefined : files);
      if (!linked)
        for (const [fileName, text] of Object.entries(CONFIG_FILES))
          if (!isTaken(join(installFolder, '..', fileName)))
            await writeWhole(join(installFolder, '..', fileName), text);
      await writeWhole(listPath, bytes, unchangedGuard(listed));
      return [
        ...lines,
        linked
          ? `Linked ${name} ${version}, for this machine. Other clones lack its build, so before you commit ${PLUGIN_LIST}, run "nx g omoospace:add-plugin ./${linked} --grant".`
          : `Installed ${name} ${version}. Commit tools/omoospace.`,
      ];
    },
  };
}

/** Returns the messages that the user has not seen yet. */
async function consent(
  { name, version, permissions, capabilities, notes }: Manifest,
  { grant, ask, dryRun }: AddPluginRequest,
): Promise<string[]> {
  const wants = [
    permissions.length > 0 ? `asks for ${permissions.join(', ')}` : 'asks for no permission',
    ...(capabilities.length > 0 ? [`takes part in templates as ${capabilities.join(', ')}`] : []),
  ];
  const lines = [`${name} ${version} ${wants.join(', and ')}.`, ...notes];
  if (grant || dryRun) return lines;
  if (/^y(es)?$/i.test((await ask?.(`${lines.join(' ')} Grant that? [y/N] `)) ?? '')) return [];
  throw new OmoospaceError(
    'invalid-option',
    lines.join(' '),
    'Nothing was installed. Pass --grant if you trust it.',
  );
}

function planRemoval(disk: Disk, root: string, listing: Listing): Plan {
  const bytes = readPluginList(disk, root).edit(
    (top) => void mapIn(top, ['plugins']).delete(listing.name),
  );
  return {
    root,
    actions: [{ kind: 'update', path: PLUGIN_LIST, bytes }],
    notes: listing.link ? [] : [`REMOVE ${PLUGINS_FOLDER}/${listing.name}/`],
    finish: () =>
      listing.link ? Promise.resolve([]) : replaceFolder(root, folderOf(root, listing)),
  };
}

/** The old folder is kept, since someone may have worked in it. */
async function replaceFolder(
  root: string,
  installFolder: string,
  files?: PluginFiles,
): Promise<string[]> {
  const fresh = temporaryBeside(installFolder);
  try {
    for (const [path, bytes] of files ?? []) {
      mkdirSync(dirname(join(fresh, path)), { recursive: true });
      writeFileSync(join(fresh, path), bytes, { flag: 'wx' });
    }
    const backup = isTaken(installFolder) ? await makeBackupFolder(root) : undefined;
    if (backup) await move(installFolder, backup);
    if (files) renameToFree(fresh, installFolder);
    return backup ? [`Its old folder is now ${pathFrom(root, backup)}.`] : [];
  } catch (error) {
    throw cannot('write', installFolder, error, 'Mend that, then try again.');
  } finally {
    discard(fresh);
  }
}
