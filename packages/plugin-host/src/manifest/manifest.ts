import { posix } from 'node:path';
import { decodeText, OmoospaceError } from '@omoospace/core/base';
import type { PluginFiles } from '../files/plugin-files';
import { readExtension } from './extension';
import { Fields } from './fields';
import { readPermissions } from './permissions';
import { readProcessor } from './processor';
import type { Manifest } from './shape';

/** `label` names the plugin in an error. */
export function readManifest(files: PluginFiles, label: string): Manifest {
  const refuse = (problems: string[]) =>
    new OmoospaceError(
      'plugin',
      `The plugin ${label} is invalid: ${problems.join('. ')}.`,
      problems.length === 1 && problems[0]?.startsWith('Main')
        ? 'Build it first, or mend "main".'
        : 'Mend its plugin.json.',
    );
  const bytes = files.get('plugin.json');
  if (!bytes)
    throw new OmoospaceError(
      'plugin',
      `The plugin ${label} has no plugin.json.`,
      "Give the plugin's own folder.",
    );
  const text = decodeText(bytes)?.text;
  if (text === undefined) throw refuse(['Its plugin.json is no text']);
  let written: unknown;
  try {
    written = JSON.parse(text);
  } catch (error) {
    throw refuse([`Its plugin.json is no JSON: ${(error as Error).message.replace(/\s+/g, ' ')}`]);
  }

  const fields = new Fields(written);
  const isExtension = ['id', 'lokusVersion', 'manifest', 'activationEvents'].some(
    (key) => key in fields.all,
  );
  const own = isExtension ? readExtension(fields) : readProcessor(fields);
  const main = posix.normalize(own.main.replaceAll('\\', '/')).normalize();
  if (own.main && !files.has(main)) fields.problems.push(`Main entry point not found: ${own.main}`);

  const { permissions, forWindow, notes } = readPermissions(fields, own);
  const description = fields.text('description');
  if (fields.problems.length > 0) throw refuse(fields.problems);

  const unsupported = [
    ...(own.notes ?? []),
    ...forWindow,
    ...['style.css', 'index.css', 'styles.css'].filter((name) => files.has(name)),
  ];
  return {
    ...{ capabilities: [], fileTypes: [], activationEvents: [], commands: [], settings: {} },
    ...own,
    description,
    main,
    permissions,
    notes: [
      ...notes,
      ...(unsupported.length > 0
        ? [`These need an editor window, and do nothing here: ${unsupported.join(', ')}.`]
        : []),
    ],
    written: fields.all,
  };
}
