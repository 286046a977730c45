import { createHash, createPrivateKey, createPublicKey, sign, verify } from 'node:crypto';
import { lstatSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { cannot, childPath, limit, OmoospaceError } from '@omoospace/core/base';
import { realDisk } from '@omoospace/core/disk';

/** A plugin's files, by path. They are read once, so the code that runs is the code that was hashed. */
export type PluginFiles = ReadonlyMap<string, Buffer>;

export const SIGNATURE_NAME = 'plugin.sig';

/** Files that are never part of a plugin, whatever its source. */
export function isLeftOut(path: string): boolean {
  return /(^|\/)(\.|node_modules(\/|$))|\.(tgz|pem)$/.test(path);
}

/** Returns a function that adds up file sizes, and throws once they exceed the limit. */
export function sizeGuard(label: string): (bytes: number) => void {
  const { value, variable } = limit('pluginMegabytes');
  let total = 0;
  return (bytes) => {
    // Even an empty file takes up space.
    if ((total += bytes + 4096) > value * 2 ** 20)
      throw new OmoospaceError(
        'limit',
        `${label} is over the limit of ${value} MB.`,
        `Give the plugin's own folder, or raise ${variable}.`,
      );
  };
}

/** Links are left out, so that no import can lead out of the folder. */
export function readPluginFiles(root: string): PluginFiles {
  const files = new Map<string, Buffer>();
  const count = sizeGuard(root);
  const folders = [''];
  try {
    for (const folder of folders) {
      const listing = realDisk.list(join(root, folder));
      const pathsOf = (names: string[]) =>
        names.map((name) => childPath(folder, name)).filter((path) => !isLeftOut(path));
      folders.push(...pathsOf(listing.folders));
      for (const path of pathsOf(listing.files)) {
        const stats = lstatSync(join(root, path));
        count(stats.size);
        if (stats.isFile()) files.set(path.normalize(), readFileSync(join(root, path)));
      }
    }
  } catch (error) {
    throw cannot('read', root, error, 'Restore it, or remove the plugin.');
  }
  return files;
}

export function digestOf(files: PluginFiles): string {
  const hash = createHash('sha256');
  for (const path of [...files.keys()].sort()) {
    const bytes = files.get(path);
    if (bytes && path !== SIGNATURE_NAME) hash.update(`${path}\0${bytes.length}\0`).update(bytes);
  }
  return hash.digest('hex');
}

/** An Ed25519 signature of the digest, in base64. */
export function signatureOf(files: PluginFiles, privateKey: Buffer): string {
  try {
    const key = createPrivateKey(privateKey);
    if (key.asymmetricKeyType === 'ed25519')
      return sign(null, Buffer.from(digestOf(files)), key).toString('base64');
  } catch {
    // Reported below, like a key of the wrong type.
  }
  throw new OmoospaceError(
    'invalid-option',
    'The key is no private Ed25519 key in PEM.',
    'Make one with "openssl genpkey -algorithm ed25519".',
  );
}

/** Each key is in PEM, with or without its first and last line. */
export function isSignedBy(files: PluginFiles, publicKeys: readonly string[]): boolean {
  const signature = Buffer.from(files.get(SIGNATURE_NAME)?.toString() ?? '', 'base64');
  return publicKeys.some((text) => {
    try {
      const key = createPublicKey({
        key: Buffer.from(text.replace(/-----[^-]+-----/g, ''), 'base64'),
        format: 'der',
        type: 'spki',
      });
      return verify(null, Buffer.from(digestOf(files)), key, signature);
    } catch {
      throw new OmoospaceError(
        'invalid-option',
        `requireSignature lists "${text.slice(0, 40)}", which is no public key.`,
        'Give an Ed25519 one, in PEM.',
      );
    }
  });
}
