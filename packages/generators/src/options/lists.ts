type Repeated = string | string[] | undefined;

/** The values of an option that is repeated, with their commas left in. */
export function repeatsOf(value: Repeated): string[] {
  return [value ?? []].flat();
}

/** The values of an option that is repeated or has commas. A comma in a glob's braces stays. */
export function listOf(value: Repeated): string[] {
  return repeatsOf(value)
    .join(',')
    .split(/[,，](?![^{}]*\})/)
    .map((each) => each.trim())
    .filter(Boolean);
}
