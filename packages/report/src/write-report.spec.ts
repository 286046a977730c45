import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { examine } from '@omoospace/core/check';
import { readOmoospace } from '@omoospace/core/model';
import { classic, folderWith, profile, put, snapshot } from '@omoospace/core/testing';
import { writeSampleFilm } from '../../../tools/sample-film.mjs';
import { gatherReport } from './data/gather';
import { pack, unpack } from './packing';
import { formatReport } from './report-text';
import { writeReport } from './write-report';

const studio = (...entries) =>
  folderWith(
    'nx.json',
    'Film/Omoospace.yml',
    'Film/SourceFiles/a b.ma',
    'Film/Contents/',
    'Film/ExternalData/',
    entries,
  );
const write = async (cwd, more) =>
  formatReport(await writeReport(join(cwd, 'Film'), { cwd, ...more }), cwd);

function dataIn(html) {
  const [, type, text] = /<script id="data" type="([^"]+)">([^]*?)<\/script>/.exec(html);
  const isPlain = type === 'application/json';
  return unpack(JSON.parse(isPlain ? text : gunzipSync(Buffer.from(text, 'base64'))));
}

it.each([
  [{}, 'dist/Film/report.html'],
  [{ project: 'feature' }, 'dist/feature/report.html'],
  [{ out: 'out/page.html' }, 'out/page.html'],
  [{ out: 'out' }, 'out/report.html'],
  [{ out: 'v1.0/' }, 'v1.0/report.html'],
])('with %j, writes %s, also over its own', async (request, path) => {
  const root = studio();
  await write(root, request);
  put(root, 'Film/SourceFiles/Untitled.ma');
  expect(await write(root, request)).toBe(
    `Wrote ${path} (1 error and 1 warning). The scenes' links have 2 errors. Open it in a browser.\n`,
  );
  expect(dataIn(readFileSync(join(root, path), 'utf8')).check.warnings).toBe(1);
});

it.each([
  ['index.html', 'which is not a report that omoospace wrote'],
  ['Film/Contents/report.html', 'would write into Contents'],
  ['Film/SourceFiles/a b.ma', 'would write into SourceFiles'],
  ['Film/Omoospace.yml', 'names a profile'],
])('refuses to write %s', async (out, message) => {
  const root = studio({ 'index.html': '<!doctype html><h1>Ours</h1>' });
  const before = snapshot(root);
  await expect(write(root, { out })).rejects.toThrow(message);
  expect(snapshot(root)).toEqual(before);
});

it('asks for a place outside an Nx workspace', async () => {
  const root = classic();
  await expect(writeReport(root, { cwd: root })).rejects.toThrow('Give one with --out');
});

it.each([
  ['short', 1],
  ['compressed', 20_000],
])('keeps a %s text from becoming markup', async (_, times) => {
  const text = '</title></script><!--<script>&amp;\u2028 $& <img src=x>'.repeat(times);
  const name = '</title><b>&amp;';
  const root = classic(profile(JSON.stringify({ name, description: text })), {
    'SourceFiles/Crab/Subspace.yml': JSON.stringify({ description: text }),
  });
  const out = join(folderWith(), 'report.html');
  await writeReport(root, { cwd: root, out });
  const html = readFileSync(out, 'utf8');
  expect(html).toContain('<title>&#60;/title>&#60;b>&#38;amp;</title>');
  expect(html.includes('<img src=x>')).toBe(false);
  expect(html.includes('type="application/gzip"')).toBe(times > 1);
  expect(dataIn(html).profile.description === text).toBe(true);
});

it('packs the tree with no loss but the last digits of sizes', async () => {
  const root = folderWith();
  writeSampleFilm(root);
  const data = await gatherReport(await examine(await readOmoospace(root)));
  const rounded = (report) =>
    JSON.parse(
      JSON.stringify(report, (key, value) =>
        key === 'bytes' ? [value].flat().map((bytes) => bytes.toPrecision(2)) : value,
      ),
    );
  expect(rounded(unpack(JSON.parse(JSON.stringify(pack(data)))))).toEqual(rounded(data));
});
