// A pin names a route, also one of another omoospace, so it must follow a rename.
import { basename } from 'node:path';
import { cached, childPath, fold, yaml } from '@omoospace/core/base';
import { subspacesIn } from '@omoospace/core/model';
import { formatRoute, type Route, subrouteOf } from '@omoospace/core/names';
import {
  editYaml,
  mapIn,
  readSubspaceProfile,
  tryReadFiles,
  YamlFile,
} from '@omoospace/core/profile';
import { type Graph, isNamedBy, subspacesOf } from '@omoospace/graph';
import { Draft } from '@omoospace/journal';
import type { BeforeAndAfter } from './follow-profile';

/** Writes the own omoospace's pins into `own`, and returns a draft for each other one that has such pins. */
export async function followPins(
  { members }: Graph,
  own: Draft,
  { after }: BeforeAndAfter,
  { from, to }: { from: Route; to: Route },
): Promise<Draft[]> {
  const library = basename(own.root);
  const isStillKnown = async (name: string) => {
    for (const { config } of members) {
      const { model } = config.root === own.root ? after : await subspacesOf(config);
      const routes = subspacesIn(model.tree).map(({ route }) => [basename(config.root), ...route]);
      if (routes.some((route) => isNamedBy(name, route))) return true;
    }
    return false;
  };
  const known = new Map<string, Promise<boolean>>();
  const others = new Set<Draft>();
  for (const { config, walked } of members) {
    const draft = config.root === own.root ? own : new Draft(config.disk, config.root);
    const paths = [...walked.folders].flatMap(([folder, { files }]) =>
      files.flatMap((name) =>
        subrouteOf(name) === undefined ? [] : draft.pathNow(childPath(folder, name)),
      ),
    );
    for (const saved of await tryReadFiles(draft === own ? own : config.disk, draft.root, paths)) {
      if (!('bytes' in saved)) continue;
      const { pins = {} } = readSubspaceProfile(saved).profile;
      const edits: { old: string; fresh: string; isKept: boolean }[] = [];
      for (const old of Object.keys(pins)) {
        const fresh = renamed(old, [library, ...from], [library, ...to]);
        if (fresh && !(fresh in pins))
          edits.push({ old, fresh, isKept: await cached(known, old, () => isStillKnown(old)) });
      }
      if (edits.length === 0) continue;
      const bytes = editYaml(new YamlFile(saved), (top) => {
        const map = mapIn(top, ['pins']);
        for (const { old, fresh, isKept } of edits) {
          const pair = map.items.find(({ key }) => String(key) === old);
          // Something else has the old name too, and the pin may have meant that.
          if (isKept) map.set(fresh, pins[old]);
          else if (yaml().isScalar(pair?.key)) pair.key.value = fresh;
        }
      });
      draft.write(saved.path, bytes);
      if (draft !== own) others.add(draft);
    }
  }
  return [...others];
}

/** A pin may leave out the start of a route. Undefined if it does not name the renamed subspace, or still does. */
function renamed(pin: string, from: Route, to: Route): string | undefined {
  const parts = pin.split(/\s*[_/\\>›:]\s*/);
  const start = from.findIndex((_, at) =>
    from.slice(at).every((part, index) => fold(part) === fold(parts[index] ?? '')),
  );
  if (start < 0) return undefined;
  const rest = parts.slice(from.length - start);
  if (isNamedBy(pin, [...to, ...rest])) return undefined;
  return formatRoute([...to.slice(start && Math.max(1, to.length - from.length + start)), ...rest]);
}
