import { applied, expectFault, structure } from '../testing';

describe('as Structure Creator saves it', () => {
  it.each([
    '<?xml version="1.0"?>\n<folder name="A">\n</folder>\n<hooks>\n<post-create>echo 1 &gt; b</post-create></hooks>',
    '<folder name="A" />\n<hooks><post-create>echo 1 &gt; b</post-create></hooks>',
    '<variables><variable name="N" default="A"/></variables><dir name="%N%"><hooks><post_create>echo 1 &gt; b</post_create></hooks></dir>',
  ])('runs the hook of %j in the root', async (xml) => {
    expect((await applied(xml, { runHooks: true })).tree['A/b']).toMatch(/^1/);
  });

  it('takes one entry for a template, and the short forms', async () => {
    const xml =
      '<if name="if" condition="%V%"><repeat><file name="%i%" url="">a</file></repeat></if>';
    expect((await applied(xml, { vars: ['V=1'] })).tree).toEqual({ 0: 'a' });
    const short = '<variables><variable name="V" min-length="2"/></variables>';
    await expectFault(structure(short), 'at least 2', { vars: ['V=a'] });
  });

  it.each([
    ['2024-01-15', 'format(iso)', '2024-01-15'],
    ['2024-01-15', 'format(US)', '01/15/2024'],
    ['2024-01-15', 'format(eu)', '15/01/2024'],
    ['1/2/2024', 'format', '2024-01-02'],
    ['15/01/2024', 'format(MMM D)', 'Jan 15'],
    ['purée café', 'plural', 'purée cafés'],
    ['veto', 'plural', 'vetoes'],
  ])('turns %s by %s into %s', async (value, transform, text) => {
    const { tree } = await applied(`<file name="a">%V:${transform}%</file>`, {
      vars: [`V=${value}`],
    });
    expect(tree.a).toBe(text);
  });

  it("nests a name at the slashes of a date's format", async () => {
    const { tree } = await applied('<file name="%DATE:format(YYYY/MM)%"/>', {
      vars: ['DATE=2024-01-15'],
    });
    expect(tree['2024/01']).toBe('');
  });
});

describe('as epp takes it', () => {
  const holding = (text) =>
    `<Folder name="$PROJECTNAME"><File name="a"><Create parse="y">${text}</Create></File></Folder>`;

  it('replaces a variable with no semicolon, and no other $word', async () => {
    const xml = holding('$PROJECTNAME_v01 $client $clients2 $JOB/$F4 $__DATEFS__');
    const { tree, said } = await applied(xml, {
      name: 'Ad',
      vars: ['client=A', 'clients=B', 'job=C'],
    });
    expect(tree['Ad/a']).toMatch(/^Ad_v01 A B2 \$JOB\/\$F4 \d\d_\d\d_\d\d\n$/);
    expect(said.match(/no variable \w+/g)).toEqual(['no variable job']);
  });

  it('asks for a name that it lacks', () =>
    expectFault('<folder name="$SHOTNAME"/>', 'Pass --name'));

  it.each([
    ['HDTV 1080', 'HDTV 1080 1920 30 1'],
    ['ntsc d1', 'NTSC (D1) 720 29.97 0.9'],
    ['5K IMAX 70mm', '5K IMAX® 70mm 5464 24 1'],
    ['2K', 'DCI 2K 2048 24 1'],
    ['HD', 'HD 1440 50 1'],
  ])('knows the format %s', async (format, text) => {
    const own =
      '<formats><format name="HD"><width>1440</width><height>1080</height><framerate>50</framerate></format></formats>';
    const files = { 'tools/omoospace/templates/formats.xml': own };
    const xml = holding('$format_name $format_width $format_framerate $format_aspectx');
    expect((await applied(xml, { name: 'Ad', format, files })).tree['Ad/a']).toBe(`${text}\n`);
  });
});
