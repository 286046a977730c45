import { applied, structure } from '../../testing';

it.each([
  [
    '<repeat count="1" as="n"><file name="SH%n%_%TASK%.md"/></repeat>',
    ['TASK=Comp'],
    'SH0_Comp.md',
  ],
  ['<repeat count="1" as="n"><file name="%n%v%TASK%.md"/></repeat>', ['TASK=Comp'], '0vComp.md'],
  ['<file name="%X%_%Y%.md"/>', ['X=1', 'Y=2'], '1_2.md'],
  ['<file name="%X%v%Y%.md"/>', ['X=1', 'Y=2'], '1v2.md'],
])('knows the variables of one letter in %s', async (xml, vars, name) => {
  const { tree, said } = await applied(structure(xml), { vars });
  expect([Object.keys(tree), said]).toEqual([[name], '']);
});

it('asks for a variable of one letter by its own name', async () => {
  await expect(applied(structure('<file name="%X%_%Y%.md"/>'), { vars: ['Y=2'] })).rejects.toThrow(
    /\bX\b/,
  );
});
