import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { cannot } from '@omoospace/core/base';
import { writeWhole } from '@omoospace/core/disk';
import { readPluginFiles, SIGNATURE_NAME, signatureOf } from '../files/plugin-files';
import { npmPack, writeTarball } from '../files/tarball';
import { validatePlugin } from '../manage/inspect';
import { readManifest } from '../manifest/manifest';
import type { Manifest } from '../manifest/shape';

/** Writes `<name>.tgz` with the files that npm would publish, signed if a key's file is given. */
export async function packPlugin(folder: string, out: string, keyFile?: string): Promise<string> {
  const { name } = await validatePlugin(folder);
  const files = new Map(readPluginFiles(folder));
  files.delete(SIGNATURE_NAME);
  if (files.has('package.json')) {
    const [listing] = Object.values(
      JSON.parse(npmPack(folder, '.', '--dry-run')) as { files: { path: string }[] }[],
    );
    const published = new Set(listing?.files.map(({ path }) => path.normalize()));
    for (const path of files.keys()) if (!published.has(path)) files.delete(path);
    readManifest(files, `${name}, as "files" in its package.json has it,`);
  }
  if (keyFile) files.set(SIGNATURE_NAME, Buffer.from(`${signatureOf(files, readKey(keyFile))}\n`));
  const path = join(resolve(out), `${name}.tgz`);
  await writeWhole(path, await writeTarball(files));
  return path;
}

function readKey(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    throw cannot('read', path, error, 'Give the file of a private key.');
  }
}

/** A reference page in Markdown, from the manifest. */
export function describePlugin({
  name,
  version,
  description,
  permissions,
  capabilities,
  fileTypes,
  activationEvents,
  commands,
  settings,
}: Manifest): string {
  const plain = (text: unknown) =>
    String(text)
      .replace(/[\\`*_[\]<>&|#]/g, '\\$&')
      .replace(/\s+/g, ' ');
  const section = (title: string, lines: string[]) =>
    lines.length > 0 ? [`## ${title}`, lines.map((line) => `- ${plain(line)}`).join('\n')] : [];
  const blocks = [
    `# ${plain(name)} ${plain(version)}`,
    ...(description ? [plain(description)] : []),
    ...section('Permissions', permissions),
    ...section('Capabilities', capabilities),
    ...section('File types', fileTypes),
    ...section('Activation events', activationEvents),
    ...section(
      'Commands',
      commands.map(({ id, title }) => [id, title].filter(Boolean).join(': ')),
    ),
    ...section(
      'Settings',
      Object.entries(settings).map(
        ([key, setting]) =>
          `${key} (default ${JSON.stringify(setting.default) ?? 'none'}): ${setting.description ?? ''}`,
      ),
    ),
  ];
  return `${blocks.join('\n\n')}\n`;
}
