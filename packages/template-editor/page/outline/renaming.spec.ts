import { stateOf } from '../../testing/editing';
import { outlineOf } from './outline';
import { Renaming } from './renaming';

/** The text after each of these values has been the name of the first element with this tag. */
function renamed(text, tag, ...values) {
  let state = stateOf(text);
  const outline = outlineOf(state);
  const element = outline.all.find((each) => each.tag === tag);
  const renaming = new Renaming(state.doc, outline, element, tag === 'repeat' ? 'as' : 'name');
  for (const value of values) state = state.update({ changes: renaming.to(value).changes }).state;
  return state.doc.toString();
}

const variable = (name) => `<folder name="%${name}%_%SHOTS%" description="%SHOT%">
  <variables><variable name="${name}" default="%SHOT%" /><variable name="SHOTS" /></variables>
  <!-- %SHOT% -->
  <if var="${name}" /><if condition=" %${name}% " />
  <repeat count="%${name}:len%" as="SHOT"><file name="%SHOT%" /></repeat>
  <file name="a" url="https://example.com/%20%${name}%" />
  <file name="b">{{if SHOT}} <![CDATA[%${name}:upper:raw% %SHOT_1%]]></file>
  <file name="c" template="true">{{if ${name}}}{{for SHOT in ${name}}}%SHOT%{{endfor}}%${name}%{{endif}}</file>
</folder>
<hooks><post-create>echo %${name}%</post-create></hooks>`;

it.each([[['镜头']], [['SHOTS', 'SHOTS2']], [['S', '', '1', 'NAME']], [['SHOTS', 'SHOT']]])(
  "renames a variable's uses, and nothing else, by way of %j",
  (values) => {
    expect(renamed(variable('SHOT'), 'variable', ...values)).toBe(variable(values.at(-1)));
  },
);

it('renames a use in another case, but none for a second declaration of the name', () => {
  const text = (...names) =>
    `<folder name="%${names.pop()}%"><variables>${names.map((name) => `<variable name="${name}" />`).join('')}</variables></folder>`;
  expect(renamed(text('SHOT', 'shot'), 'variable', 'CUT')).toBe(text('CUT', 'CUT'));
  expect(renamed(text('A', 'A', 'A'), 'variable', 'B')).toBe(text('B', 'A', 'A'));
});

it("renames a repeat's number only where that repeat gives it", () => {
  const text = (as, name) => `<structure>
  <repeat count="%i%"${as}>
    <folder name="%${name}%_%${name}_1%_%id%" />
    <repeat count="%${name}_1%"><file name="%i%" /></repeat>
  </repeat>
  <repeat><file name="%i%" /></repeat>
</structure>`;
  expect(renamed(text('', 'i'), 'repeat', 'shot')).toBe(text(' as="shot"', 'shot'));
  expect(renamed(text(' as="n"', 'n'), 'repeat', undefined)).toBe(text('', 'i'));
});
