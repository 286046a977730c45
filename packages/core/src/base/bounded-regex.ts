// A regular expression may try one place in a text exponentially often. Here each of its states
// tries each place once. The libraries that do so have no lookahead, which every glob needs.
import type { AST } from '@eslint-community/regexpp';
import { regexpp } from './libraries';

interface State {
  /** Where the text goes on after it, or -1 if it does not fit. */
  pass?: (text: string, at: number) => number;
  /** None at the end. */
  next: State[];
  /** For each place, the last run that came there. */
  seen: number[];
}

const stateOf = (next: State[], pass?: State['pass']): State => ({ next, pass, seen: [] });
let runs = 0;

/** `regex.test`, for one that has no flags and starts with `^`. A SyntaxError names what it cannot take. */
export function boundedTest({ source }: RegExp): (text: string) => boolean {
  const pattern = new (regexpp().RegExpParser)().parsePattern(source);
  const start = choiceOf(pattern, stateOf([]));
  return (text) => reachesEnd(start, text, 0);
}

function reachesEnd(start: State, text: string, from: number): boolean {
  const run = ++runs;
  const states = [start];
  const places = [from];
  for (let state = states.pop(); state; state = states.pop()) {
    const at = places.pop() ?? 0;
    if (state.seen[at] === run) continue;
    state.seen[at] = run;
    const after = state.pass ? state.pass(text, at) : at;
    if (after < 0) continue;
    if (state.next.length === 0) return true;
    for (const next of state.next) {
      states.push(next);
      places.push(after);
    }
  }
  return false;
}

function choiceOf({ alternatives }: { alternatives: AST.Alternative[] }, next: State): State {
  return stateOf(
    alternatives.map(({ elements }) =>
      elements.reduceRight((rest, element) => compile(element, rest), next),
    ),
  );
}

function compile(node: AST.Element, next: State): State {
  if (node.type === 'Group' || node.type === 'CapturingGroup') return choiceOf(node, next);
  if (node.type === 'Character')
    return stateOf([next], (text, at) => (text.charCodeAt(at) === node.value ? at + 1 : -1));
  if (node.type === 'Assertion' && node.kind === 'lookahead') return lookahead(node, next);
  if (node.type === 'Quantifier' && node.min <= 1 && [1, Infinity].includes(node.max)) {
    const fork = stateOf([next]);
    const body = compile(node.element, node.max === 1 ? next : fork);
    fork.next.push(body);
    return node.min === 0 ? fork : body;
  }
  // As `\.{1,2}`, by which a glob passes over `.` and `..`.
  if (node.type === 'Quantifier' && node.element.type === 'Character' && node.max === 2) {
    const once = { ...node, min: 0, max: 1 };
    const second = compile(node.min < 2 ? once : node.element, next);
    return compile(node.min < 1 ? once : node.element, second);
  }
  if (node.type === 'Quantifier' || node.type === 'Backreference' || 'alternatives' in node)
    throw new SyntaxError(node.raw);
  const single = new RegExp(node.raw, 'y');
  return stateOf([next], (text, at) => {
    single.lastIndex = at;
    return single.test(text) ? single.lastIndex : -1;
  });
}

function lookahead(node: AST.LookaheadAssertion, next: State): State {
  const start = choiceOf(node, stateOf([]));
  // Or one within another would be asked again for each place of the outer one.
  let known = { text: '', answers: [] as boolean[] };
  return stateOf([next], (text, at) => {
    if (known.text !== text) known = { text, answers: [] };
    return (known.answers[at] ??= reachesEnd(start, text, at)) === node.negate ? -1 : at;
  });
}
