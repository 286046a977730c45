import { withoutLogins } from '@omoospace/core/base';
import {
  everyNode,
  formatValues,
  type Template,
  variablesOf,
  whyInvalid,
} from '@omoospace/templates';
import type { FormField } from './messages';

/** What `--format` would give. Without it, every epp project would open with six warnings. */
const FORMAT = new Map(formatValues('HD'));

/** A field for each variable, and the values that the preview takes, each as `NAME=value`. */
export function formOf(template: Template, typed: ReadonlyMap<string, string>) {
  const conditions = new Set(
    everyNode(template.nodes).flatMap((node) =>
      node.kind === 'if' ? node.variable.toLowerCase() : [],
    ),
  );
  const vars: string[] = [];
  const fields = variablesOf(template).map((used): FormField => {
    const { name, description, required, standIn } = used;
    const definition = template.variables.find((each) => each.name === name);
    const preset = used.default === undefined ? FORMAT.get(name) : undefined;
    const sample =
      preset ?? (required ? (definition?.example ?? sampleOf(name, standIn)) : undefined);
    const value = typed.get(name) || sample;
    if (value !== undefined) vars.push(`${name}=${value}`);
    const fallback = used.default ?? sample;
    const judged = typed.get(name) || used.default;
    const fault = definition && judged ? whyInvalid(definition, judged) : undefined;
    return {
      name,
      description,
      fallback: fallback && withoutLogins(fallback),
      isSwitch:
        conditions.has(name.toLowerCase()) &&
        !required &&
        /^(|true|false|yes|no|on|off)$/i.test(fallback ?? ''),
      fault: fault && `${name} ${fault}.`,
    };
  });
  return { fields, vars };
}

/** `[SHOT_NAME]` would break the naming rules through no fault of the template, and `ShotName` does not. */
function sampleOf(name: string, standIn: string | undefined): string {
  if (standIn !== undefined && !standIn.startsWith('[')) return standIn;
  return name.toLowerCase().replace(/(?:^|_)(.)/gu, (_, first: string) => first.toUpperCase());
}
