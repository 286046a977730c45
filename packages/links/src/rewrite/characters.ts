import type { Format } from '../format/format';

/** XML forbids most of these, USD all of them, and a format of lines would end the path there. */
const CONTROLS = /[\p{Cc}\ufffe\uffff]/gu;
/** What a name is read as where its bytes are no text. Written into a scene, it leads nowhere. */
const NO_TEXT = /[\0\ufffd\p{Cs}]/gu;

/** Why a link that says `from` cannot say `to`, if that is for one of its characters. */
export function unfitCharacterIn(to: string, from: string, format: Format): string | undefined {
  const suspects = [
    ...(to.match(NO_TEXT) ?? []),
    ...(format.holdsControls ? [] : (to.match(CONTROLS) ?? [])),
  ];
  const unfit = suspects.find((character) => !from.includes(character));
  const code = unfit?.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
  return code && `its format cannot hold the character U+${code} of ${to}`;
}
