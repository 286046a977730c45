import { undo, undoDepth } from '@codemirror/commands';
import { forEachDiagnostic } from '@codemirror/lint';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Problem } from '../../src/messages';
import { type Element, elementAt, type Outline, outlineOf } from '../outline/outline';
import { placeNear } from '../outline/places';
import { Icon } from '../parts/icons';
import { ALT, MOD, press } from '../parts/keys';
import type { Session } from '../session/session';
import { Actions, type Typing } from './actions';
import { Details } from './details';
import { type Dragging, useDragging } from './dragging';
import { addableIn, kindOf } from './kinds';
import { Tree } from './tree';

export function VisualView({ session, showXml }: { session: Session; showXml: () => void }) {
  const { view, preview } = session;
  const outline = outlineOf(view.state);
  if (outline) return <Workbench session={session} outline={outline} />;
  const fault = preview.isPending ? undefined : preview.shown.fault;
  const show = () => {
    if (fault?.at) session.select(session.offsetOf(fault.at));
    showXml();
  };
  return (
    <div class="blank">
      <Icon name="warning" />
      <h2>The XML needs mending first</h2>
      <p>
        {fault?.at && `Line ${fault.at[0]}: `}
        {fault?.message ?? 'A tag or a quote is not closed, or a & stands alone.'}
      </p>
      <div class="tools">
        <button onClick={show}>Show it in the XML</button>
        {undoDepth(view.state) > 0 && (
          <button onClick={() => undo(view)}>Undo the last change</button>
        )}
      </div>
    </div>
  );
}

function Workbench({ session, outline }: { session: Session; outline: Outline }) {
  const [typing, setTyping] = useState<Typing>();
  const scroller = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => scroller.current?.focus(), []);
  const actions = new Actions(session, outline, typing, setTyping);
  const dragging = useDragging(actions);
  // CodeMirror moves diagnostics with each edit, so they stay on their elements until the next preview.
  const problems = new Map<Element, Problem[]>();
  forEachDiagnostic(session.view.state, ({ severity, message }, from) => {
    const element = elementAt(outline, from);
    problems.set(element, [
      ...(problems.get(element) ?? []),
      { severity: severity === 'error' ? severity : 'warning', message },
    ]);
  });
  return (
    <div class="visual" onFocusOut={actions.leaveField}>
      <div class="bench">
        <Palette actions={actions} dragging={dragging} />
        <Tree {...{ actions, dragging, problems, scroller }} />
        <p class="keys">
          <span>
            <kbd>Enter</kbd> rename
          </span>
          <span>
            <kbd>{ALT}arrows</kbd> move
          </span>
          <span>
            <kbd>{MOD}D</kbd> duplicate
          </span>
          <span>
            <kbd>N</kbd> folder
          </span>
          <span>
            <kbd>F</kbd> file
          </span>
        </p>
      </div>
      <Details actions={actions} problems={problems.get(actions.selected) ?? []} />
    </div>
  );
}

/** Uses divs, since Firefox has long been unable to drag buttons. */
function Palette({ actions, dragging }: { actions: Actions; dragging: Dragging }) {
  return (
    <div class="palette" role="group" aria-label="Add">
      {addableIn(actions.epp).map((tag) => {
        const { label, icon, about, key } = kindOf(tag);
        const add = () => actions.add(tag);
        const fits = placeNear(actions.selected, tag) !== undefined;
        const needs = tag === 'else' ? 'a condition' : 'a file';
        return (
          <div
            key={tag}
            role="button"
            tabIndex={0}
            class={`piece kind-${icon}`}
            aria-label={`Add ${label}`}
            aria-disabled={!fits}
            title={`${about} ${fits ? `(${key?.toUpperCase()})` : `Drag it onto ${needs}.`}`}
            onClick={add}
            onKeyDown={(event) => press(event, { Enter: add, ' ': add })}
            {...dragging.source(tag)}
          >
            <Icon name={icon} />
            {label}
          </div>
        );
      })}
    </div>
  );
}
