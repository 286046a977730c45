import { afterEffects } from './after-effects';
import { blend } from './blend/blend';
import { collada } from './collada';
import { asciiFbx } from './fbx/ascii';
import { binaryFbx } from './fbx/binary';
import { fcpxml } from './fcpxml';
import type { Format } from '../format/format';
import { glb, gltf } from './gltf';
import { houdini } from './houdini/houdini';
import { materialX } from './materialx';
import { maya } from './maya/maya';
import { kdenlive, mlt } from './mlt';
import { nuke } from './nuke';
import { otio } from './otio';
import { premiere } from './premiere';
import { reaper } from './reaper';
import { usda } from './usd/usda';
import { usdc } from './usd/usdc';
import { mtl, obj } from './wavefront';

/** Among formats that share an extension, those with `recognises` come first. */
export const FORMATS: readonly Format[] = [
  blend,
  maya,
  nuke,
  houdini,
  usdc,
  usda,
  gltf,
  glb,
  obj,
  mtl,
  materialX,
  collada,
  binaryFbx,
  asciiFbx,
  otio,
  fcpxml,
  kdenlive,
  mlt,
  reaper,
  premiere,
  afterEffects,
];
