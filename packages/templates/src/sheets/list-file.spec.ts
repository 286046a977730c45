import { iconv } from '@omoospace/core/base/libraries';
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
      'Café|Scène|lumière|Größe|Tür “auf” – zu|Animação|año ¿qué?|città|cœur|5 € à 30°|Café José Müller|É',
    'windows-1250': 'záběr|řeka v lese, příjezd|ujęcie łodzi|dźwięk|első jelenet, hűvös|noční můra',
    'windows-1251': 'Сцена в лесу|кадр',
    'windows-1254': 'başlangıç',
    gbk: '心脏|否|是|开场|镜头|爆炸场景|螃蟹醒来，看海',
    big5: '場景開始|螃蟹醒來',
    shift_jis: 'カットです',
  }),
)('reads %s in %s', (word, page) => {
  expect(read(word, page)).toBe(`name,note\nSH0010,${word}\n`);
});

it.each(
  rows({
    'windows-1252': 'forêt',
    'windows-1250': 'krčma|dĺžka',
    'windows-1253': 'σκηνή',
    'euc-kr': '장면 시작|바다',
    macintosh: 'Café',
  }),
)('asks for the encoding of %s in %s, and takes it', (word, page) => {
  expect(() => read(word, page)).toThrow('--encoding');
  expect(read(word, page, page)).toContain(word);
});

it('shows what each encoding would give', () => {
  expect(() => read('krčma', 'windows-1250')).toThrow(
    'Pass --encoding=windows-1252 for "krèma", or --encoding=windows-1250 for "krčma"',
  );
});

it('lets a byte-order mark beat --encoding', () => {
  expect(textOf({ bytes: Buffer.from('\uFEFFzáběr'), encoding: 'gbk' })).toBe('záběr');
});
