import { statSync } from 'node:fs';
import { ignoringFsErrors } from '@omoospace/core/base';
import type { Detail, SceneContent } from '@omoospace/formats';
import { readScene } from '../scene/read-scene';
import { SceneList } from '../scene/scene-list';
import type { Subgraph } from './subgraph';

const DETAILS = ['parts', 'timing'] as const;

/** The index has a detail of only those scenes that it was asked of. */
export async function contentWith(
  detail: Detail,
  { project, index }: Subgraph,
  path: string,
): Promise<SceneContent> {
  const absolute = project.fullOf(path);
  const cached = index?.lookUp(SceneList.of([path]));
  const [content] = cached?.contents ?? [];
  if (content?.[detail] && cached?.holds(0)) return content;
  const stats = content?.[detail] && ignoringFsErrors(() => statSync(absolute));
  if (content && stats && cached?.holds(0, stats)) return content;
  const reading = await readScene(
    absolute,
    DETAILS.filter((each) => each === detail || content?.[each]),
  );
  // A scene whose details cannot be read may still have sound links.
  if (!reading.flaw) index?.set(path, reading);
  return reading;
}
