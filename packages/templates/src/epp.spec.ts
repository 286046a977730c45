import { hostname } from 'node:os';
import { join } from 'node:path';
import { realDisk } from '@omoospace/core/disk';
import { folderOfId } from '@omoospace/core/profile';
import { folderWith, put, snapshot } from '@omoospace/core/testing';
import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { applied, expectFault, planIn, run } from '../testing';

const CONFIG = `
      <?xml version="1.0" encoding="UTF-8" ?>
      <show title="$PROJECTNAME;">
        <size>$format_width;x$format_height;</size>
        <made>%COMPUTERNAME% $__DATE__; $__TIME__;</made>
      </show>`;
const project = (body, more = '') => `<?xml version="1.0"?>
<folder name="$PROJECTNAME;">
  <file name="show.xml"><append parse="YES" ${more}>${body}</append></file>
  <folder name="Cuts" id="shot"/><folder name="gen" id="generation"></folder>
</folder>`;
const escaped = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
const OPTIONS = { name: 'R&D', format: 'dci-4k' };

afterEach(() => jest.useRealTimers());

it.each([
  ['raw', project(CONFIG)],
  ['escaped', project(escaped(CONFIG))],
  ['escaped twice', project(escaped(escaped(CONFIG)), 'unescape="t"')],
])('writes one well-formed config from %s XML, and a later run adds nothing', async (_, xml) => {
  jest.useFakeTimers({
    now: new Date(2026, 2, 4, 5, 6, 7),
    doNotFake: ['nextTick', 'setImmediate'],
  });
  const { root, tree } = await applied(xml, OPTIONS);
  const text = tree['R&D/show.xml'];
  expect([XMLValidator.validate(text), text.slice(0, 5), /^\s/m.test(text)]).toEqual([
    true,
    '<?xml',
    false,
  ]);
  expect(new XMLParser({ ignoreAttributes: false }).parse(text).show).toEqual({
    '@_title': 'R&D',
    size: '4096x2160',
    made: `${hostname()} 03/04/26 05:06:07`,
  });
  jest.setSystemTime(new Date(2027, 0, 1));
  const before = snapshot(root);
  expect([(await applied(xml, { root, ...OPTIONS })).said, snapshot(root)]).toEqual([
    expect.stringContaining('Nothing is missing'),
    before,
  ]);
});

it('records ids, by which a folder is found from within and from above', async () => {
  const { root } = await applied(project(CONFIG), OPTIONS);
  const cuts = join(root, 'out/R&D/Cuts');
  expect([
    folderOfId(realDisk, 'shots', root),
    folderOfId(realDisk, 'shot', join(root, 'out/R&D/gen')),
  ]).toEqual([cuts, cuts]);
  expect(() => folderOfId(realDisk, 'generaton', root)).toThrow('Did you mean generation?');
  await applied(project(CONFIG), { root, name: 'Other' });
  expect(() => folderOfId(realDisk, 'shots', root)).toThrow('Both ');
  const stored = folderWith('A/', {
    '.omoospace/ids.json': '{"formatVersion":1,"ids":{"shots":"A"}}',
  });
  expect(folderOfId(realDisk, 'shots', stored)).toBe(join(stored, 'A'));
});

it('adds to a file once for each value, in its encoding, and overrides on request', async () => {
  const xml = `<folder name="A">
    <file name="log.txt"><append parse="1">$SHOTNAME; at $__TIMEFS__;</append><prepend>$head; </prepend></file>
    <file name="kept.txt"><create>new</create></file>
    <file name="lost.txt"><create override="true">new</create></file>
  </folder>`;
  const files = {
    'out/A/log.txt': Buffer.from('\uFEFFold\r\n', 'utf16le'),
    'out/A/kept.txt': 'old',
    'out/A/lost.txt': 'mine',
  };
  const { root, said } = await applied(xml, { files, name: 'S1' });
  for (const name of ['S2', 'S1']) await applied(xml, { root, name });
  const held = snapshot(root);
  expect(Buffer.from(held['out/A/log.txt'], 'latin1').toString('utf16le')).toMatch(
    /^\uFEFF\$head; old\r\nS1 at [\d_]{8}\r\nS2 at [\d_]{8}\r\n$/,
  );
  expect([held['out/A/kept.txt'], held['out/A/lost.txt'], said]).toEqual([
    'old',
    'new',
    expect.stringContaining('KEEP out/A/kept.txt'),
  ]);
  expect(held[`${/replaced is in (.*)\./.exec(said)[1]}/out/A/lost.txt`]).toBe('mine');
});

it('tells a line from the end of another', async () => {
  const xml =
    '<folder name="A"><file name="log"><append parse="1">$SHOTNAME;</append></file></folder>';
  const { root } = await applied(xml, { files: { 'out/A/log': 'EP1_SH30' }, name: 'SH30' });
  expect((await applied(xml, { root, name: 'SH30' })).tree['A/log']).toBe('EP1_SH30\nSH30\n');
});

it('copies src byte for byte, and reads the environment', async () => {
  jest.replaceProperty(process, 'env', { ...process.env, STUDIO: 'North' });
  const blend = Buffer.from('<% %NAME% \xff', 'latin1');
  const xml = '<folder name="%STUDIO%"><file name="A.blend" src="parts\\a.blend"/></folder>';
  const { root } = await applied(xml, { files: { 'parts/a.blend': blend } });
  expect(snapshot(root)['out/North/A.blend']).toBe(blend.toString('latin1'));
});

it('goes outside only with --allowOutside', async () => {
  const far = folderWith({ a: 'far' });
  const named = `<folder name="!${far}/$X;/B;"/>`;
  const copied = `<file name="a" src="${far}/a"/>`;
  await expectFault(`<folder name="A">${named}</folder>`, '--allowOutside', { vars: ['X=x'] });
  await expectFault(`<folder name="A">${copied}</folder>`, '--allowOutside');
  await expectFault('<folder name="A"><file name="a" src="l"/></folder>', '--allowOutside', {
    files: { l: { link: join(far, 'a') } },
  });
  const { tree } = await applied(`<folder name="A">${named}${copied}</folder>`, {
    allowOutside: true,
    vars: ['X=x'],
  });
  expect([tree['A/a'], snapshot(far)['x/B']]).toEqual(['far', '/']);
});

it('needs the ids of a project template', async () => {
  const xml = '<folder name="$PROJECTNAME;"><folder name="S" id="shots"/></folder>';
  expect((await applied(xml, { name: 'A' })).said).toContain('needs a folder with id="generation"');
  const root = put(folderWith(), { 'tools/omoospace/templates/project_dirs/Ad.xml': xml });
  await expect(run(planIn(root, 'ad'))).rejects.toThrow('Ad.xml:1:1: A project template needs');
});
