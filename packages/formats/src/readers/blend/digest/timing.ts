// What makes a frame depend on more than the values at its own time.
import type { HeldDatablock } from '../held';
import { retimesStrips } from './footage';
import { INTERFACE_CODES, READS_IGNORED } from './ignored';

export const TIMING_STRUCTS = ['ViewLayer', 'NodeShaderAttribute'];

/** What a digest cannot do for a scene, with a reason that follows "since". */
export interface Caveat {
  /**
   * With `times`, a frame may depend on any other time. With `state` or `simulation`, it also depends on the frame
   * at which the file was saved. With `files`, it may depend on what a digest leaves out.
   */
  kind: 'times' | 'state' | 'simulation' | 'files';
  reason: string;
}

const SIMULATIONS = new Set([
  ...[
    'ClothModifierData',
    'SoftBody',
    'ParticleSystem',
    'RigidBodyWorld',
    'DynamicPaintModifierData',
  ],
  ...['FluidModifierData', 'FluidsimModifierData', 'SmokeModifierData'],
  ...['NodeGeometrySimulationOutput', 'NodeGeometryBake'],
]);
const ENGINES = /^(CYCLES|BLENDER_(EEVEE|EEVEE_NEXT|WORKBENCH))$/;
const DRAWS_STAMP = 1 << 6;
const RENDERS_ONE_LAYER = 1 << 9;
const BLURS = 1 << 14;
const EEVEE_BLURS = 1 << 9;
const VECTOR_PASS = 1 << 9;

export function caveatsOf(datablock: HeldDatablock, structs: ReadonlySet<string>): Caveat[] {
  const { root, code } = datablock;
  const name = `"${datablock.name.slice(2)}"`;
  const caveats: Caveat[] = [];
  const note = (isSo: unknown, kind: Caveat['kind'], reason: string) =>
    isSo && caveats.push({ kind, reason });
  note(
    [...structs].some((each) => SIMULATIONS.has(each)),
    'simulation',
    `${name} has a simulation`,
  );
  note(structs.has('FreestyleModuleConfig'), 'files', 'Freestyle runs a script');
  note(root?.address('id.lib'), 'files', `${name} is packed from a library`);
  note(code === 'CU' && root?.text('family'), 'files', `${name} finds its letters by name`);
  const { paths, types } = readByDriversOf(datablock);
  const reader = `a driver or a node of ${name}`;
  const readsIgnored =
    paths.some((path) => READS_IGNORED.test(path)) ||
    types.some((type) => INTERFACE_CODES.test(type));
  note(readsIgnored, 'files', `${reader} reads the state of the file or its window`);
  note(
    paths.some((path) => LEADS_ON.test(path)),
    'state',
    `${reader} reads one datablock by way of another`,
  );
  note(root?.follow('pose')[0]?.number('iksolver'), 'simulation', `${name} has the solver iTaSC`);
  if (code !== 'SC' || !root) return caveats;
  const engine = root.text('r.engine');
  note(!ENGINES.test(engine), 'files', `it renders with the add-on ${engine}`);
  note(root.number('r.stamp') & DRAWS_STAMP, 'files', 'a stamp is burnt into its frames');
  note(
    root.number('r.scemode') & RENDERS_ONE_LAYER,
    'files',
    'it renders only the active view layer',
  );
  note(root.number('r.framapto') !== root.number('r.images'), 'times', 'its time is stretched');
  // Blender evaluates these on the scene as it was saved, too.
  const drivers = root
    .follow('adt')
    .flatMap((data) => data.list('drivers').flatMap((curve) => curve.follow('driver')));
  note(
    drivers.some((driver) => driver.address('variables.first')),
    'state',
    'a setting of the scene is driven',
  );
  note(retimesStrips(datablock), 'times', 'a strip plays others at a time of its own');
  return caveats;
}

/** Blender may not evaluate what such a path leads to, and then reads its saved values. */
const LEADS_ON = /objects\b|children|collection|\b(camera|world|scene|background_set)\./;

/** The paths, without the names in them, and the types of the datablocks that they start from. */
function readByDriversOf(datablock: HeldDatablock) {
  const targets = datablock.named('DriverVar').flatMap((variable) => variable.items('targets'));
  const typeOf = (number: number) => String.fromCharCode(number & 0xff, number >> 8);
  const paths = [
    ...targets.map((target) => target.text('rna_path')),
    // The first type reads the geometry, and the others read properties.
    ...datablock
      .named('NodeShaderAttribute')
      .flatMap((node) => (node.number('type') ? node.text('name') : [])),
  ];
  return {
    paths: paths.map((path) => path.replace(/\["(\\.|[^"\\])*"\]/g, '')),
    types: targets.flatMap((target) =>
      target.address('id') ? typeOf(target.number('idtype')) : [],
    ),
  };
}

/** A curve or a driver with such a path changes how far a frame looks. */
export const SHUTTER_PATH = /motion_blur|use_pass_vector|frame_map/;

/** How many frames before and after its own a frame can see. */
export function shutterOf(scene: HeldDatablock): number {
  const { root } = scene;
  return Math.max(
    root && root.number('r.mode') & BLURS ? root.float('r.blurfac') : 0,
    root && root.number('eevee.flag') & EEVEE_BLURS ? root.float('eevee.motion_blur_shutter') : 0,
    scene.named('ViewLayer').some((layer) => layer.number('passflag') & VECTOR_PASS) ? 1 : 0,
  );
}
