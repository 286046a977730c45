import { join, resolve } from 'node:path';
import { digestOf, isSignedBy, type PluginFiles, readPluginFiles } from '../files/plugin-files';
import { pluginFault } from '../manifest/fault';
import { readManifest } from '../manifest/manifest';
import type { Manifest } from '../manifest/shape';
import { type Listing, type PluginList, PLUGINS_FOLDER } from './plugin-list';

/** A plugin that may run. */
export interface Discovered {
  listing: Listing;
  files: PluginFiles;
  manifest: Manifest;
}

export function folderOf(
  workspaceRoot: string,
  { name, link }: Pick<Listing, 'name' | 'link'>,
): string {
  return link ? resolve(workspaceRoot, link) : join(workspaceRoot, PLUGINS_FOLDER, name);
}

export function assertSigned(
  name: string,
  files: PluginFiles,
  { requireSignature }: PluginList,
): void {
  if (requireSignature.length > 0 && !isSignedBy(files, requireSignature))
    throw pluginFault(
      name,
      'is not signed with a key that requireSignature lists',
      'Get a signed package of it.',
    );
}

/** Throws unless the plugin is valid, and unchanged since its permissions were granted. */
export function discover(workspaceRoot: string, listing: Listing, list: PluginList): Discovered {
  const { name, link, sha256 } = listing;
  const files = readPluginFiles(folderOf(workspaceRoot, listing));
  const manifest = readManifest(files, name);
  const again = `Read it, then run "nx g omoospace:add-plugin ${name} --grant".`;
  if (manifest.name !== name)
    throw pluginFault(name, `now calls itself ${manifest.name}`, 'Remove it, and add it again.');
  if (!link && digestOf(files) !== sha256)
    throw pluginFault(name, 'has changed since it was granted', again);
  if (!link) assertSigned(name, files, list);
  const more = manifest.permissions.filter((each) => !listing.permissions.includes(each));
  // A manifest with no `permissions` implies some that an earlier grant may lack. Those are denied per call instead.
  if (link && more.length > 0 && 'permissions' in manifest.written)
    throw pluginFault(name, `now also asks for ${more.join(', ')}`, again);
  return { listing, files, manifest };
}
