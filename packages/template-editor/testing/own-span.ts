import { ChangeSet } from '@codemirror/state';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { SEEDED } from '@omoospace/core/testing';
import { setAttribute } from '../page/outline/attributes';
import { setBody } from '../page/outline/body';
import { duplicate, insert, move, remove } from '../page/outline/edits';
import { BODIES, elementAt, outlineOf } from '../page/outline/outline';
import { placeBy, placeNear, unitOf } from '../page/outline/places';
import { newElement } from '../page/visual/kinds';
import { SavedText } from '../src/saved-text';
import { stateOf } from './editing';

const STEP = fc.record({
  kind: fc.constantFrom('rename', 'text', 'add', 'remove', 'duplicate', 'move'),
  picks: fc.tuple(fc.nat(), fc.nat()),
  side: fc.constantFrom('before', 'into', 'after'),
  tag: fc.constantFrom('folder', 'file', 'if', 'else', 'repeat', 'variable'),
  value: fc.string({ unit: fc.constantFrom(...'a <>&"\'\n]', ']]>'), maxLength: 6 }),
});

const isBody = ({ tag, children }) => BODIES.includes(tag) && children.length === 0;

function editOf(outline, element, { kind, picks, side, tag, value }) {
  const { text, all } = outline;
  const select = element.from;
  if (kind === 'rename') return { changes: setAttribute(text, element, 'name', value), select };
  if (kind === 'text') return isBody(element) && { changes: setBody(text, element, value), select };
  if (kind === 'remove') return remove(outline, element);
  if (kind === 'duplicate') return duplicate(outline, element);
  const place =
    kind === 'add'
      ? placeNear(element, tag)
      : placeBy(all[picks[1] % all.length], side, unitOf(element)[0].tag);
  if (!place) return undefined;
  return kind === 'add'
    ? insert(outline, place, newElement(tag, place.parent))
    : move(outline, element, place);
}

/** Each element's tag and any text of its own, as written. */
const written = ({ text, all }) =>
  all.map((each) => text.slice(each.from, isBody(each) ? each.to : each.attributesEnd)).sort();

function expectOwnSpan(before, after, element, { changes, select }, kind) {
  const [first, last] = unitOf(element);
  for (const { from, to } of changes) {
    const outside =
      before.text.slice(from, Math.min(to, first.from)) +
      before.text.slice(Math.max(from, last.to), to);
    // Beyond the element, only blanks go, and the end of a tag that must now hold something.
    expect(outside).toMatch(/^\s*(\/>)?\s*$/);
  }
  if (kind === 'move') expect(written(after)).toEqual(written(before));
  if (kind === 'move' || kind === 'duplicate') expect(elementAt(after, select).tag).toBe(first.tag);
  expect(elementAt(after, select).from).toBe(select);
}

/** Makes random visual edits, and holds each save against the bytes of each character that was there. */
export function assertEditsKeepTheRest(bytes, numRuns) {
  const saved = new SavedText('t.xml', bytes);
  const raw = iconv.decode(bytes, saved.encoding, { stripBOM: false });
  const [, mark, rest] = /^(\uFEFF*)([^]*)$/.exec(raw);
  const signs = rest.match(/\r\n|[^]/g);
  const lineEnd = /\r\n?|\n/.exec(raw)?.[0] ?? '\n';
  const start = stateOf(saved.text);
  const save = (changes) => {
    const splices = [];
    changes.iterChanges((from, to, _, __, text) => splices.push([from, to, text.toString()]));
    return { splices, after: saved.with(splices) };
  };
  expect(saved.with([])).toEqual(bytes);

  const property = fc.property(fc.array(STEP, { minLength: 1, maxLength: 3 }), (steps) => {
    let state = start;
    let all = ChangeSet.empty(start.doc.length);
    for (const step of steps) {
      const outline = outlineOf(state);
      const element = outline.all[step.picks[0] % outline.all.length];
      const edit = editOf(outline, element, step);
      if (!edit) continue;
      const { changes, state: next } = state.update({ changes: edit.changes });
      expectOwnSpan(outline, outlineOf(next), element, edit, step.kind);
      [state, all] = [next, all.compose(changes)];
    }
    const { splices, after } = save(all);
    expect(new SavedText('t.xml', after).text).toBe(state.doc.toString());
    const kept = [...splices, [signs.length]].map(
      ([from], index) =>
        (index === 0 ? mark : '') + signs.slice(splices[index - 1]?.[1] ?? 0, from).join(''),
    );
    let done = 0;
    for (const piece of kept.map((text) => iconv.encode(text, saved.encoding, { addBOM: false }))) {
      done = after.indexOf(piece, done);
      expect(done).toBeGreaterThanOrEqual(0);
      done += piece.length;
    }
    const endsOf = (text) => new Set(text.match(/\r\n?|\n/g));
    if (endsOf(raw).size === 1)
      expect([...endsOf(iconv.decode(after, saved.encoding))]).toEqual([lineEnd]);
    expect(save(all.compose(all.invert(start.doc))).after.equals(bytes)).toBe(true);
  });
  fc.assert(property, { ...SEEDED, numRuns });
}
