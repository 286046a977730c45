import { realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { findProgram } from '../../../tools/programs.mjs';
import { answerOf } from './blender';

const PRELUDE = `
import json, os, sys
from pxr import Sdf, Usd, UsdUtils
args = json.loads(sys.argv[-1])
def answer(value): print('ANSWER', json.dumps(value))
`;

/** Like `blender`, in the Python that is installed beside `usdcat`. */
export function openUsd(script, args, cwd) {
  const python = join(dirname(realpathSync(findProgram('usdcat'))), 'python');
  return answerOf(python, ['-c', PRELUDE + script, JSON.stringify(args)], cwd);
}
