import iconv from 'iconv-lite';
import { assertEditsKeepTheRest } from '../testing/own-span';
import { SavedText } from './saved-text';

const structure = (word) => `<!-- ${word} -->
<folder name='%PROJECT_NAME%'>
	<variables><variable name="V" /></variables>
	<folder id="a" name = "A &amp; B" /> <!-- beside -->

	<if var="V">
		<!-- above -->
		<file name="a.svg"><svg>
	<text>&#65;</text></svg></file>
	</if>
	<else><file name="b"/></else>
	<repeat count="2"
	        as="n"><file name="c"><![CDATA[
	</file> ${word}
]]></file></repeat>
	<folder name="Last">
	</folder>
</folder>
`;
const EPP = `<?xml version="1.0" encoding="ISO-8859-2" ?>
<folder name="$SHOTNAME;">
    <file name="Łódź.xml">
        <append parse="true">
            &lt;a&gt;
        </append>
    </file>
    <folder name="comp" id="compositions"></folder>
</folder>`;

const withEnds = (text, ...ends) => {
  let line = 0;
  return text.replaceAll('\n', () => ends[line++ % ends.length]);
};

it.each([
  ['UTF-8', Buffer.from(structure('镜头 🎬'))],
  ['UTF-8 with a mark and CRLF', Buffer.from(`\uFEFF${withEnds(structure('镜头'), '\r\n')}`)],
  ['mixed line ends', Buffer.from(withEnds(structure('é'), '\n', '\r\n', '\r\n', '\r'))],
  ['UTF-16LE', iconv.encode(withEnds(structure('🎬'), '\r\n'), 'utf-16le', { addBOM: true })],
  ['UTF-16BE with no mark', iconv.encode(structure('镜头'), 'utf-16be')],
  ['GBK', iconv.encode(structure('这个模板是给每一个镜头的模型用的'), 'gbk')],
  [
    'Windows-1252',
    iconv.encode(structure('Die Größe der Bäume für später, São João'), 'windows-1252'),
  ],
  ['epp in a declared encoding', iconv.encode(EPP, 'iso-8859-2')],
])('in %s, visual edits change only their own bytes, and undo restores all', (_, bytes) => {
  assertEditsKeepTheRest(bytes, 40);
});

it('writes accents as a file of plain ASCII declares', () => {
  const text = '<?xml version="1.0" encoding="ISO-8859-1"?><a/>';
  const bytes = new SavedText('t.xml', Buffer.from(text)).with([[text.length, text.length, 'é']]);
  expect(bytes).toEqual(Buffer.from(`${text}é`, 'latin1'));
});

it('does not lose a byte that its encoding leaves undefined', () => {
  const bytes = Buffer.from('<?xml version="1.0" encoding="windows-1252"?><a b="\x81"/>', 'latin1');
  const saved = new SavedText('t.xml', bytes);
  expect(saved.with([])).toEqual(bytes);
  expect(() => saved.with([[0, 0, ' ']])).toThrow('bytes that windows-1252 would not write back');
});

describe('a declaration that is edited', () => {
  const declaring = (name) => `<?xml version="1.0" encoding="${name}"?><a b="Café"/>`;
  const savedAs = (name, old, bytes) => {
    const from = declaring(old).indexOf(old);
    return new SavedText('t.xml', bytes).with([[from, from + old.length, name]]);
  };
  const FILES = [
    ['ISO-8859-1', Buffer.from(declaring('ISO-8859-1'), 'latin1')],
    ['UTF-16', Buffer.from(`\uFEFF${declaring('UTF-16')}`, 'utf16le')],
  ];

  it.each(FILES)('turns UTF-8 into %s', (name, bytes) => {
    for (const mark of ['', '\uFEFF'])
      expect(savedAs(name, 'UTF-8', Buffer.from(mark + declaring('UTF-8')))).toEqual(bytes);
  });

  it.each(FILES)('turns %s into UTF-8', (name, bytes) => {
    expect(new TextDecoder().decode(savedAs('UTF-8', name, bytes))).toBe(declaring('UTF-8'));
  });

  it('is refused if it names no encoding', () => {
    expect(() => savedAs('Latin', ...FILES[0])).toThrow('"latin", which is no encoding');
  });
});
