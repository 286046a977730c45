// Takes the pictures of the report in the docs. It needs a build, and Chromium.
import { execFileSync } from 'node:child_process';
import { appendFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { requireChromium } from './chromium.mjs';
import { ROOT } from './repository.mjs';
import { writeSampleFilm } from './sample-film.mjs';

const SHOTS = `Sequence,Shot,Status
SQ010,SH0010,final
,SH0020,layout
,SH0030,final
,SH0040,review
,SH0050,final
,SH0060,review
SQ020,SH0010,wip
,SH0020,waiting
,SH0030,review
,SH0040,wip
,SH0050,final
,SH0060,final
`;

const browser = await chromium.launch({ executablePath: requireChromium() });
const folder = mkdtempSync(join(tmpdir(), 'omoospace-picture-'));
const omoospace = (...args) =>
  execFileSync(process.execPath, [join(ROOT, 'dist/cli/main.js'), ...args], { cwd: folder });
try {
  const film = join(folder, 'Organs');
  const report = join(folder, 'report.html');
  writeSampleFilm(film, { pictures: true });
  // Its scenes are stand-ins, with no links to read.
  appendFileSync(join(film, 'Omoospace.yml'), 'check:\n  rules: { link-unreadable: "off" }\n');
  writeFileSync(join(folder, 'shots.csv'), SHOTS);
  omoospace('shots', 'shots.csv', `--project=${film}`, '--parent=Film');
  omoospace('report', film, `--out=${report}`);
  const page = await browser.newPage({
    viewport: { width: 1280, height: 860 },
    deviceScaleFactor: 1.5,
  });
  await page.goto(`${pathToFileURL(report)}#route=Film_SQ020_SH0010`);
  await page.waitForSelector('.details');
  await page.screenshot({ path: join(ROOT, 'docs/report.png') });
  await page.getByRole('link', { name: 'Pictures' }).click();
  await page.setViewportSize({ width: 1440, height: 800 });
  await page.waitForSelector('.tiles img');
  await page.screenshot({ path: join(ROOT, 'docs/contact-sheet.jpg'), scale: 'css', quality: 85 });
} finally {
  await browser.close();
  rmSync(folder, { recursive: true });
}
