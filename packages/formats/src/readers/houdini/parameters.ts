// Nothing in a scene marks a parameter as a file, so this guesses from names and values.
import { flag, type StoredLink } from '../../format/format';
import { mayBePath } from '../../format/guess';

export interface Node {
  /** Without its namespace and version. */
  type: string;
  isBypassed: boolean;
  /** The value of another of its parameters. */
  setting(name: string): string | undefined;
}

/** The parameters that certainly load their file, as `type.parameter`. */
const INPUTS = new RegExp(
  `^(${[
    'file\\.(file|filename1?)',
    'alembic(archive|xform)?\\.fileName',
    '(usdimport|sublayer|reference|assetreference|loadlayer)\\.filepath\\d*',
    '(attribfrommap|heightfield_file)\\.filename',
    '(mtlximage|mtlxtiledimage|usduvtexture|tableimport|font|trace)\\.file',
    '(texture\\.map|uvquickshade\\.texture|envlight\\.env_map|domelight\\.xn__inputstexturefile\\w*)',
    '(fbxcharacterimport|fbxanimimport|fbxskinimport)\\.fbxfile',
    'gltf(_hierarchy)?\\.filename',
    'stagemanager\\.reffilepath\\d*|valueclip\\.(clipfile\\d*|manifestfile)',
    'TextureSampler\\.tex0|rslightdome\\.env_map|\\w+\\.RS_(objprop_)?proxy_file',
    'arnold_(volume|procedural)\\.ar_filename',
  ].join('|')})$`,
);
const OUTPUTS =
  /output|export|^out_|out(template)?file|picture$|cryptofile|^(savepath|destfile|newpath|HO_img_fileName|RS_archive_file|ar_ass_file)$/i;
const WRITERS = /^(rop_.*|alembic|gltf|textoutput)$/;
/** Default parameters that every scene has and few use. */
const STOCK =
  /^(rendergallerysource|taskgraphfile|checkpointfile|pdg_workingdir|tempdircustom|debughip|perffile|explicitcachename|playfilesname|soho_\w+|vm_d[cs]mfilename|vm_tmp\w+|dcmfilename|productName|pc_file|shadowmap_file|ar_(stats|profile)_file|husk_(stdout|stderr|chromefile)|labelparm\d*|pattern)$|^(pre|post)(render|frame|write)|script|command|snippet|code/;
/** What comes with Houdini, lies within the scene, or lasts for one session. */
const NO_FILE = /^(\$\{?(HFS|HH|TEMP|HOUDINI_\w+|SIDEFXLABS)\b|op(def|lib)?:|temp:)|\n/;
const STOCK_FILE = /^(def(ault|cam|geo|light)|square|null)\b|\.(pic|rat|ttf|otf)$/;
const HAS_PLACE = /^(\$\{?[A-Z_]\w*\}?[/\\]|`.*`[/\\]|[a-z]:[/\\]|\.{0,2}[/\\])/i;
/** Nodes have paths too. */
const NODE_PATH = /^(\.|\/(obj|out|stage|mat|shop|img|ch|tasks)(\/|$))/;
const HAS_EXTENSION = /\.[a-z]\w{1,7}$/i;

export const isFile = (value: string) => !NO_FILE.test(value);

/** What a parameter's value is, if it is a link. */
export function linkIn(node: Node, name: string, value: string): Partial<StoredLink> | undefined {
  if (!isFile(value) || STOCK.test(name)) return undefined;
  return knownLinkIn(node, name, value) ?? (mayBePath(value, name) ? { isGuess: true } : undefined);
}

function knownLinkIn(node: Node, name: string, value: string): Partial<StoredLink> | undefined {
  const { type, isBypassed } = node;
  const hasPlace = HAS_PLACE.test(value);
  const isCache = node.setting('loadfromdisk') !== undefined && /^(file|basedir)$/.test(name);
  if (type === 'filecache' || isCache) return cacheIn(node, name);
  if (isSwitchedOff(node, name)) return undefined;
  const isKnown = INPUTS.test(`${type}.${name}`) || isUsedTexture(node, name);
  if (!isKnown && (OUTPUTS.test(name) || (WRITERS.test(type) && /^file(name|path)?$/.test(name)))) {
    const shape = HAS_EXTENSION.test(value) ? undefined : 'prefix';
    return hasPlace && !(shape && NODE_PATH.test(value)) ? { role: 'output', shape } : undefined;
  }
  if (!HAS_EXTENSION.test(value) || type === 'isooffset') return undefined;
  const mode = type === 'file' ? (node.setting('filemode') ?? 'read') : 'read';
  if (mode === 'write') return { role: 'output' };
  // A bare name may be found among Houdini's own files.
  const isBare = !/[/\\]/.test(value);
  if (!hasPlace && (!isKnown || (isBare && STOCK_FILE.test(value)))) return undefined;
  const mayLack = isBypassed || mode !== 'read' || node.setting('missingframe') === 'empty';
  return { isOptional: flag(!isKnown || isBare || mayLack) };
}

function isSwitchedOff(node: Node, name: string): boolean {
  const switches = [`${name}_enable`, name.replace(/_file$|$/, '_enable')];
  if (/^(rule)?file(name)?$/.test(name)) switches.push('usefile', 'use_file');
  return switches.some((each) => /^(off|0|vol)$/.test(node.setting(each) ?? ''));
}

function isUsedTexture(node: Node, name: string): boolean {
  const [, stem, number = ''] = /^(.+)_texture(_\d+)?$/.exec(name) ?? [];
  return stem !== undefined && !/^(off|0)$/.test(node.setting(`${stem}_useTexture${number}`) ?? '');
}

/** A cache node is an output until it is set to load. Version 2 of the node builds the path from parts. */
function cacheIn(node: Node, name: string): Partial<StoredLink> | undefined {
  const isBuilt = /^(constructed|0)$/.test(node.setting('filemethod') ?? '');
  if (name !== (isBuilt ? 'basedir' : 'file')) return undefined;
  const raw = isBuilt && node.type === 'filecache' ? builtPathOf(node) : undefined;
  const place = raw ? { raw } : { shape: isBuilt ? ('folder' as const) : undefined };
  return isOn(node, 'loadfromdisk')
    ? { ...place, isOptional: flag(node.isBypassed) }
    : { ...place, role: 'output' };
}

const isOn = (node: Node, name: string) => /^(on|1)$/.test(node.setting(name) ?? '');

/** Undefined where a part is animated, or the node has its own way to join them. */
function builtPathOf(node: Node): string | undefined {
  const [folder, name, type = '', version = ''] = [
    'basedir',
    'basename',
    'filetype',
    'version',
  ].map((each) => node.setting(each));
  const isStock = ['cachedir', 'cachename'].every(
    (each) => node.setting(each)?.includes('chs("basename")') ?? true,
  );
  const isPlain = /^\.[\w.]+$/.test(type) && /^\d+$/.test(version) && /^[^[]/.test(name ?? '');
  if (!isStock || !isPlain || isOn(node, 'enablewedging')) return undefined;
  // Braces keep a variable's name from running into the version.
  const stem = name?.replace(/\$(\w+)$/, '${$1}');
  const file = isOn(node, 'enableversion') ? `v${version}/${stem}_v${version}` : name;
  return `${folder}/${name}/${file}${isOn(node, 'timedependent') ? '.$F4' : ''}${type}`;
}
