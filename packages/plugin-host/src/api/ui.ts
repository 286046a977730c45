import { isRecord, recordOf } from '../manifest/fields';
import type { Methods } from './method';

const textOf = (value: unknown, fallback = '') =>
  typeof value === 'string' ? value : (JSON.stringify(value) ?? fallback);

const showing =
  (start: string): Methods[string] =>
  (caller, message) => {
    caller.say(start + textOf(message));
    return {};
  };

export const UI: Methods = {
  $log(caller, level, message) {
    if (level !== 'debug' || process.env['NX_VERBOSE_LOGGING'] === 'true')
      caller.say(textOf(message));
    return {};
  },
  'ui.showInformationMessage': showing(''),
  'ui.showWarningMessage': showing('Warning: '),
  'ui.showErrorMessage': showing('Error: '),
  'ui.withProgress': showing(''),
  'ui.showInputBox': ({ ask, plugin }, options) => ({
    waitsForUser: true,
    async later() {
      const { prompt, value } = recordOf(options);
      return ask && ((await ask(`[${plugin.listing.name}] ${textOf(prompt, 'Value')}: `)) || value);
    },
  }),
  'ui.showQuickPick': (caller, given, options) => ({
    waitsForUser: true,
    async later() {
      const items = [given].flat();
      if (!caller.ask) return undefined;
      items.forEach((item, index) =>
        caller.say(`${index + 1}) ${textOf(isRecord(item) ? item['label'] : item)}`),
      );
      const question = `[${caller.plugin.listing.name}] ${textOf(recordOf(options)['placeHolder'], 'Which one')}: `;
      return items[Number(await caller.ask(question)) - 1];
    },
  }),
};
