export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function recordOf(value: unknown): Record<string, unknown> {
  return isRecord(value) ? value : {};
}

/** A manifest's fields. An invalid field is recorded and read as empty, so one pass finds every problem. */
export class Fields {
  readonly all: Record<string, unknown>;
  readonly problems: string[] = [];

  constructor(written: unknown) {
    this.all = recordOf(written);
  }

  text(key: string): string | undefined {
    const value = this.all[key] ?? undefined;
    if (value === undefined || typeof value === 'string') return value;
    return void this.problems.push(`"${key}" must be text`);
  }

  texts(key: string): string[] {
    const value = this.all[key] ?? [];
    if (Array.isArray(value) && value.every((each) => typeof each === 'string')) return value;
    this.problems.push(`"${key}" must be a list of texts`);
    return [];
  }
}
