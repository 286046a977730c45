// `preTasksExecution` gets no project graph, so `createMetadata` saves this to a file for it.
import fs from 'node:fs';
import { join } from 'node:path';
import type { CreateMetadata, ProjectGraph } from '@nx/devkit';
import { childPath, globTest, groupBy, isWithin, printable } from '@omoospace/core/base';
import { nxDataFolder, realDisk, cachingDisk, writeWhole } from '@omoospace/core/disk';
import { hiddenFilesOf } from '@omoospace/core/queries';
import { readConfig } from '@omoospace/core/scan';
import { HIDDEN_FILES } from './named-inputs';
import { reachesInto, type UnhashedInput, unhashedInputsIn } from './unhashed-inputs';

interface SavedInputs {
  inputs: UnhashedInput[];
  /** For each target name in the workspace, the names in its `dependsOn`. */
  dependsOn: Record<string, string[]>;
}

/** A target that would replay an old result after `file` has changed. */
export type StaleTarget = UnhashedInput & { file: string };

const savedInputsPath = (workspaceRoot: string) =>
  join(nxDataFolder(workspaceRoot), 'omoospace-inputs.json');

export const createMetadata: CreateMetadata = async (
  graph,
  _,
  { workspaceRoot, nxJsonConfiguration },
) => {
  const path = savedInputsPath(workspaceRoot);
  const inputs = unhashedInputsIn(graph, nxJsonConfiguration.namedInputs);
  if (inputs.length === 0) fs.rmSync(path, { force: true });
  else await writeWhole(path, JSON.stringify({ inputs, dependsOn: dependsOnIn(graph) }));
  return {};
};

function dependsOnIn({ nodes }: ProjectGraph): SavedInputs['dependsOn'] {
  const targets = Object.values(nodes).flatMap(({ data }) => Object.entries(data.targets ?? {}));
  return Object.fromEntries(
    [...groupBy(targets, ([name]) => name)].map(([name, all]) => {
      const before = all.flatMap(([, { dependsOn = [] }]) => dependsOn);
      return [
        name,
        [...new Set(before.map((each) => (typeof each === 'string' ? each : each.target)))],
      ];
    }),
  );
}

/** The names of the targets that a command line may run. In doubt it is all of them. */
function targetsRunBy(argv: readonly string[], dependsOn: SavedInputs['dependsOn']): Set<string> {
  const all = Object.keys(dependsOn);
  const namedIn = (words: readonly string[]) =>
    all.filter((name) =>
      words.some(
        (word) => word.includes('*') || `:${word.replace(/[\s,=^]/g, ':')}:`.includes(`:${name}:`),
      ),
    );
  const names = new Set(namedIn(argv.slice(2)));
  for (const name of names) for (const before of namedIn(dependsOn[name] ?? [])) names.add(before);
  return names.size > 0 ? names : new Set(all);
}

/** With `argv`, only the targets that this command may run. A pattern that matches no hidden file is harmless. */
export async function staleTargetsIn(
  workspaceRoot: string,
  argv?: readonly string[],
): Promise<StaleTarget[]> {
  const path = savedInputsPath(workspaceRoot);
  if (!fs.existsSync(path)) return [];
  const { inputs, dependsOn } = JSON.parse(fs.readFileSync(path, 'utf8')) as SavedInputs;
  const running = argv && targetsRunBy(argv, dependsOn);
  const asked = inputs.filter(({ target }) => running?.has(target) ?? true);
  const stale = new Map<string, StaleTarget>();
  for (const [root, own] of groupBy(asked, (each) => each.root)) {
    const patterns = [...new Set(own.flatMap(({ include }) => include))];
    const hidden = await hiddenFilesOf(
      readConfig(cachingDisk(realDisk), join(workspaceRoot, root)),
      (folder) => patterns.some((pattern) => reachesInto(pattern, childPath(root, folder))),
    );
    const files = hidden.map((file) => childPath(root, file));
    for (const [, alike] of groupBy(own, ({ include, exclude }) =>
      JSON.stringify([include, exclude]),
    )) {
      const isIncluded = anyOf(alike[0]?.include ?? []);
      const isExcluded = anyOf(alike[0]?.exclude ?? []);
      const file = files.find((each) => isIncluded(each) && !isExcluded(each));
      if (file === undefined) continue;
      for (const input of alike)
        stale.set(`${input.project}\0${input.target}\0${root}`, { ...input, file });
    }
  }
  return [...stale.values()];
}

function anyOf(patterns: readonly string[]): (path: string) => boolean {
  const tests = patterns.map((pattern) =>
    globTest(pattern.replace(/(?<=\/)$/, '**'), { dot: true }),
  );
  return (path) =>
    tests.some((test) => test(path)) || patterns.some((each) => isWithin(path, each));
}

/** The input that makes such a target's hash cover the file. */
export const missingInputOf = ({ project, omoospace }: StaleTarget) =>
  project === omoospace ? HIDDEN_FILES : { input: HIDDEN_FILES, projects: [omoospace] };

export const explainStale = (stale: StaleTarget) =>
  printable(
    `${stale.project}:${stale.target} has ${stale.file} as an input, which .nxignore hides from Nx. Add ${JSON.stringify(missingInputOf(stale))} to its "inputs".`,
  );
