import type { Field } from './field';

/** The `links` key of a profile. A folder is absolute, or relative to the omoospace. */
export interface LinkSettings {
  /** The values of variables such as `$JOB`, keyed by the name without `$`. */
  variables: Map<string, string>;
  /** Maps a path prefix, such as `P:/`, to the folder that it stands for. */
  roots: Map<string, string>;
  /** The other omoospaces of its workspace, or the folders that hold them. */
  workspace?: string[];
}

export function readLinkSettings(field: Field): LinkSettings {
  // Existing profiles may use this key for other things, such as web pages.
  if (field.shape !== 'map') return { variables: new Map(), roots: new Map() };
  field.warnOfTypos(['variables', 'roots', 'workspace']);
  const pairs = (map: Field) => map.entries().map((entry) => [entry, entry.text() ?? '.'] as const);
  const roots = field.get('roots');
  const workspace = field.get('workspace');
  const slashed = (path: string) => path.replaceAll('\\', '/');
  // In a plain list, each prefix stands for the omoospace itself.
  const prefixes = /^(list|text)$/.test(roots.shape)
    ? roots.oneOrMore().map((entry) => ({ entry, prefix: entry.text() ?? '', folder: '.' }))
    : pairs(roots).map(([entry, folder]) => ({ entry, prefix: entry.key, folder }));
  for (const { entry, prefix } of prefixes)
    if (!/^([/\\]|[a-z]:([/\\]|$))/i.test(prefix))
      entry.report(
        `The root "${prefix}" is no absolute path. Write it as scenes do, such as "P:/".`,
      );
  return {
    variables: new Map(
      pairs(field.get('variables')).map(([{ key }, value]) => [key.replace(/[$%{}]/g, ''), value]),
    ),
    roots: new Map(prefixes.map(({ prefix, folder }) => [prefix, folder])),
    workspace: workspace.shape === 'empty' ? undefined : workspace.texts().map(slashed),
  };
}
