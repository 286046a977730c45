import { nearest, OmoospaceError } from '@omoospace/core/base';
import { Scope } from '../expand/scope';
import { everyNode, type Template } from '../model/model';
import { pairOf } from './values';
import { variablesOf } from './variables';

/** Warns of each `--var` that a template does not use, and throws for one that looks like a typo. */
export function describeUnused(template: Template, vars: readonly string[] = []): string[] {
  // A download may hold any variable.
  const downloads = everyNode(template.nodes).some(
    (node) => node.kind === 'file' && node.content?.kind === 'download' && !node.content.raw,
  );
  if (vars.length === 0) return [];
  const typed = vars.map((text) => pairOf(text)[0]);
  const named = variablesOf(template, typed).map(({ name }) => name);
  const outside = (names: string[], others: string[]) =>
    names.filter((name) => !others.some((other) => other.toLowerCase() === name.toLowerCase()));
  // The date and the environment need no value, so `named` lacks them.
  const builtIn = new Scope(new Map(), [], new Date());
  return outside(typed, named)
    .filter((name) => !builtIn.lookUp(name.toUpperCase(), template.dialect, true))
    .flatMap((name) => {
      const problem = `The template has no variable ${name}.`;
      const meant = nearest(name, outside(named, typed));
      if (!meant) return downloads ? [] : problem;
      throw new OmoospaceError(
        'invalid-option',
        problem,
        `Did you mean ${meant}? If not, pass a value for that one too.`,
      );
    });
}
