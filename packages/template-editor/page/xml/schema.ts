import type { ElementSpec } from '@codemirror/lang-xml';
import xsd from '../../../../schemas/template.xsd';

const OPERATIONS = ['create', 'append', 'prepend'];

/** What completion offers, from the schema that we publish for other editors. */
export function elementSpecs(): ElementSpec[] {
  const schema = new DOMParser().parseFromString(xsd, 'application/xml').documentElement;
  const within = (node: Element | undefined, kind: string) => [
    ...(node?.querySelectorAll(kind) ?? []),
  ];
  const nameOf = (node: Element) => node.getAttribute('name') ?? '';
  const defined = (kind: string, name: string | null) =>
    within(schema, kind).find((each) => nameOf(each) === name);

  return [...new Set(within(schema, 'element').map(nameOf))].map((name) => {
    const element = defined('element', name);
    const type = defined('complexType', element?.getAttribute('type') ?? null);
    const groups = within(type, 'group').map((each) => defined('group', each.getAttribute('ref')));
    return {
      name,
      top: element?.parentNode === schema && !OPERATIONS.includes(name),
      // The schema lets a file hold anything, so it does not list what epp puts there.
      children:
        name === 'file'
          ? OPERATIONS
          : [type, ...groups].flatMap((each) => within(each, 'element')).map(nameOf),
      attributes: within(type, 'attribute').map(nameOf),
      completion: { info: within(type, 'documentation')[0]?.textContent ?? undefined },
    };
  });
}
