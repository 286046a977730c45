import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  button,
  describeEditor,
  edit,
  field,
  finding,
  name,
  page,
  press,
  row,
  rowsOf,
  save,
  status,
  studio,
  undoAll,
} from './template-editor-page';

describeEditor('template-editor', 'the template editor in Chromium', () => {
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
    await undoAll();
    await save();
    expect(readFileSync(path, 'utf16le')).toBe(text);
  });

  it('offers a command that gives what the preview shows', async () => {
    const text = `<folder name="%PROJECT_NAME%">
  <variables><variable name="PROJECT_NAME" example="my film" required="true" /></variables>
  <repeat count="%SHOTS%" as="n"><folder name="%SEQUENCE%_SH%n%" /></repeat>
</folder>`;
    await edit('Hint me.xml', text);
    await page.getByLabel('SHOTS').fill('2');
    await rowsOf('Result').getByText('Sequence_SH1').waitFor();
    await status('Valid');
    const hint = await page.getByText(/^omoospace template apply/).textContent();
    expect(hint).toContain('--name="my film"');
    studio.run(hint);
    const made = ['SH0', 'SH1', 'SH2'].map((shot) => studio.has(`my film/Sequence_${shot}`));
    expect(made).toEqual([true, true, false]);
  });

  it('is not valid with a repeat of one name, or a copy with no source', async () => {
    await edit('Faults.xml', '<structure><file name="Slate.png" /></structure>');
    await row('Slate.png').click();
    await field('Content').selectOption('copy');
    await finding('nothing is copied').waitFor();
    await status('1 warning');
    await field('File to copy').fill('Gone.png');
    await status('Cannot be applied');
    await field('Content').selectOption('download');
    await field('Content').selectOption('copy');
    expect(await field('File to copy').inputValue()).toBe('Gone.png');
    await field('Content').selectOption('text');
    await status('Valid');

    await button('Add Repeat').click();
    await press('Enter', 'n');
    await name('SH');
    await finding('makes the name "SH" 3 times').waitFor();
    await status('1 warning');
    await row('SH').getByRole('img', { name: 'warning' }).waitFor();
  });

  it('marks a missing closing tag where it is missing', async () => {
    const sets = Array.from({ length: 23 }, (_, index) => `    <folder name="Set${index}" />`);
    const start = ['<?xml version="1.0"?>', '<!-- A film -->', '<folder name="Film">'];
    const lines = [...start, '  <folder name="Sets">', ...sets, '  <folder name="Props" />'];
    await edit('Open.xml', [...lines, '  <folder name="Shots" />', '</folder>'].join('\n'));
    await page.getByText('Line 28: Invalid XML: The <folder> of line 4 is never closed').waitFor();
    await button('Show it in the XML').click();
    expect(await page.locator('.cm-lintRange-error').allTextContents()).toEqual([lines[27].trim()]);
    await page.keyboard.insertText('</folder>');
    await status('Valid');
  });

  it('fits a phone, with the row, its form and the preview within reach', async () => {
    await edit('film', undefined, { width: 390, height: 760 });
    await row('SH%shot%').click();
    for (const part of [row('SH%shot%'), field('Name'), button('Save')]) {
      const { x, y, width, height } = await part.boundingBox();
      expect([x >= 0, y >= 0, x + width <= 390, y + height <= 760]).not.toContain(false);
    }
    await save();
    await button('Preview').click();
    await page.getByText('omoospace template apply film --name="my film"').waitFor();
    const size =
      'document.documentElement.scrollWidth + "x" + document.documentElement.scrollHeight';
    expect(await page.evaluate(size)).toBe('390x760');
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
