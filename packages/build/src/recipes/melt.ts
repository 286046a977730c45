import { rmSync, statSync } from 'node:fs';
import { join, normalize } from 'node:path';
import { limit, OmoospaceError } from '@omoospace/core/base';
import { realDisk } from '@omoospace/core/disk';
import { type Change, kindOf, RelinkError } from '@omoospace/formats';
import { inputsOf, writeChanged } from '@omoospace/graph';
import { fileTargetOf, type JobScene, ownOutputsOf } from '../jobs/outputs';
import { filesBelow } from '../jobs/target';
import { versionLineOf } from '../programs/program';
import type { Recipe, Task } from './recipe';

const TRIES = 4;

/** Kdenlive only remembers where it last rendered to, so that is no output of the project. */
const ownTargetOf = (scene: JobScene) =>
  ownOutputsOf(scene).find(({ link }) => !link.stored.isOptional)?.target;

export const melt: Recipe = {
  programOf: () => 'melt',
  outputsOf(scene) {
    const own = scene.job.step.to === undefined ? ownTargetOf(scene) : undefined;
    const [output] = ownOutputsOf(scene).filter(({ link }) => !link.stored.isOptional);
    return {
      targets: [own ?? fileTargetOf(scene, 'Videos', kindOf(output?.link.raw ?? '') || 'mp4')],
    };
  },
  async run(task) {
    const [target] = task.outputs.targets;
    const stage = task.stageOf(target);
    const name = target.name.replace(/#+/, ({ length }) => `%0${length}d`);
    const [own] = ownOutputsOf(task).filter(({ link }) => !link.stored.isOptional);
    // The project's settings are for its own container.
    const settings = own && kindOf(own.link.raw) === kindOf(name) ? task.rendering.settings : [];
    const args = [
      await playableOf(task),
      '-silent',
      '-consumer',
      `avformat:${join(stage, name)}`,
      ...(settings ?? []),
    ];
    task.madeBy(await versionLineOf(task.executable, /^melt\S* \S+/m));
    // On a busy machine melt now and then ends before its first frame, or hangs before or after a short job.
    for (let tries = 1; tries <= TRIES && filesBelow(realDisk, stage).length === 0; tries++) {
      const stalled = new AbortController();
      const wait = 1000 * tries * limit('stallSeconds').value;
      let written = '';
      const timers = [
        setTimeout(() => (written = writtenIn(stage)), wait / 2),
        setTimeout(() => tries < TRIES && writtenIn(stage) === written && stalled.abort(), wait),
      ];
      await task
        .start(args, { env: environment(), onLine: assertLoaded, signal: stalled.signal })
        .catch((error: unknown) => {
          if (error !== stalled.signal.reason) throw error;
          for (const file of filesBelow(realDisk, stage)) rmSync(file);
        })
        .finally(() => timers.forEach(clearTimeout));
    }
  },
};

const writtenIn = (stage: string) =>
  filesBelow(realDisk, stage)
    .map((file) => statSync(file, { throwIfNoEntry: false })?.size)
    .join();

/** Without a display, melt leaves out titles and some pictures. It only asks whether DISPLAY is set. */
function environment() {
  const { DISPLAY, WAYLAND_DISPLAY, QT_QPA_PLATFORM } = process.env;
  const isHeadless = process.platform === 'linux' && !DISPLAY && !WAYLAND_DISPLAY;
  return isHeadless ? { DISPLAY: 'none', QT_QPA_PLATFORM: QT_QPA_PLATFORM ?? 'offscreen' } : {};
}

/** melt shows the word INVALID in place of such a clip, and exits with 0. */
function assertLoaded(line: string): void {
  if (/failed to load (producer|chain|filter|transition|link)\b/i.test(line))
    throw new OmoospaceError(
      'broken-link',
      `melt says: ${line.trim()}.`,
      'Mend that in the project.',
    );
}

/**
 * Kdenlive finds its clips again after a move, and renders the footage behind each proxy. melt does
 * neither, so it gets a copy with the paths that Kdenlive would use.
 */
async function playableOf({ job, snapshot, rendering, scratch }: Task): Promise<string> {
  const { project } = snapshot.graph;
  const path = normalize(project.fullOf(job.scene));
  const scene = snapshot.graph.scenes.get(job.scene);
  if (!scene || (scene.format === 'mlt' && !rendering.proxies?.length)) return path;
  const places = new Map(
    inputsOf(scene).flatMap(({ stored, target, files }) =>
      target !== undefined && files.length > 0 ? [[stored.path, project.fullOf(target)]] : [],
    ),
  );
  for (const [proxy, original] of rendering.proxies ?? [])
    places.set(proxy, places.get(original) ?? original);
  const changes = [...places].map(([from, to]): Change => ({ role: 'input', from, to }));
  const copy = join(scratch(), `project.${scene.format}`);
  const isWritten = await writeChanged({ path }, changes, copy).catch((error: unknown) => {
    if (!(error instanceof RelinkError)) throw error;
    throw new OmoospaceError(
      'unreadable',
      `melt cannot be given ${job.scene}: ${error.message}.`,
      'Save it again.',
    );
  });
  return isWritten ? copy : path;
}
