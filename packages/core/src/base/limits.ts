import { OmoospaceError } from './error';

// Limits are raised through the environment, because that also reaches the `fingerprint` process.
// A target option would not, and the cache key would then cover less than the check has read.
const LIMITS = {
  profileMegabytes: { variable: 'OMOOSPACE_MAX_PROFILE_MB', standard: 5 },
  yamlMarks: { variable: 'OMOOSPACE_MAX_YAML_MARKS', standard: 100_000 },
  baselineMegabytes: { variable: 'OMOOSPACE_MAX_BASELINE_MB', standard: 100 },
  mentionMegabytes: { variable: 'OMOOSPACE_MAX_MENTION_MB', standard: 10 },
  sceneLinks: { variable: 'OMOOSPACE_MAX_SCENE_LINKS', standard: 100_000 },
  sceneGrowth: { variable: 'OMOOSPACE_MAX_SCENE_GROWTH', standard: 100 },
  nesting: { variable: 'OMOOSPACE_MAX_NESTING', standard: 100 },
  imageMegapixels: { variable: 'OMOOSPACE_MAX_IMAGE_MEGAPIXELS', standard: 17 },
  frameSeconds: { variable: 'OMOOSPACE_MAX_FFMPEG_SECONDS', standard: 20 },
  thumbnailMegabytes: { variable: 'OMOOSPACE_MAX_THUMBNAILS_MB', standard: 8 },
  zipEntries: { variable: 'OMOOSPACE_MAX_ZIP_ENTRIES', standard: 2_000_000 },
  templateMegabytes: { variable: 'OMOOSPACE_MAX_TEMPLATE_MB', standard: 10 },
  templateEntries: { variable: 'OMOOSPACE_MAX_TEMPLATE_ENTRIES', standard: 200_000 },
  templateTextMegabytes: { variable: 'OMOOSPACE_MAX_TEMPLATE_TEXT_MB', standard: 250 },
  listMegabytes: { variable: 'OMOOSPACE_MAX_LIST_MB', standard: 50 },
  shots: { variable: 'OMOOSPACE_MAX_SHOTS', standard: 20_000 },
  downloadMegabytes: { variable: 'OMOOSPACE_MAX_DOWNLOAD_MB', standard: 2048 },
  stallSeconds: { variable: 'OMOOSPACE_MAX_STALL_SECONDS', standard: 30 },
  pluginMegabytes: { variable: 'OMOOSPACE_MAX_PLUGIN_MB', standard: 50 },
  pluginFileMegabytes: { variable: 'OMOOSPACE_MAX_PLUGIN_FILE_MB', standard: 10 },
  pluginTaskSeconds: { variable: 'OMOOSPACE_MAX_PLUGIN_TASK_SECONDS', standard: 1 },
  pluginRequestSeconds: { variable: 'OMOOSPACE_MAX_PLUGIN_REQUEST_SECONDS', standard: 30 },
  range: { variable: 'OMOOSPACE_MAX_RANGE', standard: 10_000 },
};

export interface Limit {
  value: number;
  variable: string;
}

export function limit(name: keyof typeof LIMITS): Limit {
  const { variable, standard } = LIMITS[name];
  const text = process.env[variable];
  const value = text ? Number(text) : standard;
  if (value > 0) return { value, variable };
  throw new OmoospaceError(
    'invalid-option',
    `${variable} is "${text}", which is not a positive number.`,
    `Set it to one, or unset it to get ${standard}.`,
  );
}
