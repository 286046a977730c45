import { createHash } from 'node:crypto';
import {
  childPath,
  clearProgress,
  confinedPath,
  limit,
  type OmoospaceError,
  parentPath,
} from '@omoospace/core/base';
import { at, type Fault, type PluginRules, type RuleSource } from '@omoospace/core/check';
import { realDisk } from '@omoospace/core/disk';
import {
  type Entry,
  holdsWork,
  kindOf,
  type Model,
  sortedChildren,
  type Subspace,
  subspacesIn,
} from '@omoospace/core/model';
import { formatRoute, whyNotPortable } from '@omoospace/core/names';
import { isGranted, type VisitKind } from '@omoospace/plugin-sdk';
import type { Registration } from '../api/registry';
import { digestOf, readPluginFiles, SIGNATURE_NAME } from '../files/plugin-files';
import { isActivated } from '../host/activation';
import { Host } from '../host/host';
import { folderOf } from '../installed/discover';
import { type Listing, readPluginList } from '../installed/plugin-list';
import { asFault, pluginFault } from '../manifest/fault';
import { recordOf } from '../manifest/fields';

type Rule = PluginRules['rules'][number];

/** Small enough for one task's CPU quota, and large enough to make the call overhead negligible. */
const BATCH = 1000;

const mayHaveRules = ({ enabled, permissions }: Listing) =>
  enabled && isGranted('rules.register', permissions);

export const ruleSource: RuleSource = {
  key(workspaceRoot) {
    const { plugins, requireSignature } = readPluginList(realDisk, workspaceRoot);
    const quotas = (['pluginMegabytes', 'pluginTaskSeconds', 'pluginRequestSeconds'] as const).map(
      (name) => limit(name).value,
    );
    const states = plugins.map((listing) => {
      if (!mayHaveRules(listing)) return listing.name;
      const files = readPluginFiles(folderOf(workspaceRoot, listing));
      return [
        { ...listing, settings: [...listing.settings] },
        digestOf(files),
        files.get(SIGNATURE_NAME)?.toString(),
      ];
    });
    return createHash('sha256')
      .update(JSON.stringify([states, requireSignature, quotas]))
      .digest('hex');
  },

  async rulesFor(checked, workspaceRoot, scenes) {
    const { config, model } = checked;
    const list = readPluginList(realDisk, workspaceRoot);
    const runContext = {
      workspaceRoot,
      root: config.root,
      checked,
      say(line: string) {
        clearProgress();
        process.stderr.write(`${line}\n`);
      },
    };
    const host = new Host(runContext, { ...list, plugins: list.plugins.filter(mayHaveRules) });
    try {
      await host.start((found) => isActivated(found, runContext, 'onCheck'));
      const rules = host.plugins.flatMap(({ name, fault }) =>
        fault ? failure(`${name}/plugin`, fault, model) : [],
      );
      const items = lazyItems(model, scenes ?? []);
      const all = host.registry.all('rule');
      // The cache key of `check` does not cover the contents of scenes.
      const forLinks = all.filter(({ fields }) =>
        (fields['kinds'] as VisitKind[]).includes('scene'),
      );
      for (const registration of all.filter((each) => forLinks.includes(each) === !!scenes))
        rules.push(
          await ruleOf(registration, model, items).catch((error: unknown) =>
            failure(registration.id, asFault(error), model),
          ),
        );
      const active = new Set(
        host.plugins.flatMap(({ name, state }) => (state === 'active' ? name : [])),
      );
      return {
        rules,
        forLinks: forLinks.map(({ id }) => id),
        dormant: list.plugins.flatMap(({ name }) => (active.has(name) ? [] : name.toLowerCase())),
      };
    } finally {
      await host.close();
    }
  },
};

/** A rule that always fails, so that a check cannot pass when a plugin did not run. */
function failure(id: string, { message }: OmoospaceError, { profilePath }: Model): Rule {
  const description = 'A plugin could not run its rules.';
  return {
    id,
    description,
    severity: 'error',
    isFailure: true,
    faults: [{ path: profilePath, message, blocksBaseline: true }],
  };
}

async function ruleOf(
  { id, plugin, run, fields }: Registration,
  model: Model,
  items: (kind: VisitKind) => object[],
): Promise<Rule> {
  const faults: Fault[] = [];
  const isOff = model.settings.rules.get(id)?.level === 'off';
  let entries: Map<string, Entry> | undefined;
  for (const kind of isOff ? [] : (fields['kinds'] as VisitKind[])) {
    const all = items(kind);
    for (let start = 0; start < all.length; start += BATCH) {
      for (const problem of [await run(kind, all.slice(start, start + BATCH))].flat()) {
        entries ??= new Map(
          [...model.sources, ...model.contents].map(({ entry }) => [entry.path, entry]),
        );
        faults.push(faultOf(plugin, recordOf(problem), model, entries));
      }
    }
  }
  const description = typeof fields['description'] === 'string' ? fields['description'] : id;
  return {
    id,
    description,
    severity: fields['severity'] === 'error' ? 'error' : 'warning',
    faults,
  };
}

function faultOf(
  plugin: string,
  problem: Record<string, unknown>,
  model: Model,
  entries: ReadonlyMap<string, Entry>,
): Fault {
  const { message, subject, newName: name, path: given } = problem;
  const path =
    typeof given === 'string' && given
      ? entries.has(given)
        ? given
        : confinedPath(given)
      : model.profilePath;
  if (typeof message !== 'string' || !path)
    throw pluginFault(
      plugin,
      'reported a problem with no message, or with a path outside the omoospace',
    );
  const entry = entries.get(path);
  const canFix =
    entry &&
    typeof name === 'string' &&
    name !== entry.name &&
    /^[^.]/.test(name) &&
    !whyNotPortable(name);
  return {
    ...(entry ? at(entry) : { path }),
    message,
    ...(typeof subject === 'string' && { subject }),
    ...(canFix && { fix: { action: 'rename', to: childPath(parentPath(path), name) } }),
  };
}

/** The model as plugins see it. Each kind of item is built once, and only if a rule needs it. */
function lazyItems(model: Model, scenes: readonly object[]): (kind: VisitKind) => object[] {
  const pathOf = ({ folders, files, children }: Subspace): string => {
    const [child] = children.values();
    return (folders[0] ?? files[0])?.path ?? (child ? pathOf(child) : '');
  };
  const summary = (subspace: Subspace) => ({
    name: subspace.name,
    route: formatRoute(subspace.route),
    kind: subspace.parent ? kindOf(subspace) : 'directory',
    path: subspace.parent ? pathOf(subspace) : model.places.sources,
  });
  const described = (
    { name, path, kind, extension, sequence }: Entry,
    route: readonly string[],
  ) => ({
    ...{ name, path, kind, extension, route: formatRoute(route) },
    frames: sequence && {
      first: sequence.numbers[0],
      last: sequence.numbers.at(-1),
      count: sequence.numbers.length,
    },
  });
  const makers: Record<VisitKind, () => object[]> = {
    subspace: () =>
      subspacesIn(model.tree).map((each) => ({
        ...summary(each),
        children: sortedChildren(each).map(summary),
      })),
    source: () =>
      model.sources
        .filter(({ entry }) => holdsWork(entry))
        .map(({ entry, route }) => described(entry, route)),
    content: () =>
      model.contents.map(({ entry, route, source }) => ({
        ...described(entry, route),
        source: source && formatRoute(source.route),
      })),
    scene: () => [...scenes],
    end: () => [{}],
  };
  const made = new Map<VisitKind, object[]>();
  return (kind) =>
    made.get(kind) ??
    made.set(kind, Object.hasOwn(makers, kind) ? makers[kind]() : []).get(kind) ??
    [];
}
