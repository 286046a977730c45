import { isWithin, OmoospaceError, suggestCommand } from '@omoospace/core/base';
import type { Omoospace } from '@omoospace/core/model';
import type { Plan } from '@omoospace/core/plan';
import { type Format, formatNamed, isRead, kindOf } from '@omoospace/formats';
import {
  Excerpts,
  Graph,
  lateSavesIn,
  type LinkGoalFinder,
  readMember,
  type Relinking,
  type Scene,
  Workspace,
} from '@omoospace/graph';
import { unchangedTestFor, rewritesFor } from '../impact/rewrites';
import { aimsIn, refused, type RelinkRequest } from './relink-aims';
import { remainderOf } from './relink-remainder';
import { draftOf, planWith } from './reorganisation';

export async function planRelink(
  omoospace: Omoospace,
  { from, to, relative }: RelinkRequest,
): Promise<Plan> {
  if (!from !== !to)
    throw new OmoospaceError(
      'invalid-option',
      '--from and --to go together.',
      'Give both, such as --from=D:/Maps --to=Contents/Images.',
    );
  const draft = draftOf(omoospace);
  const workspace = new Workspace(omoospace.config);
  const graph = await readMember(workspace, workspace.own, { excerpts: new Excerpts() });
  const { relinker, examined, journals, ownership, prefix, wanted } = await aimsIn(
    { workspace, own: graph },
    { from, to, relative },
    () => Graph.read(omoospace),
  );
  const refusals = new Map<Relinking, string>();
  const rewrites = await rewritesFor(relinker, wanted, (each, why) => void refusals.set(each, why));
  const all = wanted.map((each) => refused(each, refusals.get(each)));

  const isAsked = Boolean(from || relative);
  const { notes, failure } = remainderOf(omoospace, all, {
    relinker,
    examined,
    journals,
    ownership,
    isAsked,
  });
  if (prefix && !examined.scenes.some((scene) => aimsAtAny(prefix, scene)))
    notes.unshift(`No link starts with ${from}.`);
  if (rewrites.steps.length === 0 && (failure || all.length > 0))
    return { root: draft.root, actions: [], notes: [...notes, 'Nothing was relinked.'], failure };
  const late = async () => {
    const members = [graph];
    const saves = await lateSavesIn(
      { workspace, members },
      (path) => path,
      unchangedTestFor(workspace, [rewrites]),
    );
    const remarks = saves
      .filter(({ path }) => isRead(kindOf(path)) && !isWithin(path, 'dist'))
      .map(
        ({ path }) =>
          `${path} was saved meanwhile, and may have new links. Run "${suggestCommand('relink')}".`,
      );
    return { broken: [], notes: remarks };
  };
  return { ...planWith(draft, 'relink', notes, { rewrites: [rewrites], late }), failure };
}

const aimsAtAny = (aim: LinkGoalFinder, scene: Scene) =>
  scene.links.some(
    (link) => link.target !== undefined && aim(link, scene, formatNamed(scene.format) as Format),
  );
