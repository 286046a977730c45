import { OmoospaceError } from '../base/error';
import { childPath, confinedPath, segmentsOf } from '../base/paths';
import type { Omoospace } from '../model/omoospace';
import { CONTENT_TYPE_PRESETS, pluralType, typeKey } from '../names/content-types';
import { typedName, usableName } from '../names/typed-name';
import { folderAt } from '../scan/folder';
import { assertReadable } from './parent';
import type { Plan } from './plan';

export interface ContentTypeRequest {
  /** A name may be nested once: `models/props`. */
  names: readonly string[];
  preset?: keyof typeof CONTENT_TYPE_PRESETS;
}

export function planContentTypes(omoospace: Omoospace, request: ContentTypeRequest): Plan {
  const { model, config } = omoospace;
  const { places, layout } = model;
  assertReadable(omoospace, places.contents);
  const plan: Plan = { root: config.root, actions: [], notes: [] };
  const planned = new Set<string>();
  const types = new Map<string, Map<string, string>>();

  /** Plans a type's folder. Returns its path, and whether it already existed or was planned. */
  const planType = (names: string[]) => {
    let path = places.contents;
    let isDuplicate = false;
    for (const name of names) {
      const existing = folderAt(model.top, path)?.folders ?? [];
      const siblings =
        types.get(path) ?? new Map(existing.map((each) => [typeKey(each.name), each.name]));
      types.set(path, siblings);
      const twin = siblings.get(typeKey(name));
      isDuplicate = twin !== undefined;
      siblings.set(typeKey(name), twin ?? name);
      path = childPath(path, twin ?? name);
      if (isDuplicate) continue;
      planned.add(path);
      plan.actions.push({ kind: 'make-folder', path });
    }
    return { path, isDuplicate };
  };

  const asked = new Set<string>();
  for (const typed of request.names) {
    const names = segmentsOf(readType(typed)).map((name) => typedName(name, layout.style));
    const { path, isDuplicate } = planType(
      names.map((name) => usableName(/\p{Script=Han}/u.test(typed) ? name : pluralType(name))),
    );
    if (asked.has(path) || (isDuplicate && !planned.has(path))) {
      throw new OmoospaceError(
        'exists',
        `The type "${typed}" would double ${path}.`,
        'Use that folder, or choose a distinct type.',
      );
    }
    asked.add(path);
  }
  // A preset only adds what is missing, so existing types are skipped.
  for (const type of request.preset ? CONTENT_TYPE_PRESETS[request.preset] : []) {
    const { path, isDuplicate } = planType(segmentsOf(type));
    if (isDuplicate && !planned.has(path)) plan.notes.push(`Kept ${path}, which already exists.`);
  }
  return plan;
}

function readType(typed: string): string {
  const path = confinedPath(typed);
  if (!path)
    throw new OmoospaceError(
      'outside',
      `"${typed}" is no folder in the contents folder.`,
      'Give a type, such as models or models/props.',
    );
  if (segmentsOf(path).length <= 2) return path;
  throw new OmoospaceError(
    'invalid-name',
    `"${typed}" nests types more than two deep.`,
    'Keep the contents flat, as in models/props.',
  );
}
