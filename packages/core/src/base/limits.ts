import { OmoospaceError } from './error';

// Limits are raised through the environment, because that also reaches the `fingerprint` process.
// A target option would not, and the cache key would then cover less than the check has read.
const LIMITS = {
  profileMegabytes: { variable: 'OMOOSPACE_MAX_PROFILE_MB', defaultValue: 5 },
  yamlMarks: { variable: 'OMOOSPACE_MAX_YAML_MARKS', defaultValue: 400_000 },
  baselineMegabytes: { variable: 'OMOOSPACE_MAX_BASELINE_MB', defaultValue: 100 },
  mentionMegabytes: { variable: 'OMOOSPACE_MAX_MENTION_MB', defaultValue: 10 },
  sceneLinks: { variable: 'OMOOSPACE_MAX_SCENE_LINKS', defaultValue: 100_000 },
  sceneGrowth: { variable: 'OMOOSPACE_MAX_SCENE_GROWTH', defaultValue: 100 },
  nesting: { variable: 'OMOOSPACE_MAX_NESTING', defaultValue: 100 },
  imageMegapixels: { variable: 'OMOOSPACE_MAX_IMAGE_MEGAPIXELS', defaultValue: 17 },
  frameSeconds: { variable: 'OMOOSPACE_MAX_FFMPEG_SECONDS', defaultValue: 20 },
  thumbnailMegabytes: { variable: 'OMOOSPACE_MAX_THUMBNAILS_MB', defaultValue: 8 },
  zipEntries: { variable: 'OMOOSPACE_MAX_ZIP_ENTRIES', defaultValue: 2_000_000 },
  templateMegabytes: { variable: 'OMOOSPACE_MAX_TEMPLATE_MB', defaultValue: 10 },
  templateEntries: { variable: 'OMOOSPACE_MAX_TEMPLATE_ENTRIES', defaultValue: 200_000 },
  templateTextMegabytes: { variable: 'OMOOSPACE_MAX_TEMPLATE_TEXT_MB', defaultValue: 250 },
  listMegabytes: { variable: 'OMOOSPACE_MAX_LIST_MB', defaultValue: 50 },
  shots: { variable: 'OMOOSPACE_MAX_SHOTS', defaultValue: 20_000 },
  downloadMegabytes: { variable: 'OMOOSPACE_MAX_DOWNLOAD_MB', defaultValue: 2048 },
  stallSeconds: { variable: 'OMOOSPACE_MAX_STALL_SECONDS', defaultValue: 30 },
  pluginMegabytes: { variable: 'OMOOSPACE_MAX_PLUGIN_MB', defaultValue: 50 },
  pluginFileMegabytes: { variable: 'OMOOSPACE_MAX_PLUGIN_FILE_MB', defaultValue: 10 },
  pluginTaskSeconds: { variable: 'OMOOSPACE_MAX_PLUGIN_TASK_SECONDS', defaultValue: 1 },
  pluginRequestSeconds: { variable: 'OMOOSPACE_MAX_PLUGIN_REQUEST_SECONDS', defaultValue: 30 },
  buildFrames: { variable: 'OMOOSPACE_MAX_BUILD_FRAMES', defaultValue: 500_000 },
  range: { variable: 'OMOOSPACE_MAX_RANGE', defaultValue: 10_000 },
};

export interface Limit {
  value: number;
  variable: string;
}

export function limit(name: keyof typeof LIMITS): Limit {
  const { variable, defaultValue } = LIMITS[name];
  const text = process.env[variable];
  const value = text ? Number(text) : defaultValue;
  if (value > 0) return { value, variable };
  throw new OmoospaceError(
    'invalid-option',
    `${variable} is "${text}", which is not a positive number.`,
    `Set it to one, or unset it to get ${defaultValue}.`,
  );
}
