import { hostname, userInfo } from 'node:os';
import { type Dialect, EPP_NAMES, type Variable } from '../model/model';

export type Values = ReadonlyMap<string, string>;

export interface Value {
  text: string;
  /** `machine` is the environment, and `clock` the time. Both differ from one run to the next. */
  from: 'user' | 'machine' | 'clock';
}

const twoDigits = (number: number) => String(number).padStart(2, '0');

function clockValues(now: Date): Record<Dialect, Record<string, string>> {
  const year = String(now.getFullYear());
  const month = twoDigits(now.getMonth() + 1);
  const day = twoDigits(now.getDate());
  const time = [now.getHours(), now.getMinutes(), now.getSeconds()].map(twoDigits);
  return {
    epp: {
      __timefs__: time.join('_'),
      __time__: time.join(':'),
      __datefs__: [year.slice(2), month, day].join('_'),
      __date__: [month, day, year.slice(2)].join('/'),
    },
    'structure-creator': { date: `${year}-${month}-${day}`, year, month, day },
  };
}

export function builtInValues(now: Date): Record<string, string> {
  return Object.fromEntries(
    Object.entries(clockValues(now)['structure-creator']).map(([name, text]) => [
      name.toUpperCase(),
      text,
    ]),
  );
}

/** Where a variable gets its value. A name is looked up as written, and then in any case. */
export class Scope {
  private readonly loops: [string, string][] = [];
  private readonly folded: Values;
  private readonly clock: ReturnType<typeof clockValues>;

  constructor(
    private readonly values: Values,
    readonly definitions: readonly Variable[],
    private readonly now: Date,
    private readonly falseVariables: readonly string[] = [],
  ) {
    const defaults = definitions.flatMap(({ name, default: text }) =>
      text === undefined ? [] : [[name, text] as const],
    );
    this.folded = new Map(
      [...defaults, ...values].map(([name, text]) => [name.toLowerCase(), text]),
    );
    this.clock = clockValues(now);
  }

  /** Runs a step with more variables. */
  with(bindings: [string, string][], step: () => void): void {
    this.loops.push(...bindings);
    step();
    this.loops.length -= bindings.length;
  }

  /** A copy with the current loop values, for a file that is filled in later. */
  snapshot(): Scope {
    const copy = new Scope(this.values, this.definitions, this.now, this.falseVariables);
    copy.loops.push(...this.loops);
    return copy;
  }

  /** The longest variable that a word starts with. It must match in case, which leaves `$JOB` to Houdini. */
  nameStarting(word: string): string | undefined {
    return [...this.values.keys(), ...this.definitions.map(({ name }) => name), ...EPP_NAMES]
      .filter((name) => name !== '' && word.startsWith(name))
      .sort((a, b) => b.length - a.length)[0];
  }

  loopValue(name: string): string | undefined {
    return this.loops.findLast(([bound]) => bound === name)?.[1];
  }

  given(name: string): string | undefined {
    const key = name.toLowerCase();
    return (
      this.loopValue(name) ??
      (this.values.has(name)
        ? undefined
        : this.loops.findLast(([bound]) => bound.toLowerCase() === key)?.[1]) ??
      this.folded.get(key)
    );
  }

  /** In epp, `%NAME%` also reads the environment. */
  lookUp(name: string, dialect: Dialect, isPercent: boolean): Value | undefined {
    const given = this.given(name);
    const key = name.toLowerCase();
    if (given !== undefined) return { text: given, from: key === '__root__' ? 'machine' : 'user' };
    if (dialect === 'epp' && isPercent) {
      const text = fromEnvironment(name);
      return text === undefined ? undefined : { text, from: 'machine' };
    }
    if (name === 'PERCENT') return { text: '%', from: 'user' };
    const clock = this.clock[dialect];
    // Lower-case `%date%` is a batch file's variable, and is left alone.
    const isClock = Object.hasOwn(clock, key) && name === name.toUpperCase();
    return isClock ? { text: clock[key] ?? '', from: 'clock' } : undefined;
  }

  isTrue(name: string): boolean {
    if (this.falseVariables.includes(name.toLowerCase())) return false;
    return !/^(|false|0|no|off|disabled)$/i.test(this.given(name)?.trim() ?? '');
  }

  definitionOf(name: string): Variable | undefined {
    return this.definitions.find((each) => each.name.toLowerCase() === name.toLowerCase());
  }
}

function fromEnvironment(name: string): string | undefined {
  const upper = name.toUpperCase();
  const value = process.env[name] ?? process.env[upper];
  if (typeof value === 'string') return value;
  if (upper === 'COMPUTERNAME') return hostname();
  if (upper !== 'USERNAME') return undefined;
  try {
    return userInfo().username;
  } catch {
    // A container's user may have no entry in the password file.
    return process.env['USER'];
  }
}
