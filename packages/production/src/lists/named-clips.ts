import { joinSteps, type Step, stepKey } from '@omoospace/core/names';
import type { Clip } from './clip';
import { type Naming, shotNamedBy } from './clip-names';

export interface NamedClip {
  clip: Clip;
  steps: Step[];
  description?: string;
}

const MARKER =
  /^((?:(?:ep|sq|seq|sh|shot) ?\d+[a-z\d]*[ _]?)+|\S+?)(?:(?:[\s:,]+|(?<=\s))[-–\s]*(.*))?$/is;

export const keyOfSteps = (steps: readonly Step[]) => steps.map(stepKey).join('/');

/** Where some clips are plainly named as shots, the rest are titles and the like. */
export function nameClips(clips: readonly Clip[]): { taken: NamedClip[]; skipped: Clip[] } {
  const first = clips.flatMap(cutAtMarkers).map((clip) => ({ clip, naming: namingOf(clip) }));
  // A name that holds other shots is no shot itself, so what follows it is.
  const parents = new Map(
    first.flatMap(({ naming }) =>
      naming ? [[keyOfSteps(naming.steps.slice(0, -1).map(withoutLevel)), naming.certainty]] : [],
    ),
  );
  const named = first.map(({ clip, naming }) => {
    const certainty = naming?.longer && parents.get(keyOfSteps(naming.steps.map(withoutLevel)));
    return { clip, naming: certainty ? { steps: naming.longer ?? [], certainty } : naming };
  });
  const best = named.reduce((most, { naming }) => Math.max(most, naming?.certainty ?? 0), 0);
  return {
    taken: named.flatMap(({ clip, naming }) =>
      naming?.certainty === best
        ? { ...naming, clip, steps: joinSteps(clip.within ?? [], naming.steps) }
        : [],
    ),
    skipped: named.filter(({ naming }) => naming?.certainty !== best).map(({ clip }) => clip),
  };
}

const withoutLevel = ({ text }: Step) => ({ text });

type Described = Naming & { description?: string };

/** An animatic is one clip, with a marker where each shot starts. */
function cutAtMarkers(clip: Clip): Clip[] {
  const markers = clip.markers.filter(({ text }) => shotMarkedBy(text)).sort((a, b) => a.at - b.at);
  const starts = markers.filter(({ at }, index) => at !== markers[index - 1]?.at);
  const isShot = clip.names.some((name) => shotNamedBy(name)?.certainty === 3);
  if (isShot || (starts.length < 2 && (starts[0]?.frames ?? 0) <= 1)) return [clip];
  return starts.map((marker, index) => {
    const { at, frames = 0 } = marker;
    return {
      ...clip,
      names: [],
      markers: [marker],
      start: clip.start + at,
      frames: frames > 1 ? frames : Math.max(0, (starts[index + 1]?.at ?? clip.frames) - at),
      lead: 0,
      tail: index === starts.length - 1 ? clip.tail : 0,
      sourceStart: undefined,
    };
  });
}

/** A marker starts with a shot's name, and its further words describe the shot. */
function shotMarkedBy(text: string): Described | undefined {
  const [, code = '', rest] = MARKER.exec(text) ?? [];
  const naming = shotNamedBy(code.trim());
  // Most markers are remarks, such as "fix frame 12".
  const isName =
    naming?.certainty === 3 ||
    (naming?.certainty === 2 && (rest ? /_\d{3}.*_\d{3}/ : /\d{3}/).test(code));
  return naming && isName ? { ...naming, description: rest?.trim() || undefined } : undefined;
}

/** Uses a marker's name if the clip's own name is less clearly a shot's. */
function namingOf({ names, markers }: Clip): Described | undefined {
  const marked = markers.flatMap(({ text }) => shotMarkedBy(text) ?? []);
  const own = names.flatMap((name) => shotNamedBy(name) ?? []);
  const stated = own.find(({ certainty }) => certainty === 3);
  if (!stated) return [...marked, ...own].sort((a, b) => b.certainty - a.certainty)[0];
  const key = ({ steps }: Naming) => steps.map(stepKey).at(-1);
  return { ...stated, description: marked.find((each) => key(each) === key(stated))?.description };
}
