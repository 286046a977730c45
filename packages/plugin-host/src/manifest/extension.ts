import { semver, suggestChoice, VERSION } from '@omoospace/core/base';
import { whyNotPortable } from '@omoospace/core/names';
import { type Fields, recordOf } from './fields';
import type { OwnFields } from './shape';

const EVENTS =
  '* onStartup onStartupFinished onCheck onCommand onLanguage onFileType workspaceContains onMCPServer onMCPResource onMCPTool'.split(
    ' ',
  );
const WINDOW_EVENTS =
  'onView onFileSystem onUri onDebug onSearch onWebviewPanel onCustomEditor onAuthenticationRequest'.split(
    ' ',
  );

/** Reads a Lokus manifest of either version. */
export function readExtension(fields: Fields): OwnFields {
  const { problems, all } = fields;
  const [name = '', version = '', main = ''] = ['id', 'version', 'main', 'name'].map((key) => {
    const text = fields.text(key)?.trim();
    if (!text) problems.push(`"${key}" is missing`);
    return text;
  });
  if (
    name &&
    (!/^[a-z0-9][a-z0-9-]*$/.test(name) || name.startsWith('lokus') || whyNotPortable(name))
  )
    problems.push('"id" takes small letters, digits and hyphens, and cannot start with lokus');
  if (version && !semver().valid(version)) problems.push('"version" must be written like 1.0.0');
  if (main && !/\.[cm]?js$/.test(main)) problems.push('"main" must be a built .js or .mjs file');
  checkEngines(fields);

  const activationEvents = fields.texts('activationEvents');
  const kindOf = (event: string) => event.split(':')[0] ?? '';
  for (const kind of activationEvents.map(kindOf))
    if (![...EVENTS, ...WINDOW_EVENTS].includes(kind))
      problems.push(
        `Unknown activation event: ${kind}. ${suggestChoice(kind, EVENTS).slice(0, -1)}`,
      );

  // `mcp` is ignored, since the plugin's code registers what it declares.
  const {
    commands,
    configuration = all['configuration'],
    mcp,
    ...others
  } = recordOf(all['contributes']);
  const settings = [configuration]
    .flat()
    .flatMap((each) => Object.entries(recordOf(recordOf(each)['properties'])));
  return {
    format: 'extension',
    ...{ name, version, main },
    activationEvents: activationEvents.length > 0 ? activationEvents : ['onStartup'],
    commands: [commands ?? []]
      .flat()
      .map(recordOf)
      .map(({ command, title }) => ({ id: String(command), title: title as string })),
    settings: Object.fromEntries(settings.map(([key, value]) => [key, recordOf(value)])),
    notes: [
      ...activationEvents.filter((event) => WINDOW_EVENTS.includes(kindOf(event))),
      ...Object.keys(others),
    ],
  };
}

/** Only the omoospace version range is enforced. A Lokus range just shows that the plugin uses Lokus's format. */
function checkEngines(fields: Fields): void {
  const { problems, all } = fields;
  const { lokus = fields.text('lokusVersion'), omoospace } = recordOf(all['engines']);
  const manifest = fields.text('manifest');
  if (manifest !== undefined && !/^[12](\.0)?$/.test(manifest))
    problems.push(`"manifest" is ${manifest}, and only 2.0 is known`);
  if (lokus === undefined && omoospace === undefined)
    problems.push('"engines.omoospace" or "lokusVersion" is missing');
  for (const range of [lokus, omoospace])
    if (range !== undefined && (typeof range !== 'string' || !semver().validRange(range)))
      problems.push(`${JSON.stringify(range)} is no range of versions`);
  if (
    typeof omoospace === 'string' &&
    semver().validRange(omoospace) &&
    !semver().satisfies(VERSION, omoospace)
  )
    problems.push(`It needs omoospace ${omoospace}, and this is ${VERSION}`);
}
