import { spawnSync } from 'node:child_process';
import { findProgram } from '../../../tools/programs.mjs';

/** `describe`, or one that skips where the program is not installed. */
export const describeWith = (program) => (findProgram(program) ? describe : describe.skip);

const PRELUDE = `
import bpy, json, os, sys
args = json.loads(sys.argv[-1])
def answer(value): print('ANSWER', json.dumps(value))
def fresh(path):
    bpy.ops.wm.read_factory_settings(use_empty=True)
    os.makedirs(os.path.dirname(path), exist_ok=True)
    bpy.context.preferences.filepaths.save_version = 0
    bpy.ops.wm.save_as_mainfile(filepath=path)
def paint(path, colour=(1, 0, 0, 1)):
    os.makedirs(os.path.dirname(path), exist_ok=True)
    image = bpy.data.images.new('paint', 4, 4)
    image.pixels = list(colour) * 16
    image.filepath_raw, image.file_format = path, 'PNG'
    image.save()
    bpy.data.images.remove(image)
`;

/** What a Python script passed to `answer`. */
export function answerOf(program, flags, cwd) {
  const { status, stdout, stderr } = spawnSync(program, flags, {
    cwd,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  if (status !== 0) throw new Error(`${program} failed:\n${stdout.slice(-2000)}${stderr}`);
  return JSON.parse(/^ANSWER (.*)/m.exec(stdout)?.[1] ?? 'null');
}

/** Runs Python in Blender. It reads `args`, and what it passes to `answer` comes back. */
export function blender(script, args) {
  const flags = ['--background', '--factory-startup', '--python-exit-code', '1', '--python-expr'];
  return answerOf('blender', [...flags, PRELUDE + script, '--', JSON.stringify(args)]);
}
