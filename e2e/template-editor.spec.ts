import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { findChromium } from '../tools/chromium.mjs';
import { Studio } from './studio';

const executablePath = findChromium();

(executablePath ? describe : describe.skip)('the template editor in Chromium', () => {
  const studio = new Studio('template-editor');
  let browser, page, command, mishaps;
  beforeAll(async () => {
    studio.withPlugin();
    browser = await chromium.launch({ executablePath });
  });
  afterAll(() => browser.close());
  afterEach(async () => {
    await page.close();
    command.kill();
    expect(mishaps).toEqual([]);
  });

  /** An error of the page, a breach of its policy or a request to another place fails the test. */
  async function edit(template) {
    const main = join(studio.root, 'node_modules/omoospace/dist/cli/main.js');
    const words = [main, 'template', 'edit', template, '--no-open'];
    command = spawn(process.execPath, words, { cwd: studio.root, env: studio.env });
    const url = String(await once(command.stdout, 'data')).trim();
    mishaps = [];
    page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    page.on('pageerror', (error) => mishaps.push(error.message));
    page.on(
      'console',
      (message) => /Failed to load/.test(message.text()) || mishaps.push(message.text()),
    );
    page.on('request', (request) => request.url().startsWith(url) || mishaps.push(request.url()));
    await page.goto(url);
  }

  const rowsOf = (tree) => page.getByRole('tree', { name: tree }).getByRole('treeitem');
  const row = (text) => rowsOf('Template').filter({ hasText: text }).last();
  const button = (name) => page.getByRole('button', { name, exact: true });
  const field = (name) =>
    page.getByRole('region', { name: 'Details' }).getByLabel(name, { exact: true });
  const status = (text) => page.getByRole('status').getByText(text).waitFor();
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  const name = async (text) => {
    await page.getByLabel('New name').fill(text);
    await press('Enter');
  };
  const save = async () => {
    await press('ControlOrMeta+s');
    await button('Saved').waitFor();
  };

  it('builds a film by dragging, which Nx then applies', async () => {
    await edit('feature');
    await page.getByRole('button', { name: /^empty/i }).click();
    const drop = async (piece, target, text) => {
      await button(`Add ${piece}`).dragTo(row(target));
      await name(text);
    };
    await drop('File', '%PROJECT_NAME%', 'Omoospace.yml');
    await field('Text').fill('name: ');
    await button('%PROJECT_NAME%').last().click();
    for (const folder of ['SourceFiles', 'Contents', 'Film'])
      await drop('Folder', '%PROJECT_NAME%', folder);
    await page.getByText('The folder ExternalData is missing').waitFor();
    await drop('Folder', '%PROJECT_NAME%', 'ExternalData');
    await row('Film').dragTo(row('SourceFiles'));
    await drop('Variable', 'Contents', 'SHOTS');
    await field('Default').fill('2');
    await drop('Repeat', 'Film', '%SHOTS%');
    await field('Digits').pressSequentially('2');
    await drop('Folder', 'Repeat', 'SH%n%');
    await drop('Condition', 'Contents', 'SOUND');
    await drop('Folder', 'SOUND', 'Audios');
    await page.getByRole('checkbox', { name: 'SOUND' }).check();
    await status('No findings');
    expect(await rowsOf('Result').allTextContents()).toEqual([
      'MyFilm',
      'Omoospace.yml',
      'SourceFiles',
      'Film',
      'SH01',
      'SH02',
      'Contents',
      'Audios',
      'ExternalData',
    ]);
    await save();

    studio.run('nx g omoospace:template feature --name=Crab --var=SHOTS=3');
    const paths = ['SourceFiles/Film/SH03', 'Contents', 'Contents/Audios'];
    expect(paths.map((path) => studio.has(`Crab/${path}`))).toEqual([true, true, false]);
    expect(studio.read('Crab/Omoospace.yml')).toBe('name: Crab');
  });

  it('works by keys, undoes across both views, and keeps every other byte', async () => {
    const path = join(studio.root, 'Keys.xml');
    const text = `\uFEFF<structure>\r\n\t<!-- 注 -->\n\t<folder name='&lt;img src=x&gt;'/>\r\n</structure>`;
    writeFileSync(path, text, 'utf16le');
    await edit('Keys.xml');
    await row('<img src=x>').waitFor();
    await press('ArrowDown', 'F2');
    await name('A');
    await press('Shift+F');
    await name('a.txt');
    await press(
      'Alt+ArrowRight',
      'ControlOrMeta+d',
      'Escape',
      'Alt+ArrowUp',
      'ArrowDown',
      'Delete',
    );
    await save();
    expect(readFileSync(path, 'utf16le')).toBe(
      text.replace(`&lt;img src=x&gt;'/>`, `A'>\r\n\t\t<file name="a2.txt" />\r\n\t</folder>`),
    );

    await button('XML').click();
    await page.keyboard.type('<rep');
    await page.getByRole('option', { name: 'repeat' }).waitFor();
    await page.locator('.cm-lint-marker-error').waitFor();
    await button('Visual').click();
    await page.getByText('The XML needs mending first').waitFor();
    while (await button('Undo').isEnabled()) await press('ControlOrMeta+z');
    await save();
    expect(readFileSync(path, 'utf16le')).toBe(text);
  });

  const film = (...names) =>
    `<structure>\r\n${names.map((each) => `  <folder name="${each}" />\r\n`).join('')}</structure>\r\n`;
  const rename = async (from, to) => {
    await row(from).click();
    await field('Name').fill(to);
  };

  it('merges a change on disk, which Undo then leaves alone', async () => {
    studio.write('Merged.xml', film('Sets', 'Props'));
    await edit('Merged.xml');
    await rename('Sets', 'Mine');
    studio.write('Merged.xml', film('Sets', 'Theirs', 'Added'));
    await save();
    expect(studio.read('Merged.xml')).toBe(film('Mine', 'Theirs', 'Added'));
    while (await button('Undo').isEnabled()) await press('ControlOrMeta+z');
    await save();
    expect(studio.read('Merged.xml')).toBe(film('Sets', 'Theirs', 'Added'));
  });

  it('asks where edits overlap, and keeps both texts on disk', async () => {
    studio.write('Asked.xml', film('A1', 'Sets', 'B1', 'Props', 'C1'));
    await edit('Asked.xml');
    await rename('A1', 'A2');
    await rename('B1', 'B2');
    const theirs = film('A3', 'Sets', 'B3', 'Props', 'C3');
    studio.write('Asked.xml', theirs);
    await button('Save').click();
    await button('Not now').click();
    await page.getByRole('alert').getByText('Nothing was saved').waitFor();
    const backups = readdirSync(studio.root).filter((each) => /^Asked.*bak$/.test(each));
    expect(['Asked.xml', ...backups].map((each) => studio.read(each))).toEqual([
      theirs,
      theirs,
      film('A2', 'Sets', 'B2', 'Props', 'C1').replaceAll('\r', ''),
    ]);

    await button('Save').click();
    await page.getByRole('radio', { name: /Yours.*A2/ }).check();
    await page.getByRole('radio', { name: /On disk.*B3/ }).check();
    await button('Save these').click();
    await button('Saved').waitFor();
    expect(studio.read('Asked.xml')).toBe(film('A2', 'Sets', 'B3', 'Props', 'C3'));
    expect(await button('Undo').isEnabled()).toBe(false);
    await page.reload();
    await page.getByText(backups[0]).waitFor();
  });

  it('offers unsaved edits as a download when the command ends', async () => {
    studio.write('Both.xml', '<folder name="Old" />');
    await edit('Both.xml');
    await field('Name').fill('Mine');
    command.kill('SIGINT');
    expect(await once(command, 'exit')).toEqual([0, null]);
    await button('Save').click();
    await page.getByRole('alert').getByText('The editor has stopped').waitFor();
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      button('Download a copy').click(),
    ]);
    expect(readFileSync(await download.path(), 'utf8')).toBe('<folder name="Mine" />');
    expect(studio.read('Both.xml')).toBe('<folder name="Old" />');
    const asked = page.waitForEvent('dialog');
    await page.evaluate('setTimeout(() => location.reload())');
    const dialog = await asked;
    expect(dialog.type()).toBe('beforeunload');
    await dialog.dismiss();
  });

  it('draws only the rows in sight of 2,000 elements and 200,000 entries', async () => {
    const files = Array.from({ length: 2000 }, (_, index) => `<file name="%i%-${index}" />`);
    studio.write(
      'Big.xml',
      `<structure><repeat count="100">\n${files.join('\n')}\n</repeat></structure>`,
    );
    await edit('Big.xml');
    await page.getByText('200,000').waitFor();
    for (const [tree, last] of [
      ['Template', '%i%-1999'],
      ['Result', '99-1999'],
    ]) {
      await page.getByRole('tree', { name: tree }).press('End');
      await rowsOf(tree).getByText(last).waitFor();
      expect(await rowsOf(tree).count()).toBeLessThan(60);
    }
  });
});
