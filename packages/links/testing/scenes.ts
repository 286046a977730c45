// For each format, a small scene that loads some relative paths.
import { gzipSync } from 'node:zlib';
import { aepOf, crateOf, fbxOf, glbOf, hipOf } from './binaries';
import { blendWith } from './blend';

const xml = (text) => text.replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);
const url = (path) => path.split('/').map(encodeURIComponent).join('/');
const anchored = (path) => (/^(\.|\/|\w:)/.test(path) ? path : `./${path}`);
const each = (paths, line) => paths.map(line).join('\n');
const gltf = (paths) =>
  JSON.stringify({ asset: { version: '2.0' }, images: paths.map((path) => ({ uri: url(path) })) });
const mlt = (paths) =>
  `<?xml version='1.0' encoding='utf-8'?>\n<mlt>\n${each(paths, (path) => ` <producer><property name="resource">${xml(path)}</property></producer>`)}\n</mlt>\n`;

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
  hip: (paths) =>
    hipOf(paths.map((path, index) => [`obj/file${index}`, 'file', { file: `$HIP/${path}` }])),
  usdc: (paths) => crateOf({ assets: paths.map(anchored) }),
  'binary.fbx': (paths) =>
    fbxOf([
      ['Objects', undefined, ...paths.map((path) => ['Video', 'A', ['RelativeFilename', path]])],
    ]),
  prproj: (paths) =>
    gzipSync(
      `<PremiereData>${each(paths, (path) => `<Media><RelativePath>${xml(path)}</RelativePath><FilePath>Q:\\Old\\A.mov</FilePath></Media>`)}</PremiereData>`,
    ),
  aep: (paths) => aepOf(paths.map((path) => [aliasOf(path)])),
};

export const SCENES = { ...REWRITTEN, ...READ_ONLY };
