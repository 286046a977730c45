import { join } from 'node:path';
import { causeOf, OmoospaceError, systemCode } from '@omoospace/core/base';
import { isTaken, makeFolders, writeWhole } from '@omoospace/core/disk';
import type { Checksums } from '../package/checksums';
import { SENT, type SentFile, sentPathOf, writeSent } from '../package/sent';
import type { PackagePlan } from './export-plan';

/** Whoever may only read an omoospace can still export from it, so a failure here is only told. */
export async function recordSent(
  plan: PackagePlan,
  digests: Checksums,
): Promise<{ unrecorded?: string }> {
  const { root, declaration, rewrites } = plan;
  const path = join(root, sentPathOf(declaration, digests));
  if (isTaken(path)) return {};
  const files = plan.files.map(({ path: packed, own, isLoaded, originalDigest }): SentFile => ({
    path: packed.normalize(),
    sha256: digests.get(packed.normalize()) ?? '',
    ...(own !== packed.normalize() && { own }),
    ...(isLoaded && { isLoaded }),
    ...(originalDigest && { changes: rewrites.get(packed)?.changes, original: originalDigest }),
  }));
  const { name, version } = declaration;
  try {
    makeFolders(join(root, SENT));
    await writeWhole(
      path,
      Buffer.from(writeSent({ name, version, exported: new Date().toISOString(), files })),
    );
    return {};
  } catch (error) {
    if (error instanceof OmoospaceError) return { unrecorded: error.problem.replace(/\.$/, '') };
    if (systemCode(error)) return { unrecorded: causeOf(error) };
    throw error;
  }
}
