import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Merged } from '../src/messages';
import type { Choice } from './session/merged-changes';
import type { OpenFile } from './session/open-file';

const SIDES = { mine: 'Yours', theirs: 'On disk' } as const;

/** Shows both versions of each place that two people have changed, and asks which to save. */
export function Conflicts({ file, merged }: { file: OpenFile; merged: Merged }) {
  const dialog = useRef<HTMLDialogElement>(null);
  const [choices, setChoices] = useState(new Map<number, Choice>());
  useLayoutEffect(() => dialog.current?.showModal(), []);

  let nextLine = 1;
  const conflicts = merged.stretches.flatMap((region, index) => {
    const line = nextLine;
    nextLine += region.mine.split('\n').length - 1;
    return region.take === 'ask' ? { ...region, index, line } : [];
  });
  const option = (index: number, choice: Choice) => (
    <input
      type="radio"
      name={`conflict-${index}`}
      checked={choices.get(index) === choice}
      onChange={() => setChoices(new Map(choices).set(index, choice))}
    />
  );
  const isAnswered = choices.size === conflicts.length;
  return (
    <dialog
      ref={dialog}
      class="conflicts"
      aria-labelledby="conflicts-title"
      onClose={() => file.postponeConflicts()}
    >
      <h2 id="conflicts-title">Someone else changed the same lines</h2>
      <p class="hint">
        Choose what to save. All other edits are merged. Both whole texts are kept beside the
        template, as {merged.kept.join(' and ')}.
      </p>
      <div class="places">
        {conflicts.map(({ index, line, base, ...texts }) => (
          <fieldset key={index}>
            <legend>Line {line}</legend>
            {(['mine', 'theirs'] as const).map((side) => (
              <label key={side} class="side">
                {option(index, side)}
                <b>{SIDES[side]}</b>
                {texts[side] ? <pre>{texts[side]}</pre> : <p class="hint">Deleted</p>}
              </label>
            ))}
            {base === '' && merged.stretches.length > 1 && (
              <label class="side both">
                {option(index, 'both')}
                <b>Both, yours first</b>
              </label>
            )}
          </fieldset>
        ))}
      </div>
      <div class="tools">
        <button onClick={() => dialog.current?.close()}>Not now</button>
        <button
          class={`save ${isAnswered ? 'primary' : ''}`}
          disabled={!isAnswered}
          onClick={() => void file.resolveConflicts(choices)}
        >
          Save these
        </button>
      </div>
    </dialog>
  );
}
