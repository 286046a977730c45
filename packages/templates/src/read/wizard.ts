import { OmoospaceError, suggestChoice } from '@omoospace/core/base';
import type { Answer, Question } from '../model/model';
import {
  type Exported,
  type Fields,
  fieldsOf,
  listOf,
  readValidation,
  textIn,
  withoutPercents,
} from './export-file';

const KINDS = new Map<unknown, Question['kind']>([
  ['text', 'text'],
  ['boolean', 'boolean'],
  ['single', 'single'],
  ['select', 'single'],
  ['multiple', 'multiple'],
]);
const ACTIONS = new Map<unknown, Question['effects'][number]['action']>([
  ['include', 'include'],
  ['exclude', 'exclude'],
  ['set_variable', 'set'],
]);

/** The questions of an exported template's wizard, in the order of its steps. */
export function readWizard({ fields, path }: Exported): Question[] {
  const wizard = fieldsOf(fields['wizard_config']);
  const modifiers = listOf(wizard['schemaModifiers']).map(fieldsOf);
  const at = { path, line: 1, column: 1 };
  const written = listOf(wizard['steps']).flatMap((step) => listOf(fieldsOf(step)['questions']));

  return written.map(fieldsOf).map((question): Question => {
    const name = textIn(question['id']) ?? '';
    const invalid = (problem: string, remedy: string) =>
      new OmoospaceError(
        'invalid-template',
        `${path}: The wizard's question "${name}" ${problem}.`,
        remedy,
      );
    if (!name) throw invalid('has no id', 'Give it one.');
    const kind = KINDS.get(question['type']);
    if (!kind)
      throw invalid(
        'has no known type',
        suggestChoice(String(question['type']), [...KINDS.keys()].map(String)),
      );
    const choices = listOf(question['choices'])
      .map(fieldsOf)
      .flatMap((choice) => {
        const id = textIn(choice['id']);
        return id ? { id, label: textIn(choice['label']) ?? id } : [];
      });
    if (choices.length === 0 && (kind === 'single' || kind === 'multiple'))
      throw invalid('has no choices', 'Add some, each with an id and a label.');

    const { questionId, value } = fieldsOf(question['showWhen']);
    const answers = [value]
      .flat()
      .filter((each) => typeof each === 'string' || typeof each === 'boolean');
    return {
      ...readValidation(question['validation'], at),
      name,
      at,
      kind,
      choices,
      description: textIn(question['question']),
      help: textIn(question['helpText']),
      placeholder: textIn(question['placeholder']),
      default: defaultOf(kind, question['defaultValue']),
      shownIf: typeof questionId === 'string' ? { question: questionId, answers } : undefined,
      effects: modifiers.filter((each) => each['questionId'] === name).flatMap(effectOf),
    };
  });
}

/** A default of the wrong type is ignored, as in Structure Creator. */
function defaultOf(kind: Question['kind'], value: unknown): Answer | undefined {
  if (kind === 'boolean') return typeof value === 'boolean' ? value : undefined;
  return kind === 'multiple' ? listOf(value).flatMap((each) => textIn(each) ?? []) : textIn(value);
}

function effectOf(modifier: Fields): Question['effects'] {
  const action = ACTIONS.get(modifier['action']);
  const variable = textIn(modifier[action === 'set' ? 'variableName' : 'nodeConditionVar']);
  if (!action || !variable) return [];
  const values = Object.entries(fieldsOf(modifier['valueMap'])).flatMap(([choice, value]) =>
    typeof value === 'string' ? [[choice, value] as const] : [],
  );
  return [
    {
      variable: withoutPercents(variable),
      action,
      values: values.length > 0 ? new Map(values) : undefined,
    },
  ];
}
