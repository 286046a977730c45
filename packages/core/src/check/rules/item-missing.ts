import { suggestChoice } from '../../base/spelling';
import { findSubspace, suggestSubspace } from '../../model/find-subspace';
import type { Listed } from '../../profile/listed';
import type { Fault, Rule } from '../finding/rule';

export const itemMissing: Rule = {
  id: 'item-missing',
  severity: 'error',
  description:
    'A work, a package or a build step lists something that is not there, or is outside the omoospace.',
  *check(model) {
    for (const { listed, reason, suggestion } of model.missingItems) {
      if (reason === 'outside') {
        yield fault(listed, 'is outside the omoospace. Give a relative path inside it.');
      } else {
        const remedy = suggestion
          ? `Did you mean ${suggestion}?`
          : 'Restore it, or remove it from the list.';
        yield fault(listed, `does not exist. ${remedy}`);
      }
    }

    const works = new Set(model.profile.works.map(({ name }) => name));
    for (const listed of model.listed) {
      if (listed.kind === 'work' && !works.has(listed.text)) {
        const remedy =
          works.size > 0 ? suggestChoice(listed.text, [...works]) : 'Add it under "works".';
        yield fault(listed, `is no work of the profile. ${remedy}`);
      } else if (
        listed.kind === 'subspace' &&
        model.hasSources &&
        !findSubspace(model, listed.text)
      ) {
        yield fault(listed, `is no subspace. ${suggestSubspace(model, listed.text)}`);
      }
    }
  },
};

function fault({ path, line, column, owner, ownerName, text }: Listed, rest: string): Fault {
  const subject = `${owner} "${ownerName}" lists ${text}`;
  return { path, line, column, subject, message: `${subject}, which ${rest}` };
}
