// A text with no mark of its encoding is read in each code page, and kept if just one reading is words.
import { iconv } from '@omoospace/core/base/libraries';

const WESTERN = [
  'àâçèéêëîïôùûüÿœ',
  'äöüßé',
  'áéíñóúü',
  'áàâãçéêíóôõúü',
  'àèéìòù',
  'àçèéíïòóúü',
  'åäöé',
  'æøåé',
  'áéëïóöü',
  'áæðéíóöúýþ',
];
const CENTRAL = ['áčďéěíňóřšťúůýž', 'áäčďéíľňóôšťúýž', 'ąćęłńóśźż', 'áéíóöőúüű', 'čćđšž', 'ăâîşţ'];
/** Letters in places where no language of that code page has them. */
const NOT_WESTERN =
  /è[aeiouyáéí]|[aeo]è|ì\p{L}|(?<!o)ù\p{L}|ñ(?![aeiouáéíóú])|œ(?![uia])|^ç$|ç[^aouãõôû]/u;
const NOT_CENTRAL =
  /[^aeiouyáéíóúýěůrlvp]č[^aeiouáéíěř]|[aeiou][ěů]|^[ěůęąńčřćă]$|ń[aeiouáéíóú]|ă[oe]|ičre|ś[aeiou]/u;
const SIGNS = /^[\u00a0¡¿©®™°ºª·«»‘’‚“”„–—…•€£§×±²½¼¾µ]*$/;
const QUOTES = /[\u00a0«»‘’‚“”„–—…•]/g;
/** The syllables that most Korean is made of. Its bytes are also good Chinese ones. */
const KOREAN =
  /[가각간갈감강같개거건걸검것게격결경계고곡골공과관광교구국군굴궁귀그근글금기길김꽃나난날남내너네녀년노놀농누눈는늘니다단달담당대더데도독돌동되두드든들등디때라락란람랑래러런레려력로록론료루르른를름리린림립마막만말망매머먹메면명모목몸무문물미민바박반발밤방배백버번법베벽변별보복본봄부북분불브비빛사산살삼상새색생샷서석선설성세소속손수숲스시식신실심씨씬아악안알앞애액야약양어언얼업없에여역연열영예오온옷와완외요용우운울움원월위유으은을음의이인일임입있자작잔장재저적전절점정제조족종주죽준중즈지직진집차창책처천철첫체초촬최추출춤치친침카칼캐커컷코퀀크클키타탈태터테토통투트티파판팔페편평포표풍프피필하학한할함합항해행험현형호화환활회효후휴히]/g;

const wordsIn = (text: string) => text.match(/[\p{L}\P{ASCII}]*\P{ASCII}[\p{L}\P{ASCII}]*/gu) ?? [];
const hasSaneCase = (word: string) =>
  !/\p{Ll}(?!\p{ASCII})\p{Lu}|\p{Lu}{2}(?![\p{ASCII}ß])\p{Ll}/u.test(word);

function isLatin(text: string, alphabets: readonly string[], misplaced?: RegExp): boolean {
  const runs = wordsIn(text).flatMap((run) => run.split(QUOTES));
  const signs = runs.join('').replace(/(?![ºªµ])\p{L}/gu, '');
  const words = runs
    .flatMap((run) => run.split(/[^\p{L}]|[ºªµ]/u))
    .filter((word) => /\P{ASCII}/u.test(word));
  const letters = [
    ...new Set(words.join('').replaceAll('İ', 'I').toLowerCase().replace(/[a-z]/g, '')),
  ];
  return (
    SIGNS.test(signs) &&
    runs.every((run) => run.length < 2 || /[a-z]/i.test(run)) &&
    words.every((word) => hasSaneCase(word) && !misplaced?.test(word.toLowerCase())) &&
    alphabets.some((alphabet) => letters.every((letter) => alphabet.includes(letter)))
  );
}

function isCyrillic(text: string): boolean {
  const words = wordsIn(text)
    .flatMap((run) => run.split(/[\u00a0«»“”„–—…№]/))
    .filter(Boolean);
  return (
    words.some((word) => word.length > 1 && /[аеиоуыэюяёіїє]/i.test(word)) &&
    words.every((word) => /^[А-яЁёІіЇїЄєҐґ]+$/.test(word) && hasSaneCase(word))
  );
}

/** Everyday Chinese keeps to the first level of GB 2312, with a rarer character now and then. */
function isChinese(bytes: Buffer): boolean {
  const pairs = bytes.toString('latin1').match(/[\x80-\xff][^]?/g) ?? [];
  const common = pairs.filter((pair) => /^[\xa1\xa3\xb0-\xd7][\xa1-\xfe]$/.test(pair));
  const rare = pairs.filter((pair) => /^[\xa2\xd8-\xf7][\xa1-\xfe]$/.test(pair));
  const others = pairs.length - common.length - rare.length;
  return common.length >= pairs.length * 0.75 && others <= pairs.length / 20;
}

/** Big5 has its marks and its everyday characters in one stretch. */
function isTraditional(bytes: Buffer): boolean {
  const pairs = bytes.toString('latin1').match(/[\x80-\xff][^]?/g) ?? [];
  return pairs.filter((pair) => /^[\xa1-\xc6]/.test(pair)).length >= pairs.length * 0.9;
}

function isKorean(text: string): boolean {
  const all = text.match(/\P{ASCII}/gu) ?? [];
  return !/\p{Script=Han}/u.test(text) && (text.match(KOREAN) ?? []).length > all.length * 0.6;
}

const CODE_PAGES: Record<string, (text: string, bytes: Buffer) => boolean> = {
  'windows-1252': (text) => isLatin(text, WESTERN, NOT_WESTERN),
  'windows-1250': (text) => isLatin(text, CENTRAL, NOT_CENTRAL),
  'windows-1254': (text) => /[ğış]/.test(text) && isLatin(text, ['çğıöşüâ']),
  'windows-1251': isCyrillic,
  gbk: (_, bytes) => isChinese(bytes),
  big5: (text, bytes) =>
    /\p{Script=Han}{2}/u.test(text) && isTraditional(bytes) && !isChinese(bytes),
  shift_jis: (text) => /[ぁ-ヿ]{2}/.test(text) && !/[ｦ-ﾟ]/.test(text),
  'euc-kr': isKorean,
};

export interface Reading {
  encoding: string;
  text: string;
  /** Its first word that is not ASCII. */
  sample: string;
}

/** The readings that look like a language's words, each unlike the others. With none, the likeliest code pages. */
export function readingsOf(bytes: Buffer): { readings: Reading[]; isSettled: boolean } {
  // Lines of plain letters tell nothing, and a few hundred others tell enough.
  const telling = bytes
    .toString('latin1')
    .split(/[\r\n]/)
    .filter((line) => /[\x80-\xff]/.test(line));
  const part = Buffer.from(
    telling
      .slice(0, 500)
      .map((line) => line.slice(0, 2000))
      .join('\n'),
    'latin1',
  );
  const all = Object.entries(CODE_PAGES).flatMap(([encoding, isWords]) => {
    const [text, start] = [iconv().decode(bytes, encoding), iconv().decode(part, encoding)];
    if (text.includes('\uFFFD')) return [];
    return { encoding, text, sample: wordsIn(start)[0] ?? '', isWords: isWords(start, part) };
  });
  const distinct = (list: Reading[]) =>
    list.filter(({ text }, index) => list.findIndex((each) => each.text === text) === index);
  const likely = distinct(all.filter(({ isWords }) => isWords));
  // Names from several languages fit no one alphabet, but may read alike in both Latin code pages.
  const [western, central] = all;
  if (likely.length === 0 && western && western.text === central?.text && hasSaneCase(western.text))
    return { readings: [western], isSettled: true };
  return { readings: likely.length > 0 ? likely : distinct(all), isSettled: likely.length === 1 };
}
