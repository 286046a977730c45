import { suggestChoice } from '../../base/spelling';
import type { Rule } from '../finding/rule';

export const profileInvalid: Rule = {
  id: 'profile-invalid',
  severity: 'error',
  description: 'A profile or a settings file has a syntax error or a wrong field.',
  *check({ problems, settings, subspaceFiles }, { ruleIds, dormant, baselineProblems }) {
    const all = problems.concat(baselineProblems);
    const subspacePaths = new Set(subspaceFiles.map(({ path }) => path));
    // A value that is read twice, or through two aliases, is reported twice.
    for (const problem of new Map(all.map((each) => [JSON.stringify(each), each])).values()) {
      const blocksBaseline = !problem.doubtful && !subspacePaths.has(problem.path);
      yield { ...problem, subject: problem.message, blocksBaseline };
    }
    for (const [id, { path, line, column }] of settings.rules) {
      if (ruleIds.includes(id) || dormant.some((name) => id.startsWith(`${name}/`))) continue;
      yield {
        path,
        line,
        column,
        blocksBaseline: true,
        message: `There is no rule "${id}". ${suggestChoice(id, ruleIds)}`,
      };
    }
  },
};
