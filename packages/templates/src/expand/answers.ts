import { type Ask, fold, OmoospaceError } from '@omoospace/core/base';
import type { Answer, Question, Template } from '../model/model';
import { whyInvalid } from './definitions';
import { Scope, type Values } from './scope';

type Effect = Question['effects'][number];
type Reading = { answer: Answer } | { fault: string };

/** Turns a wizard's answers into variables. Each question is asked once, however many runs there are. */
export class Wizard {
  private readonly asked = new Map<Question, Answer>();

  constructor(
    private readonly template: Template,
    private readonly ask?: Ask,
  ) {}

  /** A value that was passed is kept, and the question that would have set it is skipped. */
  async complete(values: Values): Promise<Values> {
    if (this.template.questions.length === 0) return values;
    const passed = new Scope(values, [], new Date());
    const answers = new Map<string, Answer | undefined>();
    const all = new Map(values);
    for (const question of this.template.questions) {
      const { name, effects } = question;
      const typed = passed.given(name);
      const own = effects.find(({ variable }) => fold(variable) === fold(name));
      const reading = typed === undefined ? undefined : readAnswer(question, typed);
      // A question's id may also be its variable's name, and the variable may hold a value that is not a choice.
      const isValue =
        reading && 'fault' in reading && own?.action === 'set' && question.kind !== 'text';
      if (reading && 'fault' in reading && !isValue)
        throw new OmoospaceError(
          'invalid-option',
          `${name} is "${typed}", and ${reading.fault}.`,
          `Pass another --var=${name}=….`,
        );

      let answer =
        reading && 'answer' in reading ? reading.answer : impliedAnswer(question, passed);
      if (answer === undefined && isShown(question, answers))
        answer = await this.answerTo(question);
      answers.set(name, answer);
      for (const effect of effects) {
        const isPassed = passed.given(effect.variable) !== undefined;
        if (isPassed && (effect !== own || isValue)) continue;
        for (const key of all.keys()) if (fold(key) === fold(effect.variable)) all.delete(key);
        all.set(effect.variable, valueOf(effect, answer));
      }
    }
    return all;
  }

  private async answerTo(question: Question): Promise<Answer> {
    const answer = this.asked.get(question) ?? (await this.prompt(question));
    this.asked.set(question, answer);
    return answer;
  }

  private async prompt(question: Question): Promise<Answer> {
    const { name, description = name, kind, effects } = question;
    const saved = this.template.variables.find((each) =>
      effects.some(({ variable, action }) => action === 'set' && variable === each.name),
    );
    const usual =
      question.default === undefined
        ? (kind === 'text' && saved?.default) || ''
        : String(question.default);
    const read = (typed: string) => readAnswer(question, typed || usual);
    let reading = read((await this.ask?.(promptText(question, usual))) ?? '');
    while ('fault' in reading) {
      if (!this.ask)
        throw new OmoospaceError(
          'invalid-option',
          `The question "${description}" ${reading.fault}.`,
          `Pass --var=${name}=….`,
        );
      reading = read(await this.ask(`It ${reading.fault}: `));
    }
    return reading.answer;
  }
}

function promptText(
  { name, description = name, help, kind, choices, placeholder }: Question,
  usual: string,
): string {
  const listed = choices.map(({ label }, index) => `${index + 1} ${label}`).join(', ');
  const about = [
    help,
    listed,
    kind === 'multiple' && 'any of them, between commas, or - for none',
    !usual && placeholder && `such as ${placeholder}`,
  ]
    .filter(Boolean)
    .join('; ');
  const offer = kind === 'boolean' ? (usual === 'true' ? 'Y/n' : 'y/N') : usual;
  return `${description}${about && ` (${about})`}${offer && ` [${offer}]`} `;
}

/** A choice is given by its id, its label or its number. */
function readAnswer(question: Question, typed: string): Reading {
  const { kind, choices, required } = question;
  if (kind === 'text') {
    const fault = whyInvalid({ ...question, default: undefined }, typed);
    return fault ? { fault } : { answer: typed };
  }
  const text = typed.trim();
  if (kind === 'boolean') {
    if (/^(y|yes|true|1|on|enabled)$/i.test(text)) return { answer: true };
    return /^(|n|no|false|0|off|disabled)$/i.test(text)
      ? { answer: false }
      : { fault: 'takes yes or no' };
  }
  const parts = kind === 'single' ? [text] : text.split(',').map((part) => part.trim());
  const picked = parts
    .filter((part) => part !== '' && part !== '-')
    .map(
      (part) =>
        choices.find(({ id }) => fold(id) === fold(part)) ??
        choices.find(({ label }) => fold(label) === fold(part)) ??
        choices[Number(part) - 1],
    );
  if (!picked.every((choice) => choice !== undefined) || (required && picked.length === 0))
    return {
      fault: `takes ${kind === 'single' ? 'one' : 'any'} of ${choices.map(({ id }) => id).join(', ')}`,
    };
  const ids = [...new Set(picked.map(({ id }) => id))];
  return { answer: kind === 'single' ? (ids[0] ?? '') : ids };
}

/** Infers a question's answer from the passed variables. Undefined if none of its variables was passed. */
function impliedAnswer(
  { kind, choices, effects, default: usual }: Question,
  passed: Scope,
): Answer | undefined {
  const known = effects.filter(({ variable }) => passed.given(variable) !== undefined);
  if (known.length === 0) return undefined;
  const fits = (answer: Answer) =>
    known.every((effect) =>
      effect.action === 'set' && kind !== 'boolean'
        ? valueOf(effect, answer) === passed.given(effect.variable)
        : !/^(|false)$/.test(valueOf(effect, answer)) === passed.isTrue(effect.variable),
    );
  const text = passed.given(known.find(({ action }) => action === 'set')?.variable ?? '');
  const candidates = {
    boolean: [true, false],
    single: choices.map(({ id }) => id),
    multiple: [text ? text.split(',') : []],
    text: [text ?? ''],
  }[kind];
  return [...(usual === undefined ? [] : [usual]), ...candidates].find(fits) ?? text ?? '';
}

function isShown({ shownIf }: Question, answers: ReadonlyMap<string, Answer | undefined>): boolean {
  if (!shownIf) return true;
  const given = [answers.get(shownIf.question) ?? []].flat();
  return given.some((each) => (shownIf.answers.length > 0 ? shownIf.answers.includes(each) : each));
}

function valueOf({ action, values }: Effect, answer: Answer | undefined): string {
  const isMapped = values && typeof answer === 'string';
  if (action === 'set') return isMapped ? (values.get(answer) ?? answer) : String(answer ?? '');
  if (isMapped) return values.get(answer) === 'true' ? 'true' : '';
  const isYes = Array.isArray(answer) ? answer.length > 0 : Boolean(answer);
  return isYes === (action === 'include') ? 'true' : '';
}
