// Reads reports in Chromium, for the files that test them.
import { utimesSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { put } from '../packages/core/testing';
import { findChromium } from '../tools/chromium.mjs';

const executablePath = findChromium();
export const PHONE = { viewport: { width: 390, height: 844 } };

/** The page that was opened last. */
export let page;
let browser, mishaps;

/** Any error, dialog or request of a page fails its test. */
export function inChromium(tests) {
  (executablePath ? describe : describe.skip)('in Chromium', () => {
    beforeAll(async () => (browser = await chromium.launch({ executablePath })));
    afterAll(() => browser.close());
    beforeEach(() => void (mishaps = []));
    afterEach(async () => {
      for (const context of browser.contexts()) await context.close();
      expect(mishaps).toEqual([]);
    });
    tests();
  });
}

export async function open(url, options) {
  page = await browser.newPage({
    viewport: { width: 1360, height: 900 },
    offline: true,
    ...options,
  });
  page.on('pageerror', (error) => mishaps.push(error.message));
  page.on('console', (message) => mishaps.push(message.text()));
  page.on('dialog', (dialog) => (mishaps.push(dialog.message()), dialog.dismiss()));
  page.on('request', (request) => {
    if (!request.isNavigationRequest() && !/^(data|blob):/.test(request.url()))
      mishaps.push(request.url());
  });
  await page.goto(url);
}

export async function showFile(file, hash = '', options = {}) {
  await open(`${pathToFileURL(file)}#${hash}`, options);
  await page.waitForSelector('main');
  await settled();
}

/** Writes the report of an omoospace that lies outside the studio, and returns its file. */
export function reportOn(studio, root, options = '') {
  const file = join(studio.root, 'dist', `${basename(root)}.html`);
  studio.run(`omoospace report "${root}" --out="${file}" ${options}`);
  return file;
}

/** Writes files as saved on a day of January. */
export function savedOn(day, root, files) {
  const time = new Date(2026, 0, day);
  for (const path of Object.keys(files))
    utimesSync(join(put(root, { [path]: files[path] }), path), time, time);
  return root;
}

export const settled = () =>
  page.evaluate('new Promise((done) => requestAnimationFrame(() => setTimeout(done)))');
const inOneLine = (text) => text.replace(/\s+/g, ' ').trim();
export const textOf = async (selector) => (
  await settled(),
  inOneLine(await page.innerText(selector))
);
export const allOf = async (selector) => (
  await settled(),
  (await page.locator(selector).allInnerTexts()).map(inOneLine)
);
export const names = () => allOf('[role=treeitem] .name');
export const chosen = () => textOf('[aria-selected=true] .name');
export const node = (route) => page.locator(`[id="subspace-${route}"]`);
export const link = (name) => page.getByRole('link', { name }).first().click();
export const styleOf = (selector, key) =>
  page.evaluate(`getComputedStyle(document.querySelector(${JSON.stringify(selector)})).${key}`);
export const widestOfPage = () =>
  page.evaluate(
    'Math.max(document.documentElement.scrollWidth, document.querySelector("main").scrollWidth)',
  );

export async function press(...keys) {
  for (const key of keys) await page.keyboard.press(key).then(settled);
}
