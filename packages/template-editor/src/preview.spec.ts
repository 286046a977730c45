import { join } from 'node:path';
import { classic, folderWith, snapshot } from '@omoospace/core/testing';
import { locate } from './locate';
import { previewOf } from './preview';

async function previewed(text, { cwd = folderWith(), ...request } = {}) {
  const whole = {};
  for await (const part of previewOf(
    { text, values: [], ...request },
    { cwd, path: join(cwd, 't.xml'), argument: 't' },
  ))
    Object.assign(whole, part);
  return whole;
}

const omoospace = (...lines) =>
  `<template extends="short-video">\n${lines.join('\n')}\n</template>`;

it('finds nothing wrong with any start of a new template', async () => {
  for (const { name, text } of locate('new', folderWith()).starts) {
    const { fault, warnings, verdict } = await previewed(text);
    const checked = { empty: 'no', shot: 'part' }[name] ?? 'omoospace';
    expect([name, fault, warnings, verdict]).toEqual([
      name,
      undefined,
      [],
      expect.objectContaining({ checked, findings: [] }),
    ]);
  }
});

it('gives the tree of the unsaved text for the values, each entry with its line', async () => {
  const text = `<folder name="%SHOW_NAME%">
<repeat count="%N%"><file name="Shots/%i%" /></repeat>
<if var="SLATE"><file name="Slate" /></if>
</folder>`;
  const { fields, entries } = await previewed(text, {
    cwd: folderWith({ 't.xml': '<old' }),
    values: [
      ['N', '2'],
      ['SLATE', 'yes'],
    ],
  });
  expect(fields).toMatchObject([
    { name: 'SHOW_NAME', fallback: 'ShowName', isSwitch: false },
    { name: 'N', fallback: '1' },
    { name: 'SLATE', isSwitch: true },
  ]);
  expect(entries).toMatchObject({
    names: ['ShowName/', 'Shots/', '0', '1', 'Slate'],
    depths: [0, 1, 2, 2, 1],
    lines: [1, 2, 2, 2, 3],
  });
});

it("puts check's findings on the lines that cause them", async () => {
  const { verdict, entries } = await previewed(
    omoospace('<!-- -->', '<folder name="SourceFiles/bad name" />'),
  );
  expect(entries.lines[0]).toBe(0);
  expect(verdict.findings).toMatchObject([{ path: 'MyFilm/SourceFiles/bad name', at: [3, 1] }]);
});

it('checks a part of an omoospace on request', async () => {
  const text = '<folder name="bad name" />';
  expect((await previewed(text)).verdict.checked).toBe('no');
  expect((await previewed(text, { asPart: true })).verdict.findings).toMatchObject([
    { path: 'bad name', at: [1, 1] },
  ]);
});

it("tries epp's format variables with HD", async () => {
  const { entries } = await previewed('<folder name="$format_width;" />');
  expect(entries.names).toEqual(['1920/']);
});

it('says which value a run would refuse', async () => {
  const text =
    '<structure><variables><variable name="N" pattern="^\\d$" /></variables></structure>';
  expect((await previewed(text, { values: [['N', 'x']] })).fields[0].fault).toBe(
    'N must match ^\\d$.',
  );
});

const declaring = (variable, rest = '') =>
  `<structure><variables><variable ${variable} /></variables>${rest}</structure>`;

it.each([
  [declaring('name="N" required="true" pattern="^\\d$"'), 'refuse the preview\'s "N"'],
  [declaring('name="N" required="true" example="abc" maxLength="2"'), 'preview\'s "abc"'],
  [declaring('name="COUNT"', '<if var="SHOTS" />'), 'Nothing uses COUNT'],
  ['<file name="a" src="" />', 'nothing is copied'],
  ['<file name="a" url="" />', 'nothing is downloaded'],
])('warns that %s would not apply as it seems', async (text, message) => {
  expect((await previewed(text)).warnings).toMatchObject([
    { message: expect.stringContaining(message) },
  ]);
});

it.each([
  ['<folder name="A" />', [], ''],
  ['<folder name="$SHOTNAME;_$format_width;" />', [], ' --name=Shotname --format=HD'],
  [
    '<folder name="$format_width;" />',
    [['format_width', '9']],
    ' --format=HD --var=format_width=9',
  ],
  [declaring('name="N" required="true" default=""'), [], ' --var=N=N'],
  [declaring('name="N" default="1"', '<file name="%N%" />'), [], ''],
  [declaring('name="SHOTNAME" default="A"'), [], ' --name=A'],
  [
    declaring('name="SHOTNAME" default="A"', '<file name="%PROJECT_NAME%" />'),
    [],
    ' --name=A --var=PROJECT_NAME=ProjectName',
  ],
  [declaring('name="N"'), [['N', 'a & b']], ' --var=N="a & b"'],
  [declaring('name="N"'), [['N', '$(b)']], ' --var=N=…'],
])('for %s and the values %j, offers to apply it with %j', async (text, values, options) => {
  const { command, warnings } = await previewed(text, { values });
  expect([command, warnings]).toEqual([`omoospace template apply t${options}`, []]);
});

it.each([
  ['<structure>\n<file name="a></structure>', 'Invalid XML', 2],
  ['<structure>\n\n<fodler /></structure>', 'Did you mean', 3],
  ['<structure><file name="a" />\n<file name="A" /></structure>', 'only in case', 2],
  [
    '<structure>\n<repeat count="999999"><file name="%i%" /></repeat></structure>',
    'limit of 200000',
    2,
  ],
  ['<template extends="t" />', 'leads back to t.xml', 1],
])('places the fault of %j', async (text, message, line) => {
  const { fault, verdict } = await previewed(text);
  expect([fault.message, fault.at[0], verdict]).toEqual([
    expect.stringContaining(message),
    line,
    undefined,
  ]);
});

it("puts another template's fault on no line of this one", async () => {
  const { fault } = await previewed('<template extends="base" />', {
    cwd: folderWith({ 'base.xml': '<oops />' }),
  });
  expect([fault.message, fault.at]).toEqual([expect.stringContaining('base.xml:1:1'), undefined]);
});

it('runs no hook and writes nothing', async () => {
  const cwd = folderWith();
  const { hooks } = await previewed(
    omoospace('<hooks><post-create>echo > ran</post-create></hooks>'),
    { cwd },
  );
  expect([hooks, snapshot(cwd)]).toEqual([['echo > ran'], {}]);
});

it('tells nothing of the files around it, nor of what it would copy', async () => {
  const cwd = classic('SourceFiles/secret name.hip', { 'p.yml': 'secret: [' });
  const preview = await previewed(
    '<structure><file name="Omoospace.yml" src="p.yml" /></structure>',
    { cwd },
  );
  expect(preview.verdict.unread).toEqual(['Omoospace.yml']);
  expect(JSON.stringify(preview)).not.toContain('secret');

  const outside = join(folderWith('a.txt'), 'a.txt');
  const { fault } = await previewed(`<structure><file name="a" src="${outside}" /></structure>`, {
    cwd,
  });
  expect(fault.message).toContain('is outside');
});
