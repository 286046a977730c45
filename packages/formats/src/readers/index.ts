import { max } from './3ds-max';
import { afterEffects } from './after-effects';
import { blend } from './blend/blend';
import { cinema4d } from './cinema-4d';
import { collada } from './collada';
import { asciiFbx } from './fbx/ascii';
import { binaryFbx } from './fbx/binary';
import { fcpxml } from './fcpxml';
import type { Format } from '../format/format';
import { fusion } from './fusion/fusion';
import { glb, gltf } from './gltf';
import { houdini } from './houdini/houdini';
import { materialX } from './materialx';
import { mayaBinary } from './maya/binary';
import { maya } from './maya/maya';
import { kdenlive, mlt } from './mlt';
import { nuke } from './nuke';
import { ocio } from './ocio';
import { otio } from './otio';
import { photoshop } from './photoshop';
import { premiere } from './premiere';
import { reaper } from './reaper';
import { resolve } from './resolve';
import { substance } from './substance';
import { usda } from './usd/usda';
import { usdc } from './usd/usdc';
import { usdz } from './usd/usdz';
import { mtl, obj } from './wavefront';
import { xmeml } from './xmeml';

/** Among formats that share an extension, those with `recognises` come first. */
export const FORMATS: readonly Format[] = [
  blend,
  maya,
  mayaBinary,
  cinema4d,
  max,
  nuke,
  fusion,
  houdini,
  usdc,
  usda,
  usdz,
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
  xmeml,
  kdenlive,
  mlt,
  reaper,
  premiere,
  afterEffects,
  resolve,
  photoshop,
  substance,
  ocio,
];
