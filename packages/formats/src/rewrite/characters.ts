import type { Format } from '../format/format';

/** XML forbids most of these, USD all of them, and a format of lines would end the path there. */
const CONTROLS = /[\p{Cc}\ufffe\uffff]/gu;
/** The characters that stand for undecodable bytes in a name. A link that has them leads nowhere. */
const NO_TEXT = /[\0\ufffd\p{Cs}]/gu;

/** The reason, if a character of `to` cannot be stored in a link that now says `from`. */
export function unfitCharacterIn(to: string, from: string, format: Format): string | undefined {
  const suspects = [
    ...(to.match(NO_TEXT) ?? []),
    ...(format.holdsControls ? [] : (to.match(CONTROLS) ?? [])),
  ];
  const unfit = suspects.find((character) => !from.includes(character));
  const code = unfit?.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
  return code && `its format cannot hold the character U+${code} of ${to}`;
}
