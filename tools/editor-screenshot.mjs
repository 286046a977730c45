// Takes the manual's picture of the template editor. It needs a build, and Chromium.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { requireChromium } from './chromium.mjs';
import { ROOT } from './repository.mjs';

const browser = await chromium.launch({ executablePath: requireChromium() });
const cwd = mkdtempSync(join(tmpdir(), 'omoospace-picture-'));
const words = [join(ROOT, 'dist/cli/main.js'), 'template', 'edit', 'feature', '--no-open'];
const editor = spawn(process.execPath, words, { cwd, stdio: ['ignore', 'pipe', 'inherit'] });
try {
  const page = await browser.newPage({ viewport: { width: 1440, height: 800 } });
  await page.goto(String(await once(editor.stdout, 'data')));
  await page.getByRole('button', { name: /^film/i }).click();
  await page.getByRole('treeitem', { name: '%SHOTS% times' }).click();
  await page.getByLabel('SEQUENCES').fill('2');
  await page.getByRole('status').getByText('No findings').waitFor();
  await page.screenshot({ path: join(ROOT, 'docs/template-editor.png') });
} finally {
  await browser.close();
  editor.kill();
  await once(editor, 'exit');
  rmSync(cwd, { recursive: true });
}
