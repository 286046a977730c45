// What the template editor's tests do in Chromium.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { findChromium } from '../tools/chromium.mjs';
import { Studio } from './studio';

const executablePath = findChromium();
let browser, mishaps;

export let studio, page, command;

/** An error of the page, a breach of its policy or a request to another place fails a test. */
export function describeEditor(name, title, tests) {
  (executablePath ? describe : describe.skip)(title, () => {
    beforeAll(async () => {
      studio = new Studio(name).withPlugin();
      browser = await chromium.launch({ executablePath });
    });
    afterAll(() => browser.close());
    afterEach(async () => {
      await page.close();
      command.kill();
      expect(mishaps).toEqual([]);
    });
    tests();
  });
}

/** Opens a template. With `text`, that is written first. */
export async function edit(template, text, viewport = { width: 1440, height: 900 }) {
  if (text) studio.write(template, text);
  const main = join(studio.root, 'node_modules/omoospace/dist/cli/main.js');
  const words = [main, 'template', 'edit', template, '--no-open'];
  command = spawn(process.execPath, words, { cwd: studio.root, env: studio.env });
  const url = String(await once(command.stdout, 'data')).trim();
  mishaps = [];
  page = await browser.newPage({ viewport });
  page.on('pageerror', (error) => mishaps.push(error.message));
  page.on(
    'console',
    (message) => /Failed to load/.test(message.text()) || mishaps.push(message.text()),
  );
  page.on('request', (request) => request.url().startsWith(url) || mishaps.push(request.url()));
  await page.goto(url);
}

export const rowsOf = (tree) => page.getByRole('tree', { name: tree }).getByRole('treeitem');
export const row = (text) => rowsOf('Template').filter({ hasText: text }).last();
export const button = (name) => page.getByRole('button', { name, exact: true });
export const field = (name) =>
  page.getByRole('region', { name: 'Details' }).getByLabel(name, { exact: true });
export const status = (text) => page.getByRole('status').getByText(text).waitFor();
export const finding = (text) =>
  page.getByRole('region', { name: 'Findings' }).getByRole('listitem').filter({ hasText: text });
export const type = (text) => page.keyboard.type(text);

export async function press(...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

export async function name(text) {
  await page.getByLabel('New name').fill(text);
  await press('Enter');
}

export async function save() {
  await press('ControlOrMeta+s');
  await button('Saved').waitFor();
}

export async function undoAll() {
  while (await button('Undo').isEnabled()) await press('ControlOrMeta+z');
}

/** The bytes of the file that a click on this button downloads. */
export async function downloadedBy(label) {
  const [download] = await Promise.all([page.waitForEvent('download'), button(label).click()]);
  return readFileSync(await download.path());
}
