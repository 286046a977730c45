// What a file's name says about the paths that may be written in it.
import { baseName } from '@omoospace/core/base';
import {
  AUDIO_FORMATS,
  CACHE_FORMATS,
  CAMERA_STILL_FORMATS,
  formatOf,
  IMAGE_FORMATS,
  isManifestName,
  isProfileName,
  leftover,
  nameInCloud,
  readFileName,
  VIDEO_FORMATS,
} from '@omoospace/core/names';
import { isNotRead, isRead, kindOf } from '@omoospace/formats';

/**
 * A `scene` loads what it names. A `note`, which may be a script or settings, may need it. A `list`
 * only keeps a record of it.
 */
export type MentionerKind = 'scene' | 'note' | 'list';

const words = (list: string) => list.trim().split(/\s+/);

/** These load no file, and may be huge. Scene descriptions for renderers are among the caches, and do load some. */
const LOAD_NOTHING = new Set(
  [
    ...IMAGE_FORMATS,
    ...CAMERA_STILL_FORMATS,
    ...VIDEO_FORMATS,
    ...AUDIO_FORMATS,
    ...CACHE_FORMATS,
    ...words(`avif heif jxl j2c ktx ktx2 ico pic ppm pfm sxr ari arx crm cine mts m2ts mpg mpeg wmv
      flv insv lrv aac opus caf w64 wma mid abc stl ply sbsar las laz e57 splat mc mcc pc2 mdd
      bif nvdb uni bobj npy npz h5 nii dcm ckpt safetensors onnx pt pth bin ptx icc lut cube
      ubulk pak ttf otf woff woff2 pdf doc docx xls xlsx ppt pptx zip 7z rar tar tgz bz2 xz iso dmg
      unitypackage dll exe so dylib pdb lib pyc jar wasm`),
  ].filter((format) => !/^(ass|ifd|rs|vrscene)$/.test(format)),
);
const PACKED = /\.(gz|zst)$/i;
const NO_MENTIONER = /^(readme\b|\._|\.ds_store$|\.gitattributes$|\.\w*ignore$|sha256sums$)/i;

const PROSE = new Set(
  words('txt text md markdown mdx rst adoc org rtf nfo todo note notes eml fountain csv tsv'),
);
const DATA = new Set(words('json jsonc json5 jsonl yml yaml toml html htm'));
const CODE = new Set(
  words(`py pyw ipynb sh bash zsh fish bat cmd ps1 mel ms mcr tcl lua rb pl php js mjs cjs jsx ts
    tsx gd cs c cc cpp h hpp java go rs swift vex vfl osl glsl hlsl css mk cmake gradle ini cfg
    conf env properties code-workspace meta xmp import srt vtt tex sql r jl kt vbs ahk applescript
    command jsxinc nix tf bzl diff patch url`),
);
const LIST_FORMATS = new Set(words('md5 sha1 sha256 sha512 sfv xxh mhl license spdx log lock'));
/** Any word of the name, as in `ASSET_LICENSES.md` or `ThirdPartyNotices.txt`. */
const LIST_WORD =
  /\b(licen[cs](es?|ing)|copying|copyrights?|notices?|credits?|attributions?|authors|contributors|acknowledge?ments?|third ?party|reuse|dep5|change ?logs?|changes|history|news|release ?notes|(check|md5|sha\d*) ?sums?|hashes|manifests?|inventory|(file|asset) ?list|codeowners)\b/;
const CI_FILE =
  /(^|\/)(\.(github|gitlab|gitea|forgejo|circleci|buildkite|woodpecker|reuse)\/|LICENSES\/|(\.(gitlab-ci|travis|drone|woodpecker|cirrus|readthedocs|pre-commit-config)|\.?appveyor|(azure|bitbucket)-pipelines|cloudbuild)\.ya?ml$|Jenkinsfile$)/;

/** Prose or a table that names this many files is an index of them. */
const MIN_LISTED = 20;
const CHECKSUM_LINE = /\b[\da-f]{32,128}\b/;
/** FFmpeg loads the files of such a list. */
const CONCAT_LINE = /^file '/m;

/** Programs write the name of the scene that they exported from into these. */
const EXPORTS = new Set(words('fbx obj mtl glb gltf dae usd usda usdc'));

export const isSceneFormat = (path: string) => isRead(kindOf(path)) || isNotRead(kindOf(path));

export const isExport = (path: string) => EXPORTS.has(kindOf(path));

/** Autosaves are left out: they only name their original, and the files that it named. */
export function mayMention(name: string): boolean {
  if (LOAD_NOTHING.has(kindOf(name.replace(PACKED, '')))) return false;
  const { role, extension } = readFileName(name);
  return (
    !LOAD_NOTHING.has(formatOf(extension)) &&
    !['autosave', 'profile'].includes(role) &&
    (name.startsWith('.') || !leftover.litter.test(name)) &&
    nameInCloud(name) === undefined &&
    !(NO_MENTIONER.test(name) || isProfileName(name) || isManifestName(name))
  );
}

/** A format that we do not know may be any program's scene. */
export function mentionerAt(path: string, isBinary: boolean): MentionerKind {
  if (isSceneFormat(path)) return 'scene';
  if (PACKED.test(path)) return mentionerAt(path.replace(PACKED, ''), false);
  const name = baseName(path);
  const format = kindOf(name.replace(/^\./, ''));
  const isDocument = format === '' || PROSE.has(format) || DATA.has(format);
  if (CI_FILE.test(path) || LIST_FORMATS.has(format)) return 'list';
  // `LICENSE.CC-BY` has no format, but `Credits.xml` may be the edit of a film's credits.
  if (/^(licen[cs]e|copying)\b/i.test(name) && !CODE.has(format) && !isBinary) return 'list';
  if ((isDocument || /manifest/i.test(name)) && !CODE.has(format) && hasListWord(name))
    return isBinary ? 'scene' : 'list';
  return !isBinary && (isDocument || CODE.has(format) || name.startsWith('.')) ? 'note' : 'scene';
}

function hasListWord(name: string): boolean {
  const spaced = name.replace(/(?<=[a-z])(?=[A-Z])|[_.-]/g, ' ');
  return LIST_WORD.test(spaced.toLowerCase());
}

/** Whether a note is a list after all, by how its text starts and how many files it names. */
export function readsAsList(path: string, start: string, files: number): boolean {
  const format = kindOf(path);
  if (format !== '' && !PROSE.has(format)) return false;
  const lines = start.split('\n').filter((line) => line.trim() !== '');
  if (2 * lines.filter((line) => CHECKSUM_LINE.test(line)).length > lines.length) return true;
  return PROSE.has(format) && files >= MIN_LISTED && !CONCAT_LINE.test(start);
}
