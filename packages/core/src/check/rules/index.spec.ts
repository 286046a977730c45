import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { RULES } from '.';
import { LINK_RULE_IDS } from '../finding/rule';

const read = (path) => readFileSync(join(__dirname, '../../../../..', path), 'utf8');
const ids = RULES.map(({ id }) => id);

it('registers every rule file, under its own name', () => {
  const files = readdirSync(__dirname).filter((name) => /^(?!index)[^.]+\.ts$/.test(name));
  expect(ids.map((id) => `${id}.ts`).sort()).toEqual(files.sort());
});

it.each(RULES)('$id has a table of cases and a section in the docs', ({ id, severity }) => {
  expect(existsSync(join(__dirname, `${id}.spec.ts`))).toBe(true);
  const docs = read('docs/rules.md');
  const section = docs.split('\n## ').find((text) => text.startsWith(`${id}\n`));
  expect(section).toMatch(
    /- \*\*Right:\*\* .+\n- \*\*Wrong:\*\* .+\n(- \*\*Fix:\*\* .+\n)?- \*\*Turn it off\*\* /,
  );
  expect(section).toMatch(new RegExp(`^${id}\\n\\n${severity}[:,] `, 'i'));
});

it("are the rules that the profile's schema offers", () => {
  const { properties } = JSON.parse(read('schemas/omoospace.schema.json'));
  expect(Object.keys(properties.check.properties.rules.properties)).toEqual([
    ...ids,
    ...LINK_RULE_IDS,
  ]);
});
