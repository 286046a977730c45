import type { Tree } from '@nx/devkit';
import { childPath } from '@omoospace/core/base';
import { applyEdits, findNodeAtLocation, type JSONPath, modify, parseTree } from 'jsonc-parser';
import { missingInputOf, staleTargetsIn } from '../../inference/stale-targets';
import { NO_INPUTS } from '../../inference/unhashed-inputs';

const formattingOptions = { insertSpaces: true, tabSize: 2 };

/**
 * Adds inputs so that cached targets see the hidden files that they name, and returns the changed
 * targets. Skips a target that inherits its inputs, since a copy of those would go out of date.
 */
export async function addMissingInputs(tree: Tree): Promise<string[]> {
  const changed = new Set<string>();
  for (const stale of await staleTargetsIn(tree.root)) {
    const { project, projectRoot, target, hasInputs } = stale;
    const input = missingInputOf(stale);
    const places: [string, JSONPath][] = [
      ['project.json', ['targets', target]],
      ['package.json', ['nx', 'targets', target]],
    ];
    for (const [name, place] of places) {
      const path = childPath(projectRoot, name);
      const text = tree.read(path, 'utf8') ?? '';
      const top = parseTree(text);
      const own = top && findNodeAtLocation(top, place);
      const hasOwnInputs = own && findNodeAtLocation(own, ['inputs'])?.type === 'array';
      if (own?.type !== 'object' || (hasInputs && !hasOwnInputs)) continue;
      const edits = hasOwnInputs
        ? modify(text, [...place, 'inputs', -1], input, { formattingOptions })
        : modify(text, [...place, 'inputs'], [...NO_INPUTS, input], { formattingOptions });
      tree.write(path, applyEdits(text, edits));
      changed.add(`${project}:${target}`);
      break;
    }
  }
  return [...changed];
}
