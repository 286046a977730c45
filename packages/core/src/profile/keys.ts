/** The keys of the lean layout, each in English and in Chinese. */
export const LEAN_KEYS = {
  brief: ['brief', '简述'],
  notes: ['notes', '记录列表'],
  makers: ['makers', '主创列表'],
  tools: ['tools', '工具列表'],
  works: ['works', '作品列表'],
  ignore: ['ignore', '忽略列表'],
  contentsDir: ['contents_dir', 'Contents文件夹'],
  subspacesDir: ['subspaces_dir', 'Subspaces文件夹'],
} as const;

/** The keys within an entry of a lean profile. */
export const LEAN_ENTRY_KEYS = {
  email: ['email', '邮箱'],
  website: ['website', '网站'],
  version: ['version', '版本'],
  extensions: ['extensions', '扩展列表'],
  contents: ['contents', '内容列表'],
  contributions: ['contributions', '贡献列表'],
} as const;

export const CLASSIC_KEYS = ['name', 'description', 'creators', 'softwares', 'works'];

/** The keys that this tool adds, in either layout. */
export const SETTINGS_KEYS = ['build', 'check', 'farm', 'links', 'packages'];

/** The format's own example misspells the key, so many profiles do. */
export const ITEMS_KEYS = ['items', 'itmes'] as const;

/** The Python library writes the second spelling. */
export const PLUGIN_VERSION_KEYS = ['version', 'verison'] as const;
