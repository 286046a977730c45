import { suggestChoice } from '@omoospace/core/base';
import { pluginFault } from './fault';
import type { Manifest } from './shape';

/** Parses a setting's text as the type that the manifest declares. */
export function settingOf({ name, settings }: Manifest, key: string, text: string): unknown {
  const setting = Object.hasOwn(settings, key) ? settings[key] : undefined;
  const keys = Object.keys(settings);
  if (!setting)
    throw pluginFault(
      name,
      `has no setting "${key}"`,
      keys.length > 0 ? suggestChoice(key, keys) : 'It has none.',
    );
  const { type = typeof setting.default, enum: choices } = setting;
  const value = type === 'string' || type === 'undefined' ? text : parsed(text);
  const isRight =
    { integer: Number.isInteger(value), array: Array.isArray(value), undefined: true }[type] ??
    typeof value === type;
  if (isRight && (!Array.isArray(choices) || choices.includes(value))) return value;
  throw pluginFault(
    name,
    `cannot take "${text}" for ${key}`,
    `Give ${Array.isArray(choices) ? `one of ${choices.join(', ')}` : `a value of type ${type}`}.`,
  );
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** The defaults, overridden by plugins.yml. Settings that the manifest no longer declares are ignored. */
export function settingsOf(
  manifest: Manifest,
  given: ReadonlyMap<string, string>,
): Map<string, unknown> {
  return new Map(
    Object.entries(manifest.settings).map(([key, setting]) => {
      const text = given.get(key);
      return [key, text === undefined ? setting.default : settingOf(manifest, key, text)];
    }),
  );
}
