import { baseName, OmoospaceError } from '@omoospace/core/base';
import { IMAGE_FORMATS, VIDEO_FORMATS } from '@omoospace/core/names';
import { type Format, formatNamed, kindOf, type RenderOutput, slashed } from '@omoospace/formats';
import { partsOf } from '@omoospace/graph';
import {
  framesFolderOf,
  type JobScene,
  type Outputs,
  placeOfTo,
  targetIn,
  typeFolderOf,
} from '../jobs/outputs';
import type { Target } from '../jobs/target';
import { routeTextOf } from '../jobs/tokens';
import { blenderVersionOf, runBlender } from './blender';
import type { Recipe } from './recipe';

const blend = () => formatNamed('blend') as Format;

/** As a wildcard, the file's name would also fit the frames of its earlier versions. Blender respells an unusual scene's name. */
function withNames(
  path: string,
  { job, rendering: { hasTemplates, name = '' } }: JobScene,
): string {
  if (!hasTemplates) return path;
  return path.replace(/(?<!\{)\{(blend|scene)_name(_lib)?\}/g, (token, kind) => {
    if (kind === 'blend') return baseName(job.scene).replace(/\.blend$/i, '');
    return /^[\p{L}\p{N}_-][\p{L}\p{N} ._-]*$/u.test(name) ? name : token;
  });
}

/** Undefined for a folder outside the workspace, such as Blender's `/tmp/`. */
function folderOf(scene: JobScene, output: RenderOutput): string | undefined {
  const { job, snapshot } = scene;
  const folder = { ...output.folder, path: withNames(output.folder.path, scene) };
  const { project } = job;
  const { target } = snapshot.graph.resolver.uncached.resolve(
    folder,
    project.folder.fullOf(job.scene),
    blend(),
  );
  if (target === undefined)
    throw new OmoospaceError(
      'invalid-option',
      `It is not known where ${job.scene} writes, as its folder is ${folder.raw}.`,
      'Give the scene a plain folder, or the step a "to".',
    );
  const full = project.folder.fullOf(target === '.' ? '' : target);
  return folder.raw !== '.' && project.isInWorkspace(full, true) ? full : undefined;
}

/** The folder and the name of the main output, where that is not the scene's own. */
function chosenPlaceOf(scene: JobScene, main: RenderOutput): [string, string] | undefined {
  const { job, rendering, range } = scene;
  const { isMovie, extension = '{any}' } = rendering;
  const to = placeOfTo(scene);
  if (!to && folderOf(scene, main) !== undefined) return undefined;
  const [folder, typed] = to ?? [
    isMovie ? typeFolderOf(scene, 'Videos') : framesFolderOf(scene),
    '',
  ];
  const given = kindOf(typed).replace(/^(jp)eg$|^(tif)f$/, (_, jpeg?: string) =>
    jpeg ? 'jpg' : 'tif',
  );
  const hasEnding = IMAGE_FORMATS.has(given) || VIDEO_FORMATS.has(given);
  if (hasEnding && rendering.extension && given !== extension)
    throw new OmoospaceError(
      'invalid-profile',
      `${job.scene} renders .${extension} files, but the step ${job.step.name} writes to ${typed}.`,
      'Change the format in the scene, or the ending of "to".',
    );
  const ending = hasEnding ? typed.slice(typed.lastIndexOf('.')) : `.${extension}`;
  const stem = ((hasEnding ? typed.slice(0, -ending.length) : typed) || routeTextOf(job)).replace(
    /%0?(\d*)d/,
    (_, width: string) => '#'.repeat(Number(width) || 1),
  );
  const isStill = hasEnding && range?.first === range?.last;
  const frames =
    isMovie || isStill || stem.includes('#') ? '' : `${/[._-]$/.test(stem) ? '' : '.'}####`;
  return [folder, stem + frames + (rendering.hasViews ? '{any}' : '') + ending];
}

/** Each output's targets. A File Output node may be bypassed by the sequencer, so its files are optional. */
function targetsByOutput(scene: JobScene): Target[][] {
  const { job, rendering } = scene;
  const [main, ...nodes] = rendering.outputs ?? [];
  if (!main)
    throw new OmoospaceError(
      'invalid-option',
      `${job.scene} has no scene of its own.`,
      'Make its open scene local.',
    );
  const at = (base: string, names: readonly string[], isOptional: boolean) =>
    names.map((name) =>
      targetIn(job, base, partsOf(withNames(name, scene), blend().outputTokens), {
        base,
        isOptional,
      }),
    );
  const [folder, name] = chosenPlaceOf(scene, main) ?? [];
  return [
    at(folder ?? (folderOf(scene, main) as string), name ? [name] : main.files, false),
    ...nodes.map((node) => at(folderOf(scene, node) ?? framesFolderOf(scene), node.files, true)),
  ];
}

export function blenderOutputsOf(scene: JobScene): Outputs {
  const targets = targetsByOutput(scene).flat() as Outputs['targets'];
  return { targets, range: scene.range, isByFrame: !scene.rendering.isMovie };
}

export const blenderRender: Recipe = {
  programOf: () => 'blender',
  versionOf: blenderVersionOf,
  outputsOf: blenderOutputsOf,
  keysOf: async (survey) => (await import('../frames/frame-keys.js')).frameKeysOf(survey, false),
  run(task) {
    const { rendering, outputs, frames } = task;
    const [main, ...nodes] = rendering.outputs as [RenderOutput, ...RenderOutput[]];
    const [target] = outputs.targets;
    const chosen = chosenPlaceOf({ ...task, range: outputs.range }, main)?.[1];
    const name = chosen?.replace(/\.\{any\}$|\{any\}/g, '') ?? main.name;
    let next = 1;
    const stages = nodes.map(({ folder, files }) => {
      const first = outputs.targets[(next += files.length) - files.length] as Target;
      return [
        slashed(folder.raw === '.' ? '' : folder.raw).replace(/\/+$/, ''),
        task.stageOf(first),
      ];
    });
    const order = { do: 'render', stage: task.stageOf(target), name, frames };
    return runBlender(task, { ...order, nodes: Object.fromEntries(stages) as object }, [
      '--render-anim',
    ]);
  },
};
