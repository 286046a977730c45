import { ChangeSet, type Text } from '@codemirror/state';
import { setAttribute } from './attributes';
import type { Edit } from './edits';
import type { Splice } from './layout';
import type { Element, Outline } from './outline';
import { declaredName, renameUses } from './variable-uses';

/**
 * Renames a variable or a repeat's number, and its uses, key by key. Each key starts again from the
 * text before the first, so a name on the way that is invalid or taken loses no use and gains none.
 */
export class Renaming {
  /** Undefined while what is typed is no valid name. */
  newName?: string;
  private changes: ChangeSet;

  constructor(
    private readonly start: Text,
    private readonly outline: Outline,
    readonly element: Element,
    private readonly attribute: string,
  ) {
    this.changes = ChangeSet.empty(start.length);
  }

  /** Whether this is the element that is being renamed, and nothing else has changed the text. */
  continuesIn(doc: Text, element: Element): boolean {
    const isSame = element.from === this.changes.mapPos(this.element.from);
    return isSame && doc.eq(this.changes.apply(this.start));
  }

  /** The edit from the text that the last one gave. */
  to(value: string | undefined): Edit {
    const { outline, element, attribute, start } = this;
    const name = (this.newName = declaredName(element, value));
    const back = this.changes.invert(start);
    this.changes = ChangeSet.of(
      [
        setAttribute(outline.text, element, attribute, value),
        name ? renameUses(outline, element, name) : [],
      ],
      start.length,
    );
    const changes: Splice[] = [];
    back
      .compose(this.changes)
      .iterChanges((from, to, _, __, text) => changes.push({ from, to, insert: text.toString() }));
    return { changes, select: this.changes.mapPos(element.from) };
  }
}
