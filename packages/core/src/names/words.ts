import { pinyin } from '../base/libraries';

const NUMBER = /^-?\d+$/;
// `V8` is an engine, while `V08` and `V10` continue a run of versions.
const VERSION = /^(v\d+(\.\d+)*|V\d{2,}(\.\d+)*|V\d(\.\d+)+)$/;
const TOOL_WORD = /^(auto-?save|bak\d+|backup|recovered)$/i;
/** The characters that `NUMBER`, `VERSION` and `TOOL_WORD` can start with. */
const MAY_BE_DROPPED = new Set('-0123456789vVaAbBrR');

// A dotted version is taken whole, before its dots can split it.
const WORD = /[vV]\d+(?:\.\d+)+(?![\p{L}\p{M}\p{N}-])|[\p{L}\p{M}\p{N}-]+/gu;
const HAN = /(\p{Script=Han}+)/u;

export function isNumber(word: string): boolean {
  return NUMBER.test(word);
}

/** Numbers, versions and tools' words name no new object, so routes drop them. */
export function isMeaningful(word: string): boolean {
  if (!MAY_BE_DROPPED.has(word.charAt(0))) return true;
  return !NUMBER.test(word) && !VERSION.test(word) && !TOOL_WORD.test(word);
}

export function wordsOf(part: string): string[] {
  if (/^[A-Za-z0-9 ]*$/.test(part)) return part.split(' ').filter(Boolean);
  return (part.match(WORD) ?? []).filter((word) => /[\p{L}\p{N}]/u.test(word));
}

/**
 * A word that is all lower case gets a capital after each digit and hyphen too (`3d` gives `3D`),
 * as the Python library does, so that both name an output alike. Any other keeps its inner case.
 */
export function capitalise(word: string): string {
  if (/^[a-z]*\d*$/.test(word)) return word.charAt(0).toUpperCase() + word.slice(1);
  const start = word === word.toLowerCase() ? /(?<![\p{L}\p{M}])\p{CWT}/gu : /^\p{CWT}/u;
  return word.replace(start, (letter) => letter.toUpperCase());
}

/** Each Chinese character becomes a word of its own. */
export function spellInPinyin(word: string): string[] {
  if (!HAN.test(word)) return [word];
  return word
    .split(HAN)
    .flatMap((run) =>
      HAN.test(run) ? pinyin().pinyin(run, { toneType: 'none', type: 'array', v: true }) : run,
    )
    .filter(Boolean);
}
