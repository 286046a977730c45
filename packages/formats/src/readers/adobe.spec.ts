import { gzipSync } from 'node:zlib';
import { aepOf, readingOf, storedIn } from '../../testing';

const { raw } = String;

it('Premiere Pro: media, and no cache or title', async () => {
  const project = raw`<PremiereData><Media ObjectURef="1"/>
    <Media><RelativePath>..\A.mov</RelativePath><FilePath>D:\A.mov</FilePath><ActualMediaFilePath>D:\A.mov</ActualMediaFilePath></Media>
    <Media><FilePath>1196574294</FilePath></Media><AudioStream><PeakFilePath>C:\No.pek</PeakFilePath></AudioStream></PremiereData>`;
  for (const bytes of [project, gzipSync(project)])
    expect((await readingOf('prproj', bytes)).links).toMatchObject([
      { raw: '..\\A.mov', others: ['D:/A.mov'] },
    ]);
});

it.each([
  [raw`..\R&amp;amp;D.mov`, '../R&D.mov'],
  [raw`..\..\D:\R&amp;amp;D.mov`, 'D:/R&D.mov'],
])('Premiere Pro: %s means %s', async (relative, path) => {
  const media = raw`<RelativePath>${relative}</RelativePath><FilePath>D:\R&amp;D.mov</FilePath>`;
  const { links } = await readingOf(
    'prproj',
    `<PremiereData><Media>${media}</Media></PremiereData>`,
  );
  expect(links).toMatchObject([{ path }]);
});

it('Premiere Pro: numbered stills, each relative path, and no rendered preview', async () => {
  const project = raw`<PremiereData>
    <Media><VideoStream ObjectRef="7"/><RelativePath>.\New\A1.png</RelativePath><RelativePath>.\Old\A1.png</RelativePath></Media>
    <Media><VideoStream ObjectRef="8"/><RelativePath>.\B1.png</RelativePath></Media>
    <Media><FilePath>D:\Previews\Cut.PRV\Rendered - 1.mpeg</FilePath></Media>
    <VideoStream ObjectID="7"><IsNumberedStills>true</IsNumberedStills></VideoStream></PremiereData>`;
  const { links } = await readingOf('prproj', project);
  expect(links.map(({ path, others, shape }) => [path, others, shape])).toEqual([
    ['./New/A1.png', ['./Old/A1.png'], 'numbered'],
    ['./B1.png', undefined, undefined],
  ]);
});

it('Premiere Pro: a project with more paths than are held is refused', async () => {
  const media = `<Media><FilePath>${'a'.repeat(30_000)}</FilePath></Media>`;
  const { flaw } = await readingOf('prproj', `<PremiereData>${media.repeat(600)}</PremiereData>`);
  expect(flaw).toEqual({ kind: 'limit', message: 'it has over 16 MiB of paths. Split it.' });
});

it('After Effects CS6: a path of Windows is read, and any other form is no pass', async () => {
  const projectWith = (path) => aepOf([[Buffer.from(`\x01\0\0\tMooV\0\0\0\0\x09\0\\${path}\0`)]]);
  expect(await storedIn('aep', projectWith(raw`C:\A.mov`))).toEqual([raw`C:\A.mov = C:/A.mov`]);
  expect((await readingOf('aep', projectWith('Macintosh HD'))).flaw.message).toContain('before');
});

it('After Effects: footage that moves with the project, sequences and outputs', async () => {
  const alias = (fullpath, more) => ({
    fullpath,
    ascendcount_base: 2,
    ascendcount_target: 2,
    ...more,
  });
  const project = aepOf(
    [
      [alias('D:\\Film\\Plates\\A.mov')],
      [alias('/Film/Plates/B', { target_is_folder: true, ascendcount_target: 3 }), 'B.', '.exr'],
      [alias('/Film/C', { target_is_folder: true }), '.png'],
    ],
    [
      [{ fullpath: 'E:\\Out.mov', ascendcount_base: 0 }],
      [
        alias('/Film/Comps', {
          ascendcount_base: 1,
          ascendcount_target: 1,
          target_is_folder: true,
        }),
        'Lossless',
        'Out.avi',
      ],
    ],
  );
  expect(await storedIn('aep', project)).toEqual([
    'D:\\Film\\Plates\\A.mov = ../Plates/A.mov',
    '/Film/Plates/B = ../Plates/B/B.<frame>.exr',
    '/Film/C = ../C/<frame>.png',
    '>E:\\Out.mov = E:/Out.mov',
    '>/Film/Comps = ./Out.avi',
  ]);
});
