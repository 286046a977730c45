import { withoutLogins } from '@omoospace/core/base';
import {
  everyNode,
  formatValues,
  type Template,
  variablesOf,
  type Warning,
  whyInvalid,
} from '@omoospace/templates';
import { isSetByName } from './apply-command';
import type { FormField } from './messages';

/** Without a format, every epp project would open with six warnings. */
const FORMAT = 'HD';
const FORMAT_VALUES = new Map(formatValues(FORMAT));

/** A field for each variable, and the values and the format that the preview takes. */
export function formOf(template: Template, typed: ReadonlyMap<string, string>) {
  const conditions = new Set(
    everyNode(template.nodes).flatMap((node) =>
      node.kind === 'if' ? node.variable.toLowerCase() : [],
    ),
  );
  const values = new Map<string, string>();
  const warnings = describeRenamed(template);
  let format = undefined as string | undefined;
  const fields = variablesOf(template).map((used): FormField => {
    const { name, description, standIn } = used;
    const definition = template.variables.findLast((each) => each.name === name);
    const isName = isSetByName(name);
    // An empty default does not meet `required`.
    const required = used.required || ((isName || definition?.required === true) && !used.default);
    const preset = used.default === undefined ? FORMAT_VALUES.get(name) : undefined;
    const sample = required && !preset ? definition?.example || sampleOf(name, standIn) : undefined;
    // --name and --format each set several variables, so the default of such a one is passed too.
    const passedDefault = isName || FORMAT_VALUES.has(name) ? used.default : undefined;
    const value = typed.get(name) || (sample ?? passedDefault);
    if (value !== undefined) values.set(name, value);
    if (preset) format = FORMAT;

    const fallback = sample ?? used.default ?? preset;
    const fault = definition && whyInvalid(definition, value ?? fallback ?? '');
    const isSample = !typed.get(name) && sample !== undefined;
    if (fault && isSample)
      warnings.push({
        at: definition.at,
        message: `${name} ${fault}, so applying would refuse the preview's "${withoutLogins(sample)}". Give it an example that fits.`,
      });
    return {
      name,
      description,
      fallback: fallback && withoutLogins(fallback),
      isSwitch:
        conditions.has(name.toLowerCase()) &&
        !required &&
        /^(|true|false|yes|no|on|off)$/i.test(fallback ?? ''),
      fault: fault && !isSample ? `${name} ${fault}.` : undefined,
    };
  });
  return { fields, values, format, warnings };
}

/** `[SHOT_NAME]` would break the naming rules through no fault of the template, and `ShotName` does not. */
function sampleOf(name: string, standIn: string | undefined): string {
  if (standIn !== undefined && !standIn.startsWith('[')) return standIn;
  return name.toLowerCase().replace(/(?:^|_)(.)/gu, (_, first: string) => first.toUpperCase());
}

/** A variable need be neither declared nor used. One of each is what a rename in the XML leaves. */
function describeRenamed(template: Template): Warning[] {
  const { variables, path } = template;
  const used = variablesOf({ ...template, variables: [], questions: [] });
  const lacks = (list: readonly { name: string }[], name: string) =>
    list.every((each) => each.name.toLowerCase() !== name.toLowerCase());
  const undeclared = used
    .map(({ name }) => name)
    .filter((name) => lacks(variables, name) && !isSetByName(name));
  return variables
    .filter(({ name, at }) => undeclared.length > 0 && at.path === path && lacks(used, name))
    .map(({ name, at }) => ({
      at,
      message: `Nothing uses ${name}, and no variable declares ${undeclared.join(', ')}. If it was renamed, rename its uses too.`,
    }));
}
