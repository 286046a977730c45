import { at, named, type Rule } from '../rule';

// `Scene01` is a real scene, while a number after `Untitled` is a program's doing.
const GENERIC =
  /^((Untitled|WeiMingMing|未命名)(Project)?(-?\d+)?|New(Project)?|Model|Scene|Final)$/i;

export const nameGeneric: Rule = {
  id: 'name-generic',
  severity: 'warning',
  description: 'A whole route is a word that could name anything.',
  *check({ sources }) {
    for (const { entry, route, within } of sources) {
      // What lies in a folder of that name has been reported with the folder.
      if (route.length !== 1 || within.length > 0 || entry.role !== 'work') continue;
      if (!GENERIC.test(route[0] ?? '')) continue;
      yield {
        ...at(entry),
        message: `${named(entry)} has the route ${route[0]}, which could be anything. Name it after the object that it creates.`,
      };
    }
  },
};
