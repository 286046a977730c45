// A backtracking regex may visit one position exponentially often. This matcher visits each pair of
// state and position once. The libraries that do so lack lookahead, which every glob needs.
import type { AST } from '@eslint-community/regexpp';
import { regexpp } from './libraries';

interface State {
  /** Returns the position after the match, or -1 if there is no match. */
  match?: (text: string, at: number) => number;
  /** Empty for the final state. */
  next: State[];
  /** For each position, the last run that visited it. */
  seen: number[];
}

const stateOf = (next: State[], match?: State['match']): State => ({ next, match, seen: [] });
let runs = 0;

/** `regex.test` for a regex without flags that starts with `^`. Unsupported syntax throws a SyntaxError. */
export function boundedTest({ source }: RegExp): (text: string) => boolean {
  const pattern = new (regexpp().RegExpParser)().parsePattern(source);
  const start = choiceOf(pattern, stateOf([]));
  return (text) => reachesEnd(start, text, 0);
}

function reachesEnd(start: State, text: string, from: number): boolean {
  const run = ++runs;
  const states = [start];
  const positions = [from];
  for (let state = states.pop(); state; state = states.pop()) {
    const at = positions.pop() ?? 0;
    if (state.seen[at] === run) continue;
    state.seen[at] = run;
    const after = state.match ? state.match(text, at) : at;
    if (after < 0) continue;
    if (state.next.length === 0) return true;
    for (const next of state.next) {
      states.push(next);
      positions.push(after);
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
  // Such as `\.{1,2}`, which a glob uses to skip `.` and `..`.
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
  // Cached, or a nested lookahead would run again for each position of the outer one.
  let cache = { text: '', answers: [] as boolean[] };
  return stateOf([next], (text, at) => {
    if (cache.text !== text) cache = { text, answers: [] };
    return (cache.answers[at] ??= reachesEnd(start, text, at)) === node.negate ? -1 : at;
  });
}
