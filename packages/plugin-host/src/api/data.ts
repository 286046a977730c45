import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { confinedPath, limit } from '@omoospace/core/base';
import { PLUGIN_LIST } from '@omoospace/core/check';
import { namesIn, realDisk, renamePatiently, temporaryBeside, tryList } from '@omoospace/core/disk';
import { mapIn, setValue } from '@omoospace/core/profile';
import { readPluginList } from '../installed/plugin-list';
import { recordOf } from '../manifest/fields';
import { settingOf, settingsOf } from '../manifest/settings';
import { textIn } from './arguments';
import { type Caller, later, type Methods } from './method';
import { assertSmall, confined, readText, statOf } from './text-files';

const DATA_FOLDER = '.omoospace/plugin-data';

const MAX_SETTING_LENGTH = 10_000;

const dataFolderOf = ({ workspaceRoot, plugin }: Caller) =>
  join(workspaceRoot, DATA_FOLDER, plugin.listing.name);
const fileIn = (caller: Caller, path: unknown) =>
  confined(join(dataFolderOf(caller), 'files'), path);

/** A file bundled with the plugin, unless a data file has the same name. Lokus keeps both in one folder. */
function bundledFile(caller: Caller, path: unknown): Buffer | undefined {
  if (realDisk.follow(fileIn(caller, path))) return undefined;
  return caller.plugin.files.get(confinedPath(path as string) ?? '');
}

function write(caller: Caller, path: string, text: string): void {
  assertSmall(Buffer.byteLength(text), 'The text');
  makeFolderWithinQuota(caller, dirname(path), text.length);
  writeAtomicSync(path, text);
}

function makeFolderWithinQuota(caller: Caller, folder: string, bytes: number): void {
  const dataFolder = dataFolderOf(caller);
  mkdirSync(dataFolder, { recursive: true });
  writeFileSync(join(dataFolder, '..', '.gitignore'), '*\n');
  const { value, variable } = limit('pluginMegabytes');
  const names = readdirSync(dataFolder, { recursive: true, encoding: 'utf8' });
  const usedBytes = names.reduce(
    (sum, name) => sum + 4096 + statSync(join(dataFolder, name)).size,
    bytes,
  );
  if (usedBytes > value * 2 ** 20)
    throw new Error(`Its data is over the limit of ${value} MB (${variable}).`);
  mkdirSync(folder, { recursive: true });
}

function storeOf(caller: Caller): Map<string, unknown> {
  const path = join(dataFolderOf(caller), 'storage.json');
  const { values } = realDisk.follow(path)
    ? recordOf(JSON.parse(readFileSync(path, 'utf8')))
    : { values: {} };
  return new Map(Object.entries(recordOf(values)));
}

const changingStore = (change: (store: Map<string, unknown>, ...args: unknown[]) => unknown) =>
  later((caller, ...args) => {
    const store = storeOf(caller);
    change(store, ...args);
    write(
      caller,
      join(dataFolderOf(caller), 'storage.json'),
      JSON.stringify({ formatVersion: 1, values: Object.fromEntries(store) }),
    );
  });

const configOf = ({ plugin }: Caller) => settingsOf(plugin.manifest, plugin.listing.settings);

export const DATA: Methods = {
  'fs.readFile': later((caller, path) =>
    (bundledFile(caller, path) ?? readText(fileIn(caller, path)).bytes).toString(),
  ),
  'fs.exists': later((caller, path) =>
    Boolean(bundledFile(caller, path) ?? realDisk.follow(fileIn(caller, path))),
  ),
  'fs.stat': later((caller, path) => {
    const size = bundledFile(caller, path)?.length;
    const stat =
      size === undefined ? statOf(fileIn(caller, path)) : { type: 'file', size, mtime: 0 };
    if (stat) return stat;
    throw new Error(`There is no ${path as string} among its files.`);
  }),
  'fs.mkdir': later((caller, path) => makeFolderWithinQuota(caller, fileIn(caller, path), 0)),
  'fs.readdir': later((caller, path) => {
    const listing = tryList(realDisk, fileIn(caller, path ?? ''));
    return listing ? namesIn(listing) : [];
  }),
  'fs.writeFile': later((caller, path, text) =>
    write(caller, fileIn(caller, path), textIn(text, 'The text')),
  ),
  'fs.delete': later((caller, path) =>
    rmSync(fileIn(caller, path), { recursive: true, force: true }),
  ),

  'storage.get': later(
    (caller, key, fallback) => storeOf(caller).get(textIn(key, 'A key')) ?? fallback,
  ),
  'storage.keys': later((caller) => [...storeOf(caller).keys()]),
  'storage.set': changingStore((store, key, value) => store.set(textIn(key, 'A key'), value)),
  'storage.delete': changingStore((store, key) => store.delete(textIn(key, 'A key'))),
  'storage.clear': changingStore((store) => store.clear()),

  'config.get': (caller, key, fallback) => ({
    value: configOf(caller).get(textIn(key, 'A key')) ?? fallback,
  }),
  'config.getAll': (caller) => ({ value: Object.fromEntries(configOf(caller)) }),
  'config.set': later(({ workspaceRoot, plugin: { manifest, listing } }, given, value) => {
    const key = textIn(given, 'A key');
    const text = typeof value === 'string' ? value : JSON.stringify(value);
    if (text.length > MAX_SETTING_LENGTH)
      throw new Error(`A setting takes at most ${MAX_SETTING_LENGTH} characters.`);
    settingOf(manifest, key, text);
    listing.settings.set(key, text);
    const bytes = readPluginList(realDisk, workspaceRoot).edit((top) =>
      setValue(mapIn(mapIn(mapIn(top, ['plugins']), [listing.name]), ['settings']), [key], text),
    );
    writeAtomicSync(join(workspaceRoot, PLUGIN_LIST), bytes);
  }),
};

/** Synchronous, so that calls that are not awaited keep their order. */
function writeAtomicSync(path: string, text: string | Buffer): void {
  const temporary = temporaryBeside(path);
  writeFileSync(temporary, text);
  renamePatiently(temporary, path);
}
