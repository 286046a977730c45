// For each format, a small scene that loads some relative paths.
import { gzipSync } from 'node:zlib';
import { aepOf, crateOf, fbxOf, glbOf, hipOf } from './binaries';
import { blendWith } from './blend';
import { c4dOf, c4dTexture, drpOf, maxOf, mbOf, mbString, psdOf, zipOf } from './containers';

const xml = (text) => text.replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);
const url = (path) => path.split('/').map(encodeURIComponent).join('/');
const anchored = (path) => (/^(\.|\/|\w:)/.test(path) ? path : `./${path}`);
const each = (paths, line) => paths.map(line).join('\n');
const gltf = (paths) =>
  JSON.stringify({ asset: { version: '2.0' }, images: paths.map((path) => ({ uri: url(path) })) });
const mlt = (paths) =>
  `<?xml version='1.0' encoding='utf-8'?>\n<mlt>\n${each(paths, (path) => ` <producer><property name="resource">${xml(path)}</property></producer>`)}\n</mlt>\n`;

const fileNode = (path, index) => [
  `obj/file${index}`,
  'file',
  { file: /^(\/|\w:)/.test(path) ? path : `$HIP/${path}` },
];

export const REWRITTEN = {
  blend: (paths) =>
    blendWith(...paths.map((path) => (/^(\/|\w:)/.test(path) ? path : `//${path}`))),
  ma: (paths) =>
    `//Maya ASCII 2024 scene\nrequires maya "2024";\n${each(paths, (path) => `createNode file -n "file1";\n\tsetAttr ".ftn" -type "string" ${JSON.stringify(path)};`)}\n// End of A.ma\n`,
  nk: (paths) =>
    `Root {\n project_directory "\\[python \\{nuke.script_directory()\\}]"\n}\n${each(paths, (path) => `Read {\n file "${path.replace(/[[{"$]/g, '\\$&')}"\n name Read1\n}`)}\n`,
  usda: (paths) =>
    `#usda 1.0\n\ndef "A" {\n${each(paths, (path, index) => `  asset file${index} = @${anchored(path)}@`)}\n}\n`,
  gltf,
  glb: (paths) => glbOf(gltf(paths)),
  obj: (paths) => `${each(paths, (path) => `mtllib ${path}`)}\nv 0 0 0\n`,
  mtl: (paths) => `newmtl A\n${each(paths, (path) => `map_Kd -s 2 2 1 ${path}`)}\n`,
  mtlx: (paths) =>
    `<materialx version="1.39">\n${each(paths, (path) => ` <image><input type="filename" value="${xml(path)}"/></image>`)}\n</materialx>\n`,
  dae: (paths) =>
    `<COLLADA><library_images>${each(paths, (path) => `<image><init_from>${xml(url(path))}</init_from></image>`)}</library_images></COLLADA>`,
  fbx: (paths) =>
    `; FBX 7.7.0 project file\nObjects:  {\n${each(paths, (path) => `\tVideo: 1, "Video::A", "Clip" {\n\t\tRelativeFilename: "${path.replaceAll('/', '\\')}"\n\t}`)}\n}\n`,
  otio: (paths) =>
    JSON.stringify(
      {
        children: paths.map((path) => ({
          media_reference: { OTIO_SCHEMA: 'ExternalReference.1', target_url: path },
        })),
      },
      undefined,
      2,
    ),
  fcpxml: (paths) =>
    `<!DOCTYPE fcpxml>\n<fcpxml version="1.10"><resources>${each(paths, (path) => `<asset><media-rep kind="original-media" src="${xml(url(path))}"/></asset>`)}</resources></fcpxml>`,
  kdenlive: mlt,
  mlt,
  rpp: (paths) =>
    `<REAPER_PROJECT 0.1 "7.0"\n${each(paths, (path) => `  <SOURCE WAVE\n    FILE "${path}"\n  >`)}\n>\n`,
  comp: (paths) =>
    `Composition {\n\tTools = ordered() {\n${each(paths, (path) => `\t\tA = Loader { Clips = { Clip { Filename = "${/^(\/|\w:)/.test(path) ? '' : 'Comp:/'}${path}", StartFrame = -1 } } },`)}\n\t},\n}\n`,
  sbs: (paths) =>
    `<package><content>${each(paths, (path) => `<resource><filepath v="${xml(path)}"/></resource>`)}</content></package>`,
  xml: (paths) =>
    `<?xml version="1.0"?>\n<!DOCTYPE xmeml>\n<xmeml version="4">${each(paths, (path) => `<file><pathurl>${xml(url(path))}</pathurl></file>`)}</xmeml>`,
  ocio: (paths) =>
    `ocio_profile_version: 2\nlooks:\n${each(paths, (path) => `  - !<FileTransform> {src: ${JSON.stringify(path)}}`)}\n`,
  hip: (paths) => hipOf(paths.map(fileNode)),
  usdc: (paths) => crateOf({ assets: paths.map(anchored) }),
  'binary.fbx': (paths) =>
    fbxOf([
      ['Objects', undefined, ...paths.map((path) => ['Video', 'A', ['RelativeFilename', path]])],
    ]),
};

function aliasOf(path) {
  const up = path.match(/\.\.\//g)?.length ?? 0;
  const down = path.replaceAll('../', '').split('/');
  return {
    ascendcount_base: up + 1,
    ascendcount_target: down.length,
    fullpath: ['Q:', 'Old', ...down].join('\\'),
  };
}

export const READ_ONLY = {
  hiplc: (paths) => hipOf(paths.map(fileNode), { isIndie: true }),
  c4d: (paths) => c4dOf(paths.map(c4dTexture)),
  max: (paths) => maxOf(paths.map((path) => ['Bitmap', path])),
  mb: (paths) => mbOf(paths.map((path) => ['RTFT', mbString('ftn', path)])),
  psd: (paths) => psdOf(paths.map((relPath) => ({ relPath }))),
  drp: (paths) => drpOf(paths),
  usdz: (paths) =>
    zipOf(
      {
        'A.usda': `#usda 1.0\ndef "A" {\n${each(paths, (path) => `asset a = @${path.replace('../', 'Up/../../')}@`)}\n}\n`,
      },
      0,
    ),
  prproj: (paths) =>
    gzipSync(
      `<PremiereData>${each(paths, (path) => `<Media><RelativePath>${xml(path)}</RelativePath><FilePath>Q:\\Old\\A.mov</FilePath></Media>`)}</PremiereData>`,
    ),
  aep: (paths) => aepOf(paths.map((path) => [aliasOf(path)])),
};

export const SCENES = { ...REWRITTEN, ...READ_ONLY };
