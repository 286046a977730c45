import { XmlFile } from './xml';

const LINES = [
  '<?xml version="1.0"?>',
  '<!-- A film -->',
  '<folder name="Film">',
  '  <folder name="Sources">',
  '    <folder name="Shots">',
  '      <repeat count="2">',
  '        <folder name="SH%i%">',
  '          <file name="a.txt"><![CDATA[',
  '</folder> a < b',
  ']]></file>',
  '        </folder>',
  '      </repeat>',
  '    </folder>',
  '    <folder name="Sets" />',
  '  </folder>',
  '  <!-- The rest -->',
  '  <folder name="Contents">',
  '    <file name="b.txt"><![CDATA[b]]></file>',
  '  </folder>',
  '</folder>',
];

function faultIn(text) {
  try {
    return new XmlFile('t.xml', text);
  } catch ({ at, detail }) {
    return [at.line, detail];
  }
}

describe.each(['  ', '\t'])('with the indentation %j', (indent) => {
  it.each([
    [11, '</folder>', '', 12, 'The <folder> of line 7 is never closed'],
    [12, '</repeat>', '', 13, 'The <repeat> of line 6 is never closed'],
    [13, '</folder>', '', 14, 'The <folder> of line 5 is never closed'],
    [15, '</folder>', '', 17, 'The <folder> of line 4 is never closed'],
    [19, '</folder>', '', 20, 'The <folder> of line 17 is never closed'],
    [20, '</folder>', '', 20, 'The <folder> of line 3 is never closed'],
    [18, '</file>', '', 19, 'The <file> of line 18 is never closed'],
    [14, ' />', '>', 15, 'The <folder> of line 14 is never closed'],
    [5, '">', '" />', 13, 'This </folder> closes nothing'],
    [14, '/>', '/></if>', 14, 'This </if> closes nothing'],
    [13, 'folder', 'fodler', 13, '</fodler> does not close the <folder> of line 5'],
    [5, 'Shots"', 'Shots', 5, 'This tag is not complete'],
    [14, ' />', '', 14, 'This tag is not complete'],
    [13, '>', '', 13, 'This tag is not complete'],
    [2, '-->', '', 2, 'This comment is never closed'],
    [16, '-->', '', 16, 'This comment is never closed'],
    [10, ']]>', '', 8, 'This CDATA section is never closed'],
  ])('places the fault if line %i has %j changed to %j', (line, from, to, shown, problem) => {
    const text = LINES.with(line - 1, LINES[line - 1].replace(from, to)).join('\n');
    expect(faultIn(text.replaceAll('  ', indent))).toEqual([
      shown,
      expect.stringContaining(problem),
    ]);
  });
});

it('is not misled by uneven indentation before the fault', () => {
  const text = `<folder name="A">
  <folder name="B">
  <folder name="Level" />
   </folder>
  <folder name="C">
    <file name="c" />
</folder>`;
  expect(faultIn(text)).toEqual([7, expect.stringContaining('line 5')]);
});
