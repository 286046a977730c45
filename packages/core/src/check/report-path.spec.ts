import { join } from 'node:path';
import { classic, expectRefusal, folderWith, put, snapshot } from '../../testing';
import { CHECK_FORMATS } from './formats/choices';
import { runCheck } from './run-check';

it.each(CHECK_FORMATS)('writes over an earlier %s report', async (format) => {
  const root = classic('SourceFiles/bad name.hip');
  const cwd = folderWith();
  await runCheck(root, { format, cwd, outputFile: 'out' });
  await runCheck(classic(), { format: 'pretty', cwd, outputFile: 'out' });
  expect(snapshot(cwd).out).toMatch(/^No findings/);
});

it.each(['tsconfig.json', 'notes.txt', 'edit.xml'])(
  "never writes over someone's %s",
  (outputFile) => {
    const cwd = folderWith({ [outputFile]: '{}' });
    return expectRefusal(
      cwd,
      () => runCheck(classic(), { format: 'json', cwd, outputFile }),
      'not a report',
    );
  },
);

it("never writes among another omoospace's sources", () => {
  const other = classic();
  const request = { format: 'json', cwd: '/', outputFile: join(other, 'SourceFiles/A.json') };
  return expectRefusal(other, () => runCheck(classic(), request), 'would write into SourceFiles');
});

it.each([
  ['Contents/new/out.json', 'Contents'],
  ['Plates/out.json', 'SourceFiles/A/Plates'],
  ['Boards/out.json', 'References/Boards'],
  ['door/out.json', 'SourceFiles'],
])('never writes to %s, which is %s by another name', (outputFile, holder) => {
  const cwd = folderWith('Contents/', 'Plates/', 'Boards/');
  const root = folderWith('Omoospace.yml', 'ExternalData/', {
    Contents: { link: join(cwd, 'Contents') },
    'SourceFiles/A/Plates': { link: join(cwd, 'Plates') },
    'References/Boards': { link: join(cwd, 'Boards') },
  });
  put(cwd, { door: { link: join(root, 'SourceFiles') } });
  const request = { format: 'json', cwd, outputFile };
  return expectRefusal(cwd, () => runCheck(root, request), `would write into ${holder}.`);
});

it('writes beside an omoospace that links to the folder around it', async () => {
  const cwd = folderWith('Film/Omoospace.yml', 'Film/SourceFiles/', {
    'Film/References/Studio': { link: '../..' },
  });
  await runCheck(join(cwd, 'Film'), { format: 'json', cwd, outputFile: 'out' });
  expect(snapshot(cwd).out).toContain('"findings"');
});
