/** The letter that starts a version. `V8` is an engine, as it is in a route, and `u1_v2` is a texture's tile. */
export const VERSION_LETTER = String.raw`(?<![a-zA-Z])(?!(?<=(?:^|[^a-zA-Z])[uU]\d+_)v[1-9]\d?\b)(?:v|V(?=\d\d|\d\.\d))`;
/** The last version in a name or a path. */
const VERSION = new RegExp(String.raw`${VERSION_LETTER}(\d+(?:\.\d+)*)(?!.*${VERSION_LETTER}\d)`);
/** Nearly every name that has one. */
const TIDY = /_v(\d{3,})(\.[a-z]+)$/;
/** The number that Maya's Increment & Save adds. */
const INCREMENT = /\.(\d{4})(?=\.m[ab]$)/i;

/** `Heart_v002.0007.ma` has the version 2, 7. `rest` is what all its versions have in common. */
export function splitVersion(name: string): { rest: string; version: number[] } {
  const tidy = TIDY.exec(name);
  if (tidy) return { rest: name.slice(0, tidy.index + 2) + tidy[2], version: [Number(tidy[1])] };
  const increment = INCREMENT.exec(name);
  const saved = increment ? name.replace(INCREMENT, '') : name;
  const match = VERSION.exec(saved);
  const numbers = match?.[1]?.split('.') ?? [];
  if (increment?.[1]) numbers.push(increment[1]);
  const rest = match
    ? `${saved.slice(0, match.index)}v${saved.slice(match.index + match[0].length)}`
    : saved;
  return { rest, version: numbers.map(Number) };
}

export function compareVersions(a: readonly number[], b: readonly number[]): number {
  const index = a.findIndex((number, place) => number !== b[place]);
  return index < 0 ? a.length - b.length : (a[index] ?? 0) - (b[index] ?? -1);
}
