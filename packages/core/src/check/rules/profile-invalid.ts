import { suggestChoice } from '../../spelling';
import type { Rule } from '../rule';

export const profileInvalid: Rule = {
  id: 'profile-invalid',
  severity: 'error',
  description: 'A profile or a settings file has a syntax error or a wrong field.',
  *check({ problems, settings }, { ruleIds }) {
    // A value that is read twice, or through two aliases, is reported twice.
    yield* new Map(problems.map((problem) => [JSON.stringify(problem), problem])).values();
    for (const [id, { path, line, column }] of settings.rules) {
      if (ruleIds.includes(id)) continue;
      yield {
        path,
        line,
        column,
        message: `There is no rule "${id}". ${suggestChoice(id, ruleIds)}`,
      };
    }
  },
};
