import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  button,
  command,
  describeEditor,
  downloadedBy,
  edit,
  field,
  page,
  row,
  rowsOf,
  save,
  status,
  studio,
  undoAll,
} from './template-editor-page';

describeEditor('template-editor-saving', 'the template editor and its file', () => {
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
    await page.getByText('Saving merges those edits with yours').waitFor();
    await save();
    expect(studio.read('Merged.xml')).toBe(film('Mine', 'Theirs', 'Added'));
    await undoAll();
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

  it('shows a change on disk while there are no edits, and says if the file is gone', async () => {
    await edit('Watched.xml', film('Sets'));
    await rename('Sets', 'Mine');
    await save();
    studio.write('Watched.xml', film('Theirs', 'Added'));
    await rowsOf('Result').getByText('Added').waitFor();
    await page.getByText('The file changed on disk').waitFor();
    expect(await button('Undo').isEnabled()).toBe(false);
    await rename('Added', 'Props');
    await save();

    studio.remove('Watched.xml');
    await page.getByText('The file is gone from the disk').waitFor();
    await save();
    expect(studio.read('Watched.xml')).toBe(film('Theirs', 'Props'));
  });

  const end = async () => {
    command.kill('SIGINT');
    expect(await once(command, 'exit')).toEqual([0, null]);
    await page.getByRole('alert').getByText('The command has ended').waitFor();
  };

  it('says unasked that the command has ended, and saves edits as a download', async () => {
    await edit('Both.xml', '<folder name="Old" />');
    await status('Valid');
    await end();
    await page.getByRole('alert').getByText('all is saved').waitFor();
    await field('Name').fill('Mine');
    await page.getByRole('alert').getByText('in the place of Both.xml').waitFor();
    await status('Not checked');
    for (const label of ['Save', 'Download a copy'])
      expect(String(await downloadedBy(label))).toBe('<folder name="Mine" />');
    expect(studio.read('Both.xml')).toBe('<folder name="Old" />');
    const asked = page.waitForEvent('dialog');
    await page.evaluate('setTimeout(() => location.reload())');
    const dialog = await asked;
    expect(dialog.type()).toBe('beforeunload');
    await dialog.dismiss();
  });

  const declaring = (encoding, folder) =>
    `<?xml version="1.0" encoding="${encoding}"?>\r\n<folder name="${folder}" />\r\n`;

  it.each([
    ['ISO-8859-1', (text) => Buffer.from(text, 'latin1')],
    ['UTF-16', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ])('downloads a file in %s as UTF-8 that says so', async (encoding, encode) => {
    writeFileSync(join(studio.root, 'Copy.xml'), encode(declaring(encoding, 'Café')));
    await edit('Copy.xml');
    await field('Name').fill('Scène');
    await end();
    expect(await downloadedBy('Download a copy')).toEqual(Buffer.from(declaring('UTF-8', 'Scène')));
  });

  it('goes back to the declared encoding when "Save as UTF-8" is undone', async () => {
    const path = join(studio.root, 'Latin.xml');
    const bytes = Buffer.from(declaring('ISO-8859-1', 'Café'), 'latin1');
    writeFileSync(path, bytes);
    await edit('Latin.xml');
    await field('Name').fill('镜头');
    await button('Save').click();
    await button('Save as UTF-8').click();
    await button('Saved').waitFor();
    await button('Undo').click();
    await button('Save').click();
    await page.getByRole('alert').getByText('cannot hold "镜"').waitFor();
    expect(readFileSync(path)).toEqual(Buffer.from(declaring('UTF-8', '镜头')));
    await undoAll();
    await save();
    expect(readFileSync(path)).toEqual(bytes);
  });
});
