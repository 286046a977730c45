import {
  button,
  describeEditor,
  edit,
  field,
  finding,
  page,
  press,
  row,
  rowsOf,
  save,
  status,
  studio,
  type,
  undoAll,
} from './template-editor-page';

describeEditor('template-editor-typing', 'typing in the template editor', () => {
  const savedText = async (file) => {
    await save();
    return studio.read(file);
  };
  const retype = async (label, text) => {
    await field(label).click();
    await press('ControlOrMeta+a', 'Backspace');
    await type(text);
  };

  it("puts a variable into the name that is being typed, and Escape restores the row's name", async () => {
    await edit('Shots.xml', '<structure><repeat count="2" as="n" /></structure>');
    await row('Repeat').click();
    await press('n');
    await type('SH');
    await button('%n%').click();
    await type('0');
    await press('Enter', 'F2');
    await type('Other');
    await press('Escape', 'F2', 'Backspace', 'Enter', 'F2', 'Backspace', 'Escape');
    await status('Valid');
    expect(await rowsOf('Result').allTextContents()).toEqual(['SH00', 'SH10']);
  });

  it('keeps a name and its caret while the tree scrolls, the file is saved or the view changes', async () => {
    const sets = Array.from({ length: 300 }, (_, index) => `<folder name="Set${index}" />`);
    const text = `<structure>\n${sets.join('\n')}\n</structure>`;
    await edit('Long.xml', text);
    const tree = page.getByRole('tree', { name: 'Template' });
    const scrollTo = async (index) => {
      await tree.evaluate((box, top) => box.scrollTo(0, top), index * 28);
      await row(`Set${index}`).waitFor();
    };
    await scrollTo(150);
    await row('Set155').dblclick();
    await type('Ki');
    await scrollTo(270);
    await type('tc');
    await scrollTo(20);
    await type('h');
    await save();
    await type('en');
    await button('XML').click();
    expect(await savedText('Long.xml')).toBe(text.replace('Set155', 'Kitchen'));
  });

  it('replaces the whole name of a folder with a dot, and keeps the extension of a file', async () => {
    const text = '<structure><folder name="01.Plates" /><file name="01.Notes.txt" /></structure>';
    await edit('Dots.xml', text);
    for (const [old, typed] of [
      ['01.Plates', 'Scans'],
      ['01.Notes.txt', 'Todo'],
    ]) {
      await row(old).dblclick();
      await type(`${typed}\n`);
    }
    expect(await rowsOf('Template').allTextContents()).toEqual(['Structure ', 'Scans', 'Todo.txt']);
  });

  it.each([
    ['m', '<structure><file name="a" /></structure>', 'Command'],
    ['t', '<folder name="$SHOT;"><file name="a" /></folder>', 'Text'],
  ])('types into the text that the key %s adds', async (key, text, label) => {
    await edit('Text.xml', text);
    await rowsOf('Template').last().click();
    await press(key);
    const rows = await rowsOf('Template').count();
    await type('npm run format');
    await rowsOf('Template').last().click();
    await press('Enter', 'End');
    await type(' --fast');
    expect(await field(label).inputValue()).toBe('npm run format --fast');
    expect(await rowsOf('Template').count()).toBe(rows);
  });

  it('pastes a copy with a free name and no id, and a cut row as it was', async () => {
    const shots = '\n  <folder name="01.Shots" id="shots" />';
    const structure = (rows) => `<structure>${rows}\n</structure>`;
    await edit('Paste.xml', structure(shots));
    await row('Shots').click();
    await press('ControlOrMeta+c', 'Home', 'ControlOrMeta+v');
    await press('ArrowUp', 'ControlOrMeta+x', 'Home', 'ControlOrMeta+v');
    expect(await savedText('Paste.xml')).toBe(structure(`\n  <folder name="01.Shots2" />${shots}`));
    await status('Valid');
  });

  const film = (show, number) => `<folder name="%${show}%">
  <variables>
    <variable name="${show}" default="Crab" />
    <variable name="SHOTS" default="2" />
  </variables>
  <repeat count="%SHOTS%" as="${number}">
    <file name="%${show}:upper%_%${number}_1%.txt">Shot %${number}%</file>
  </repeat>
</folder>`;

  it("renames the uses of a variable and of a repeat's number, also by way of a taken name", async () => {
    await edit('Uses.xml', film('SHOW', 'n'));
    await page.getByLabel('SHOW').fill('Reef');
    await row('= Crab').click();
    await retype('Name', 'SHOTS_OF');
    await row('Repeat').click();
    await retype('Name of the number', 'shot');
    await rowsOf('Result').getByText('REEF_2.txt').waitFor();
    await status('Valid');
    expect(await savedText('Uses.xml')).toBe(film('SHOTS_OF', 'shot'));
    studio.run('omoospace template apply ./Uses.xml');
    expect(studio.read('Crab/CRAB_2.txt')).toBe('Shot 1');

    await row('= Crab').dblclick();
    await type('2 FILMS\n');
    await status('Cannot be applied');
    await press('F2');
    await type('FILM\n');
    expect(await savedText('Uses.xml')).toBe(film('FILM', 'shot'));
    await undoAll();
    expect(await savedText('Uses.xml')).toBe(film('SHOW', 'n'));
  });

  it('finds the uses that a rename in the XML leaves behind', async () => {
    await edit('Left.xml', film('SHOW', 'n').replace('name="SHOTS"', 'name="COUNT"'));
    await finding('Nothing uses COUNT, and no variable declares SHOTS').waitFor();
    await status('1 warning');
  });
});
