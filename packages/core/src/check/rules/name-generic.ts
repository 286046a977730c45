import { at, named, type Rule } from '../finding/rule';

// `Scene01` is a real scene, but a number after `Untitled` was added by a program.
const GENERIC =
  /^((Untitled|WeiMingMing|未命名)(Project)?(-?\d+)?|New(Project)?|Model|Scene|Final)$/i;

export const nameGeneric: Rule = {
  id: 'name-generic',
  severity: 'warning',
  description: 'A whole route is a word that could name anything.',
  *check({ sources }) {
    // A generic folder is reported once, not again for each file in it.
    const outermost = sources.filter(
      ({ route, within }) => route.length === 1 && within.length === 0,
    );
    for (const { entry, route } of outermost) {
      if (entry.role !== 'work' || !GENERIC.test(route[0] ?? '')) continue;
      yield {
        ...at(entry),
        message: `${named(entry)} has the route ${route[0]}, which could be anything. Name it after the object that it creates.`,
      };
    }
  },
};
