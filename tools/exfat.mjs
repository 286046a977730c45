// An exFAT image through FUSE, which needs root and a loop device.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const run = (program, ...args) =>
  execFileSync(program, args, { encoding: 'utf8', stdio: 'pipe' }).trim();

/** Gives the way to unmount it. */
export function mountExfat(image, folder) {
  writeFileSync(image, '');
  truncateSync(image, 2 ** 26);
  run('mkfs.exfat', image);
  const device = run('losetup', '--find', '--show', image);
  try {
    run('mount.exfat-fuse', device, folder);
  } finally {
    // The device goes by itself once nothing uses it.
    run('losetup', '--detach', device);
  }
  return () => run('umount', '--lazy', folder);
}

export function canMountExfat() {
  if (!existsSync('/dev/fuse')) return false;
  const folder = mkdtempSync(join(tmpdir(), 'omoospace-exfat-'));
  try {
    mkdirSync(join(folder, 'disk'));
    mountExfat(join(folder, 'image'), join(folder, 'disk'))();
    return true;
  } catch {
    return false;
  } finally {
    rmSync(folder, { recursive: true });
  }
}
