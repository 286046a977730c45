import { fold } from '../base/paths';

/** The number that orders a process folder: `001-`. */
export const PROCESS_NUMBER = /^(\d+)-(?=\D)/;

/** The process that gives each kind of result. */
const PROCESS_OF = new Map(
  Object.entries({
    animations: 'Animating',
    audios: 'SoundEditing',
    composites: 'Compositing',
    comps: 'Compositing',
    edits: 'Editing',
    lights: 'Lighting',
    materials: 'Shading',
    meshes: 'Modeling',
    models: 'Modeling',
    renders: 'Rendering',
    rigs: 'Rigging',
    scenes: 'SceneAssembling',
    sculpts: 'Sculpting',
    shaders: 'Shading',
    sims: 'Simulating',
    simulations: 'Simulating',
    textures: 'Texturing',
    videos: 'VideoEditing',
  }),
);

// A list, since a word's ending cannot tell `Lighting` from `Building`.
const PROCESSES = new Set([
  ...[...PROCESS_OF.values()].map(fold),
  ...`anim animation comp edit fx grading grooming layout lookdev matchmove mixing modelling
      postproduction preproduction previs production roto scripts simulation surfacing
      tracking vfx`.split(/\s+/),
]);

export function isProcessName(name: string): boolean {
  return PROCESS_NUMBER.test(name) || PROCESSES.has(fold(name)) || PROCESS_OF.has(fold(name));
}

/** `001-Modeling` for `001-Models`. Undefined if the name is not a kind of result. */
export function processFor(name: string): string | undefined {
  const number = /^\d+[-_]/.exec(name)?.[0] ?? '';
  const process = PROCESS_OF.get(fold(name.slice(number.length)));
  return process && number + process;
}
