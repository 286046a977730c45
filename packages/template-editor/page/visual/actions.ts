import { setAttribute } from '../outline/attributes';
import { type Copied, duplicate, insert, move, paste, remove } from '../outline/edits';
import { BODIES, type Element, elementAt, type Outline, outlineOf } from '../outline/outline';
import {
  type Direction,
  type InsertPoint,
  placeNear,
  placeTowards,
  unitOf,
} from '../outline/places';
import { Renaming } from '../outline/renaming';
import { declares, nameOf } from '../outline/variable-uses';
import type { Keys } from '../parts/keys';
import type { Session } from '../session/session';
import { addableIn, newElement, isEpp, kindOf } from './kinds';

let clipboard: Copied | undefined;

/** Where the keys go: to the name in the selected row, or to the text in its form. */
export type Typing = 'name' | 'text' | undefined;

export function typingIn(tag: string): Typing {
  if (kindOf(tag).title) return 'name';
  return BODIES.includes(tag) ? 'text' : undefined;
}

/** The edits that buttons, keys and dragging can make to one state of the text. */
export class Actions {
  readonly selected: Element;
  readonly epp: boolean;

  constructor(
    readonly session: Session,
    readonly outline: Outline,
    readonly typing: Typing,
    readonly setTyping: (typing: Typing) => void,
  ) {
    this.selected = elementAt(outline, session.view.state.selection.main.head);
    this.epp = isEpp(session, outline);
  }

  add(tag: string, place = placeNear(this.selected, tag)): void {
    if (place && this.apply(insert(this.outline, place, newElement(tag, place.parent))))
      this.setTyping(typingIn(tag));
  }

  moveTo(element: Element, place: InsertPoint): void {
    this.apply(move(this.outline, element, place));
  }

  /** Undefined if the selected element cannot move that way. */
  step(direction: Direction): (() => void) | undefined {
    const place = placeTowards(this.selected, direction);
    return place && (() => this.moveTo(this.selected, place));
  }

  readonly remove = () => this.apply(remove(this.outline, this.selected));

  readonly duplicate = () => {
    if (this.apply(duplicate(this.outline, this.selected)))
      this.setTyping(this.selected.attributes.has('name') ? 'name' : undefined);
  };

  /** Sets an attribute of the selected element. Undefined removes it. */
  set(attribute: string, value: string | undefined, isKeystroke = true): void {
    const { session, outline, selected } = this;
    const { doc } = session.view.state;
    if (!this.isCurrent) return;
    if (!declares(selected, attribute)) {
      const changes = setAttribute(outline.text, selected, attribute, value);
      return void session.apply({ changes, select: selected.from }, isKeystroke);
    }
    if (!session.renaming?.continuesIn(doc, selected))
      session.renaming = new Renaming(doc, outline, selected, attribute);
    session.apply(session.renaming.to(value), isKeystroke);
  }

  /** The uses of a name that is left invalid still follow once it is mended. */
  readonly leaveField = () => {
    const { renaming, preview } = this.session;
    if (!renaming?.newName || !document.hasFocus()) return;
    this.session.renaming = undefined;
    if (renaming.element.tag === 'variable')
      preview.moveValue(nameOf(renaming.element), renaming.newName);
  };

  get keys(): Keys {
    const { selected, outline } = this;
    const copy = () => selected.parent && (clipboard = { outline, element: unitOf(selected)[0] });
    const edit = () => this.setTyping(typingIn(selected.tag));
    const keys: Keys = {
      Enter: edit,
      F2: edit,
      Delete: this.remove,
      Backspace: this.remove,
      'Mod+d': this.duplicate,
      'Mod+c': copy,
      'Mod+x': () => copy() && this.apply(remove(outline, unitOf(selected)[0])),
      'Mod+v': () => {
        const place = clipboard && placeNear(selected, clipboard.element.tag);
        if (clipboard && place) this.apply(paste(outline, place, clipboard));
      },
      // Handled even when they do nothing, or the browser would go back a page.
      'Alt+ArrowUp': () => this.step('up')?.(),
      'Alt+ArrowDown': () => this.step('down')?.(),
      'Alt+ArrowLeft': () => this.step('out')?.(),
      'Alt+ArrowRight': () => this.step('in')?.(),
    };
    for (const tag of addableIn(this.epp)) {
      const { key } = kindOf(tag);
      keys[`${key}`] = () => this.add(tag);
      keys[`Shift+${key}`] = () => this.add(tag, placeNear(selected, tag, true));
    }
    return keys;
  }

  /** Offsets are valid for one text only, so an event that arrives after another edit is ignored. */
  private get isCurrent(): boolean {
    return outlineOf(this.session.view.state) === this.outline;
  }

  private apply(edit: Parameters<Session['apply']>[0]): boolean {
    return this.isCurrent && this.session.apply(edit);
  }
}
