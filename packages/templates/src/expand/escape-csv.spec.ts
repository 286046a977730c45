import { applied, structure } from '../../testing';

it.each([
  ['a,%V%,b', 'plain', 'a,plain,b'],
  ['a,%V%,b', 'x, "y"', 'a,"x, ""y""",b'],
  ['a,to %V% too,b', 'x, y', 'a,"to x, y too",b'],
  ['a,"%V%",b', 'x, "y"', 'a,"x, ""y""",b'],
  ['a;%V%', 'x, y', 'a;x, y'],
  ['a;%V%', 'x; y', 'a;"x; y"'],
  ['%V%-%V%,b', 'x,y', '"x,y-x,y",b'],
  ['a,%V%', '=1+1', "a,'=1+1"],
  ['a,%V%', '-1.5', 'a,-1.5'],
  ['a,%V:raw%', 'x,y', 'a,x,y'],
])('in %s the value %s gives %s', async (text, value, expected) => {
  const xml = structure(`<file name="a.csv">${text}</file>`);
  expect((await applied(xml, { vars: [`V=${value}`] })).tree['a.csv']).toBe(expected);
});
