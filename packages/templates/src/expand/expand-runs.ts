import { type Ask, OmoospaceError } from '@omoospace/core/base';
import { faultAt, placeText, type Template, type Warning } from '../model/model';
import { BUILT_IN } from '../read/find-template';
import { Wizard } from './answers';
import { describeVariable, whyInvalid } from './definitions';
import { Expander, type Expansion, type Run } from './expand';
import type { FileAccess } from './content-sources';
import type { Output } from './output';

export interface Expanded {
  output: Output;
  runs: (Expansion & Run)[];
  warnings: Warning[];
}

/** Expands every run, or none. Missing values are asked for, or else listed in one error. */
export async function expandRuns(
  template: Template,
  asked: readonly Run[],
  access: FileAccess,
  ask?: Ask,
): Promise<Expanded> {
  const wizard = new Wizard(template, ask);
  const given = [] as Run[];
  for (const run of asked) {
    const values = await wizard.complete(run.values).catch((error: unknown) => {
      throw error instanceof OmoospaceError ? withLabel(run, error) : error;
    });
    given.push({ ...run, values });
  }

  const answers = new Map<string, string>();
  // Loops, since an answer can enable an <if> that needs more values.
  for (;;) {
    const expander = new Expander(template, access);
    const { values } = expander;
    const runs = given.map((run) => ({ ...run, values: new Map([...answers, ...run.values]) }));
    let lacking: Run | undefined;
    for (const run of runs)
      labelled(run, () => {
        expander.measure(run);
        for (const definition of template.variables) {
          const { name, at } = definition;
          const value = values.scope.given(name);
          const fault = whyInvalid(definition, value ?? '');
          if (fault && value === undefined) values.missing.set(name, at);
          else if (fault)
            throw faultAt(
              at,
              `${name} is "${value}", and ${fault}.`,
              `Pass another --var=${describeVariable(name, definition)}.`,
              'invalid-option',
            );
        }
        if (values.missing.size > 0) lacking ??= run;
      });

    const expanded = runs.map((run) => {
      const expansion = labelled(run, () => expander.expand(run));
      if (values.missing.size > 0) lacking ??= run;
      return { ...run, ...expansion };
    });
    const missing = [...values.missing.keys()];
    const [at] = values.missing.values();
    if (!at)
      return {
        output: expander.output,
        runs: expanded,
        warnings: [...template.warnings, ...values.warnings],
      };

    const describe = (name: string) => describeVariable(name, values.scope.definitionOf(name));
    if (!ask) {
      const names = missing.some((name) => /^(PROJECT_?NAME|SHOTNAME)$/.test(name))
        ? '--name, '
        : '';
      const formats = missing.some((name) => name.startsWith('format_')) ? '--format, ' : '';
      const remedy = `Pass ${names}${formats}--var=${missing[0]}=… or --varsFile.`;
      const problem = `No value was given for ${missing.map(describe).join(', ')}.`;
      // A line number in a built-in template would not help the user.
      const place = at.path.startsWith(BUILT_IN) ? '' : `${placeText(at)}: `;
      throw withLabel(lacking, new OmoospaceError('invalid-option', place + problem, remedy));
    }
    const optional = template.variables
      .map(({ name }) => name)
      .filter((name) => values.scope.given(name) === undefined);
    for (const name of new Set([...missing, ...optional])) {
      const definition = {
        name,
        at,
        ...values.scope.definitionOf(name),
        required: missing.includes(name),
      };
      let answer = await ask(`${describe(name)}${definition.required ? '' : ' [optional]'}: `);
      for (let fault; (fault = whyInvalid(definition, answer));)
        answer = await ask(`${name} ${fault}: `);
      answers.set(name, answer);
    }
  }
}

function labelled<T>(run: Run, step: () => T): T {
  try {
    return step();
  } catch (error) {
    throw error instanceof OmoospaceError ? withLabel(run, error) : error;
  }
}

function withLabel(run: Run | undefined, error: OmoospaceError): OmoospaceError {
  return run?.label
    ? new OmoospaceError(error.code, `${run.label}: ${error.problem}`, error.remedy)
    : error;
}
