import type { Scene } from '../graph/scenes';
import { faultsAt, type LinkRule, naming, setOf } from './rule';

export const linkMissing: LinkRule = {
  id: 'link-missing',
  severity: 'error',
  description: 'A scene loads a file that is not there.',
  check(examined) {
    const present = new Map<Scene, Set<string>>();
    const setsIn = (scene: Scene) =>
      present.get(scene) ??
      present
        .set(scene, new Set(scene.links.filter(({ files }) => files[0]).map(setOf)))
        .get(scene);
    return faultsAt(examined.scenes, (link, scene) => {
      if (link.state !== 'missing' || link.role !== 'input' || examined.isIgnored(link))
        return undefined;
      if (link.stored.shape === 'member' && setsIn(scene)?.has(setOf(link))) return undefined;
      const [place, ...more] = examined.fitting(link, scene);
      const remedy = !place
        ? 'Restore it, or take it out of the scene. If it was renamed, relink it with --from and --to.'
        : more.length > 0
          ? `${more.length + 1} files have that name. Point the scene to the right one.`
          : `It is probably ${place} now.`;
      return `${naming(link)}, but ${link.target} is not there. ${remedy}`;
    });
  },
};
