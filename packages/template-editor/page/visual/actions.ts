import { setAttribute } from '../outline/attributes';
import { duplicate, insert, move, remove } from '../outline/edits';
import { type Snippet, snippetOf } from '../outline/layout';
import { type Element, elementAt, type Outline, outlineOf } from '../outline/outline';
import {
  type Direction,
  type InsertPoint,
  placeNear,
  placeTowards,
  unitOf,
} from '../outline/places';
import type { Keys } from '../parts/keys';
import type { Session } from '../session/session';
import { addableIn, newElement, isEpp, kindOf } from './kinds';

let clipboard: Snippet | undefined;

/** The edits that buttons, keys and dragging can make to one state of the text. */
export class Actions {
  readonly selected: Element;
  readonly epp: boolean;

  constructor(
    readonly session: Session,
    readonly outline: Outline,
    /** Opens the selected row's name for typing, or closes it. */
    readonly setRenaming: (isRenaming: boolean) => void,
  ) {
    this.selected = elementAt(outline, session.view.state.selection.main.head);
    this.epp = isEpp(session, outline);
  }

  add(tag: string, place = placeNear(this.selected, tag)): void {
    if (place && this.apply(insert(this.outline, place, newElement(tag, place.parent))))
      this.setRenaming(kindOf(tag).title !== undefined);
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
      this.setRenaming(this.selected.attributes.has('name'));
  };

  set(element: Element, attribute: string, value: string): void {
    this.apply({
      changes: setAttribute(this.outline.text, element, attribute, value),
      select: element.from,
    });
  }

  get keys(): Keys {
    const { selected, outline } = this;
    const copy = () => selected.parent && (clipboard = snippetOf(outline, unitOf(selected)));
    const edit = () => this.setRenaming(kindOf(selected.tag).title !== undefined);
    const keys: Keys = {
      Enter: edit,
      F2: edit,
      Delete: this.remove,
      Backspace: this.remove,
      'Mod+d': this.duplicate,
      'Mod+c': copy,
      'Mod+x': () => copy() && this.apply(remove(outline, unitOf(selected)[0])),
      'Mod+v': () => {
        const place = clipboard && placeNear(selected, clipboard.tag);
        if (clipboard && place) this.apply(insert(outline, place, clipboard));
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
  private apply(edit: Parameters<Session['apply']>[0]): boolean {
    return outlineOf(this.session.view.state) === this.outline && this.session.apply(edit);
  }
}
