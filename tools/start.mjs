import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { playDemo } from './demo.mjs';
import { findProgram } from './programs.mjs';
import { startRegistry } from './registry.mjs';
import { ensureInstalled } from './repository.mjs';
import { ScratchWorkspace } from './scratch-workspace.mjs';

ensureInstalled();
const folder = realpathSync(mkdtempSync(join(tmpdir(), 'omoospace-demo-')));

console.log('Building omoospace, and publishing it to a registry on this machine...');
const registry = await startRegistry(join(folder, 'registry'));
try {
  console.log('Creating an Nx workspace...');
  const workspace = new ScratchWorkspace(join(folder, 'studio'), registry.url).installNx('24');
  playDemo(workspace, console.log, process.env.OMOOSPACE_BLENDER ?? findProgram('blender'));
} finally {
  await registry.stop();
  rmSync(join(folder, 'registry'), { recursive: true, force: true });
}
