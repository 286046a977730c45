import { Command, Option, type ParseOptionsResult } from 'commander';

const camelCased = (flag: string) =>
  flag.replace(/(?<=\w)-(\w)/g, (_, letter: string) => letter.toUpperCase());

/** Reads flags as Nx does: `--dry-run` is `--dryRun`, and any switch takes `--no-`, `=true` and `=false`. */
export class NxStyleCommand extends Command {
  override createCommand(name?: string): Command {
    return new NxStyleCommand(name);
  }

  override parseOptions(args: string[]): ParseOptionsResult {
    let isValue = false;
    let hasEnded = false;
    const words = args.map((word) => {
      hasEnded ||= word === '--' && !isValue;
      if (isValue || hasEnded) {
        isValue = false;
        return word;
      }
      const [, flag = '', value] = /^(-[^=]+)(?:=(.*))?$/s.exec(word) ?? [];
      const positive = flag.replace(
        /^--no(?:-|([A-Z]))/,
        (_, first = '') => `--${String(first).toLowerCase()}`,
      );
      const isNegated = positive !== flag;
      const option = this.optionFor(positive);
      if (!option?.long) return word;
      if (option.isBoolean() || option.negate) {
        const isPlain = value === undefined || /^(true|false)$/.test(value);
        return isPlain ? this.switchFlag(option, isNegated === (value === 'false')) : word;
      }
      if (isNegated) return word;
      isValue = value === undefined;
      return isValue ? option.long : `${option.long}=${value}`;
    });
    return super.parseOptions(words);
  }

  private optionFor(flag: string): Option | undefined {
    const key = camelCased(flag);
    return this.options.find((each) => each.short === flag || `--${each.attributeName()}` === key);
  }

  /** The flag that turns a switch on or off. Commander knows only those that are declared. */
  private switchFlag(option: Option, isOn: boolean): string {
    const name = option.name().replace(/^no-/, '');
    const flag = isOn ? `--${name}` : `--no-${name}`;
    if (!this.options.some(({ long }) => long === flag))
      this.addOption(new Option(flag).hideHelp());
    return flag;
  }
}
