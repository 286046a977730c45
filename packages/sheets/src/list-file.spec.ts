import { iconv, reportingGuesses } from '@omoospace/core/base';
import { textOf } from './list-file';

const read = (word, savedAs, encoding) =>
  textOf({
    path: 'a.csv',
    bytes: iconv().encode(`name,note\r\nSH0010,${word}\r\n`, savedAs),
    encoding,
  });
const rows = (table) =>
  Object.entries(table).flatMap(([page, words]) => words.split('|').map((word) => [word, page]));

it.each(
  rows({
    'windows-1252':
      'Café|Scène 2, la lumière du matin|Größe|Tür “auf” – zu|Animação|año ¿qué?|città|Café José Müller|É',
    'windows-1250':
      'záběr|řeka v lese, příjezd|ujęcie łodzi|dźwięk|első jelenet, hűvös|noční můra|krčma',
    'windows-1251': 'Сцена в лесу|кадр',
    'windows-1254': 'başlangıç',
    gbk: '心脏|否|是|开场|镜头|爆炸场景|螃蟹醒来，看海',
    big5: '場景開始',
    shift_jis: 'カットです',
    'euc-kr': '장면 시작|바다',
    macintosh: 'Größe über|Forêt d’été',
  }),
)('reads %s in %s', (word, page) => {
  expect(read(word, page)).toBe(`name,note\nSH0010,${word}\n`);
});

it.each(
  rows({
    'windows-1252': 'forêt|Scène|lumière|cœur|5 € à 30°',
    'windows-1250': 'dĺžka',
    'windows-1253': 'σκηνή',
    big5: '螃蟹醒來',
    macintosh: 'Café',
  }),
)('says that it guessed for %s in %s, and takes --encoding', async (word, page) => {
  const said = [];
  const readAs = (encoding) =>
    reportingGuesses(
      (line) => said.push(line),
      async () => read(word, page, encoding),
    );
  await readAs();
  expect(await readAs(page)).toContain(word);
  expect(said).toEqual([expect.stringMatching(/^a.csv was read as .*, pass --encoding\.$/)]);
});

it('reads UTF-8 with a NUL in a cell, as fixed-width exports leave it', () => {
  const sheet = 'Café à Paris\0\r\nSH0020,La forêt\r\nSH0030,Le matin\r\nSH0040,La rivière';
  expect(read(sheet, 'utf-8')).toContain('Café à Paris');
});

it('lets a byte-order mark beat --encoding', () => {
  expect(textOf({ bytes: Buffer.from('\uFEFFzáběr'), encoding: 'gbk' })).toBe('záběr');
});
