// The commands that the report offers. Each comes from a preview of that command's own plan.
import { cached, isPlainWord, isWithin } from '@omoospace/core/base';
import type { Finding } from '@omoospace/core/check';
import type { Model } from '@omoospace/core/model';
import type { Previews } from '@omoospace/reorganise';
import { commandOf, type CommandTarget } from './commands';
import type { Cleaning, DiskUse, ReportFinding } from './data';

export function optionIfPlain(name: string, value = ''): string {
  return isPlainWord(value) ? ` --${name}=${value}` : '';
}

export class Remedies {
  private readonly fixes = new Map<string, ReturnType<Previews['fix']>>();
  private readonly relinks = new Map<boolean, ReturnType<Previews['relink']>>();

  constructor(
    private readonly model: Model,
    private readonly previews: Previews,
    private readonly target: CommandTarget,
  ) {}

  /** For a finding of `check`. */
  async fixFor(finding: Finding): Promise<Pick<ReportFinding, 'command' | 'obstacle'>> {
    const { rule, path, fix } = finding;
    if (!fix) return {};
    const contents = fix.action === 'rename' && isWithin(path, this.model.places.contents);
    const preview = await cached(this.fixes, `${rule} ${contents}`, () =>
      this.previews.fix(rule, contents),
    );
    if ('refusal' in preview) return { obstacle: `It cannot be fixed yet. ${preview.refusal}` };
    const reason = preview.skipped.get(finding);
    if (reason) return { obstacle: `No command mends this one, as ${reason}.` };
    const options = [
      optionIfPlain('rule', rule),
      contents ? ' --contents' : '',
      preview.relinks ? ' --relink' : '',
    ];
    return { command: commandOf('fix', this.target, options.join('')) };
  }

  /** For a finding of `links`. */
  async relinkFor({ rule, path, link }: Finding): Promise<string | undefined> {
    if (link === undefined || rule === 'link-outside') return undefined;
    const relative = rule === 'link-absolute';
    const mended = await cached(this.relinks, relative, () => this.previews.relink(relative));
    if ('refusal' in mended || !mended.get(path)?.has(link)) return undefined;
    return commandOf('relink', this.target, relative ? ' --relative' : '');
  }

  async cleaning(): Promise<Pick<DiskUse, 'cleaning' | 'isCleaningExact'>> {
    const { previews } = this;
    const of = (preview: Awaited<ReturnType<Previews['clean']>>, option: string): Cleaning => {
      if ('refusal' in preview) return { files: 0, bytes: 0, refusal: preview.refusal };
      const command = preview.files > 0 ? commandOf('clean', this.target, option) : undefined;
      return { ...preview, command };
    };
    return {
      cleaning: {
        autosaves: of(await previews.clean('autosaves'), ' --kind=autosaves'),
        versions: of(await previews.clean('versions'), ' --kind=versions'),
        staged: of(await previews.clean('staged'), ' --kind=staged'),
        trash: of(await previews.purge(), ' --purge'),
      },
      isCleaningExact: previews.isExact,
    };
  }
}
