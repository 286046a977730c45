import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { apply, classic, profile } from '../../testing';
import { readOmoospace } from '../model/omoospace';
import { planBuildStep } from './build-step';

const MODELS = 'build:\n  models:\n    subspaces:\n      - Props\n    recipe: glb\n';

async function written(text, request) {
  const root = classic(profile(text), 'SourceFiles/Props_Crab.blend');
  const [path] = apply(planBuildStep(await readOmoospace(root), { name: 'models', ...request }));
  return readFileSync(join(root, path), 'utf8');
}

it('adds a step, and keeps the rest of the profile', async () => {
  const before = '# Ours\nname:   Film\n';
  expect(await written(before, { subspaces: ['props'], recipe: 'glb' })).toBe(before + MODELS);
});

it('changes only the given keys of a step', async () => {
  expect(await written(MODELS, { run: ['convert', '{scene}'], update: true })).toBe(
    MODELS.replace('recipe: glb', 'run:\n      - convert\n      - "{scene}"'),
  );
});

it.each([
  [MODELS, { recipe: 'fbx' }, 'Pass --update'],
  ['', { subspaces: ['Prop'], recipe: 'glb' }, 'Did you mean Props?'],
  ['', { subspaces: ['Props'] }, 'either "recipe" or "run"'],
  ['', { name: 'a b', subspaces: ['Props'], recipe: 'glb' }, 'must be letters and digits'],
  ['build: 42', { subspaces: ['Props'], recipe: 'glb' }, 'for something else'],
])('in %j, %j is refused', (text, request, message) =>
  expect(written(text, request)).rejects.toThrow(message),
);
