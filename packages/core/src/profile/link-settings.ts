import type { Field } from './field';

/** The `links` key of a profile. A folder is absolute, or relative to the omoospace. */
export interface LinkSettings {
  /** What `$JOB` and the like stand for, under the bare name. */
  variables: Map<string, string>;
  /** The folder that each start of a path, such as `P:/`, stands for. */
  roots: Map<string, string>;
  /** The other omoospaces of its workspace, or the folders that hold them. */
  workspace?: string[];
}

export function readLinkSettings(field: Field): LinkSettings {
  // A profile has always been free to keep other things under this key, such as web pages.
  if (field.shape !== 'map') return { variables: new Map(), roots: new Map() };
  field.doubtNearMisses(['variables', 'roots', 'workspace']);
  const pairs = (map: Field) => map.entries().map((entry) => [entry, entry.text() ?? '.'] as const);
  const roots = field.get('roots');
  const workspace = field.get('workspace');
  const slashed = (path: string) => path.replaceAll('\\', '/');
  // A plain list names the omoospace itself.
  const leads = /^(list|text)$/.test(roots.shape)
    ? roots.oneOrMore().map((entry) => ({ entry, lead: entry.text() ?? '', folder: '.' }))
    : pairs(roots).map(([entry, folder]) => ({ entry, lead: entry.key, folder }));
  for (const { entry, lead } of leads)
    if (!/^([/\\]|[a-z]:([/\\]|$))/i.test(lead))
      entry.report(`The root "${lead}" is no absolute path. Write it as scenes do, such as "P:/".`);
  return {
    variables: new Map(
      pairs(field.get('variables')).map(([{ key }, value]) => [key.replace(/[$%{}]/g, ''), value]),
    ),
    roots: new Map(leads.map(({ lead, folder }) => [lead, folder])),
    workspace: workspace.shape === 'empty' ? undefined : workspace.texts().map(slashed),
  };
}
