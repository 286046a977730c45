// The `build` key of a profile.
import { confinedPath, fold } from '../base/paths';
import { isOneTypoApart, suggestChoice } from '../base/spelling';
import type { Field } from './field';
import { type Listed, readListed } from './listed';
import type { Location } from './yaml-file';

const RECIPES = ['render', 'glb', 'fbx'] as const;
const STEP_TOKENS = ['scene', 'to', 'route', 'version', 'first', 'last', 'dist'] as const;
export const STEP_TOKEN = new RegExp(`\\{(${STEP_TOKENS.join('|')})\\}`, 'g');

export type StepToken = (typeof STEP_TOKENS)[number];

/** How to make contents from some scenes. It has either `recipe` or `run`. */
export interface BuildStep {
  name: string;
  location: Location;
  scenes: string[];
  subspaces: string[];
  recipe?: (typeof RECIPES)[number];
  run?: string[];
  to?: string;
  inputs?: string[];
  scripts?: true;
  chunk?: number;
}

const KEYS = ['scenes', 'subspaces', 'recipe', 'run', 'to', 'inputs', 'scripts', 'chunk'];
const IN_PATHS: readonly StepToken[] = ['route', 'version', 'first', 'last', 'dist'];

/** Why a step cannot have this name, worded to follow the name. Undefined if it can. */
export function whyNotStepName(name: string): string | undefined {
  if (fold(name) === 'check') return 'is taken by the target build-check';
  return /^[\p{L}\p{N}][\p{L}\p{M}\p{N}_-]{0,63}$/u.test(name)
    ? undefined
    : 'must be letters and digits, with only "-" or "_" between them';
}

export const usesToken = ({ run = [] }: Pick<BuildStep, 'run'>, ...tokens: StepToken[]) =>
  run.some((word) => tokens.some((token) => word.includes(`{${token}}`)));

export const writesToDist = ({ to }: BuildStep) => to?.startsWith('{dist}/') === true;

export function readBuildSteps(field: Field, listed: Listed[]): BuildStep[] {
  if (!holdsSteps(field)) return [];
  if (field.shape !== 'map' || field.has('recipe') || field.get('run').shape === 'list') {
    field.report('Each step under "build" needs a name. Write it as "models: { recipe: glb }".');
    return [];
  }
  const names = new Set<string>();
  return field.entries().map((entry) => {
    const fault = names.has(fold(entry.key)) ? 'is given twice' : whyNotStepName(entry.key);
    if (fault) entry.report(`The step's name "${entry.key}" ${fault}. Choose another.`);
    names.add(fold(entry.key));
    return readStep(entry, listed);
  });
}

/** A profile from before there were steps may use the key for something else, such as a number. */
function holdsSteps(field: Field): boolean {
  if (field.shape === 'list') return field.list().some(holdsSteps);
  if (field.shape !== 'map') return false;
  return field.entries().some(({ key, shape }) => shape === 'map' || KEYS.includes(key));
}

function readStep(entry: Field, listed: Listed[]): BuildStep {
  const { key: name, location } = entry;
  entry.allowOnly(KEYS);
  const read = (kind: Listed['kind'], key: string) =>
    readListed(entry.get(key), { owner: 'step', ownerName: name, kind }, listed);
  const step: BuildStep = {
    name,
    location,
    scenes: read('scenes', 'scenes'),
    subspaces: read('subspace', 'subspaces'),
    recipe: readRecipe(entry.get('recipe')),
    run: readRun(entry.get('run')),
    to: entry.get('to').text()?.replaceAll('\\', '/'),
    inputs: entry.has('inputs') ? read('input', 'inputs') : undefined,
    scripts: entry.get('scripts').isYes() || undefined,
    chunk: readChunk(entry.get('chunk')),
  };
  if (step.run) read('path', 'run');
  if (step.to) read('path', 'to');
  const hasUnknownKey = entry.entries().some(({ key }) => !KEYS.includes(fold(key)));
  if (entry.shape !== 'text' && !hasUnknownKey) checkKeys(entry, step);
  checkPaths(entry, step);
  return step;
}

function readRecipe(field: Field): BuildStep['recipe'] {
  const text = field.text();
  const recipe = RECIPES.find((each) => each === text?.toLowerCase());
  if (text !== undefined && !recipe)
    field.report(`There is no recipe "${text}". ${suggestChoice(text, RECIPES)}`);
  return recipe;
}

function readRun(field: Field): string[] | undefined {
  if (field.shape === 'empty') return undefined;
  if (field.shape !== 'list')
    return void field.report(
      `"run" has no shell, so it must be a list of arguments. Write it as [nuke, -x, '{scene}'].`,
    );
  if (field.list().some(({ shape }) => shape !== 'text'))
    return void field.report(`YAML takes braces for a map. Put a token in quotes, as '{scene}'.`);
  const words = field.words();
  if (!words[0]) return void field.report('"run" names no program. Start the list with one.');
  // An argument may be code, which has braces of its own.
  for (const word of words.flatMap(unknownTokensIn)) {
    const meant = STEP_TOKENS.find((token) => token.length > 3 && isOneTypoApart(word, token));
    if (meant) field.report(`There is no token {${word}}. Did you mean {${meant}}?`);
  }
  return words;
}

const unknownTokensIn = (text: string) =>
  text.replace(STEP_TOKEN, '').match(/(?<=(?<!\$)\{)\w+(?=\})/g) ?? [];

function readChunk(field: Field): number | undefined {
  const text = field.text();
  if (text === undefined) return undefined;
  if (/^[1-9]\d{0,8}$/.test(text)) return Number(text);
  return void field.report(`"chunk" is "${text}". Give a number of frames, such as 20.`);
}

function checkKeys(entry: Field, step: BuildStep): void {
  const { name, scenes, subspaces, recipe, run, scripts, chunk } = step;
  const given = ['recipe', 'run'].filter((key) => entry.get(key).shape !== 'empty');
  if (scenes.length + subspaces.length === 0)
    entry.report(`The step "${name}" takes no scenes. Give it "scenes" or "subspaces".`);
  if (given.length !== 1)
    entry.report(`The step "${name}" needs either "recipe" or "run". Give it one of them.`);
  if (scripts && run)
    entry.get('scripts').report('"scripts" is only for a recipe. Take it out of this step.');
  const hasFrames = run ? usesToken(step, 'first') && usesToken(step, 'last') : recipe === 'render';
  if (chunk && (run ?? recipe) && !hasFrames)
    entry
      .get('chunk')
      .report('"chunk" needs the recipe render, or {first} and {last} in "run". Take it out.');
}

function checkPaths(entry: Field, { scenes, to, inputs = [], recipe }: BuildStep): void {
  for (const pattern of scenes.filter((each) => confinedPath(each) === undefined))
    entry.get('scenes').report(`${pattern} is outside the omoospace. Give a path inside it.`);
  for (const [key, path] of [['to', to], ...inputs.map((each) => ['inputs', each])]) {
    if (key === undefined || path === undefined) continue;
    const field = entry.get(key);
    if (/^([/\\~]|[a-z]:)/i.test(path))
      field.report(`Other machines may not have ${path}. Give a path from the omoospace.`);
    if (/.\{dist\}|\{dist\}(?![/\\])/.test(path) || /^\{dist\}.*[/\\]\.\.([/\\]|$)/.test(path))
      field.report(`{dist} is a folder. Start the path with it, as in '{dist}/{route}.glb'.`);
    for (const word of path.match(/(?<=\{)\w+(?=\})/g) ?? [])
      if (!IN_PATHS.some((token) => token === word))
        field.report(`"${key}" has no token {${word}}. ${suggestChoice(word, IN_PATHS)}`);
  }
  if (to && /(^|\/)\.(git|omoospace)(\/|$)/i.test(to))
    entry.get('to').report(`${to} is in a tool's own folder. Choose another place.`);
  if (to && recipe && recipe !== 'render' && !to.endsWith('/') && !fold(to).endsWith(`.${recipe}`))
    entry.get('to').report(`The recipe ${recipe} writes a .${recipe} file. End "to" in that.`);
}

/** A path of a step after a move. Only the names before its first token or wildcard can follow. */
export function followStepPath(text: string, pathNow: (original: string) => string): string {
  const [, lead = '', literal = '', rest = ''] =
    /^(--?[\w-]+=|\.\/|)([^{}*#%]+?)((?:\/[^/]*[{*#%].*|\/)?)$/s.exec(text) ?? [];
  const isPath = literal.includes('/') || rest !== '' || /\.\w+$/.test(literal);
  return isPath && confinedPath(literal) === literal ? lead + pathNow(literal) + rest : text;
}
