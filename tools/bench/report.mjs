import { statSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { requireChromium } from '../chromium.mjs';
import { median, omoospace } from './bench.mjs';
import { writeScenes, writeSeries } from './production.mjs';

/** From the request for the file to the frame after the first that shows the tree. */
const TIME_TO_TREE = `window.drawn = new Promise((done) => {
  const look = () => document.querySelector('[role=treeitem]')
    ? requestAnimationFrame(() => done(performance.now()))
    : requestAnimationFrame(look);
  look();
});`;

export async function report(bench) {
  const executablePath = requireChromium();
  const { chromium } = await import('playwright-core');
  const inputs = {
    Shot: (root) => writeSeries(root, 1),
    Series: (root) => writeSeries(root, 100_000),
    Scenes: (root) => writeScenes(root, 100_000),
  };
  for (const [name, write] of Object.entries(inputs)) write(join(bench.root, 'projects', name));
  const names = Object.keys(inputs);
  const [, written, , checked] = bench.race(
    3,
    ...names.map((name) => ({ command: omoospace('report', `projects/${name}`) })),
    { command: omoospace('check', 'projects/Series') },
  );
  bench.report('`omoospace report`, 100,000 entries', written, '`check`', checked);

  const files = names.map((name) => join(bench.root, 'dist', name, 'report.html'));
  const times = files.map(() => []);
  const browser = await chromium.launch({ executablePath });
  try {
    for (let round = 0; round < 7; round++)
      for (const [index, file] of files.entries()) times[index].push(await open(browser, file));
  } finally {
    await browser.close();
  }
  const [small, series, scenes] = times.map((each) => ({ ms: median(each) }));
  const size = (index) => `${(statSync(files[index]).size / 1e6).toFixed(2)} MB`;
  bench.report(`Opening its page of ${size(1)}`, series, 'The page of one shot', small);
  bench.report(`The same for 100,000 subspaces, ${size(2)}`, scenes, 'The same', small);
}

async function open(browser, file) {
  const page = await browser.newPage();
  await page.addInitScript(TIME_TO_TREE);
  // A new tab's process is still starting, as no reader's is.
  await page.waitForTimeout(1000);
  await page.goto(pathToFileURL(file).href);
  const ms = await page.evaluate('window.drawn');
  await page.close();
  return ms;
}
