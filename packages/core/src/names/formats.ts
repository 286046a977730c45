const extensions = (list: string): ReadonlySet<string> => new Set(list.split(/\s+/));

/** Opened by one program, so they belong in the sources. */
export const SCENE_FORMATS = extensions(
  `hip hipnc hiplc c4d ma mb max nk nknc nkind aep aepx prproj drp spp sbs zpr ztl kra clip sesx
   rpp als flp veg lxo lws katana toe zprj fcpbundle fcpxmld logicx band`,
);

/** Both edited and used directly, so they may be in the sources or the contents. */
export const DUAL_FORMATS = extensions('blend psd psb ai hda');

export const IMAGE_FORMATS = extensions(
  'exr dpx cin png jpg jpeg tif tiff tga bmp hdr webp gif dds tx rat dng sgi iff jp2',
);

export const CAMERA_STILL_FORMATS = extensions(
  `cr2 cr3 crw nef nrw arw sr2 srf raf orf rw2 rwl pef srw x3f gpr 3fr fff iiq mrw erf heic heif
   hif mpo insp`,
);

export const GEOMETRY_FORMATS = extensions('fbx obj abc glb gltf dae stl ply 3ds usdz');
/** What a model loads from beside it, other than images. */
export const MODEL_PART_FORMATS = extensions('mtl bin fbm');
export const CACHE_FORMATS = extensions('vdb bgeo geo sim prt bphys mcx ass ifd rs vrscene');
export const VIDEO_FORMATS = extensions('mov mp4 m4v mkv avi mxf webm r3d braw');
export const AUDIO_FORMATS = extensions('wav mp3 aif aiff flac ogg m4a');

/** More clips, which `misplaced-file` leaves alone. `mts` and `mod` are also source code. */
export const OTHER_VIDEO_FORMATS = extensions(
  `mts m2ts m2t m2v mod tod mpg mpeg mjpeg vob dv wmv asf flv ogv 3gp 3g2 crm nev cine mlv insv osv
   lrv lrf`,
);
export const OTHER_AUDIO_FORMATS = extensions(
  'aac ac3 mp2 m4b opus wma caf bwf w64 rf64 amr ds2 dss',
);

/** Results that many programs read, so they belong in the contents. */
export const INTERCHANGE_FORMATS: ReadonlySet<string> = new Set([
  ...IMAGE_FORMATS,
  ...GEOMETRY_FORMATS,
  ...CACHE_FORMATS,
  ...VIDEO_FORMATS,
  ...AUDIO_FORMATS,
]);

/** Written as one file per frame. */
export const FRAME_FORMATS: ReadonlySet<string> = new Set([...IMAGE_FORMATS, ...CACHE_FORMATS]);

/** Binary and large, so kept in Git LFS. */
export const MEDIA_FORMATS: ReadonlySet<string> = new Set([
  ...[...SCENE_FORMATS].filter((format) => !/^(nk|nknc|nkind|rpp|aepx|lws)$/.test(format)),
  ...DUAL_FORMATS,
  ...INTERCHANGE_FORMATS,
  ...CAMERA_STILL_FORMATS,
  ...[...OTHER_VIDEO_FORMATS].filter((format) => !/^(mts|mod)$/.test(format)),
  ...OTHER_AUDIO_FORMATS,
  ...extensions(
    `usd usdc bin sc sbsar pur pdf zip 7z rar gz ttf otf ari arx avif jxl tex rstexbin ktx ktx2 ptx
     3dm skp dwg mud mra spm xcf afphoto afdesign afpub indd fla tvpp procreate cpr npr aup3 avb
     uasset umap`,
  ),
]);

/** Folders that look like one document, and whose large files often have no extension. */
export const MEDIA_BUNDLE_FORMATS = extensions(
  `logicx band fcpbundle fcarch imovielibrary photoslibrary aplibrary lrlibrary lrdata dra cmproj
   dgn rdm rdc zarr n5`,
);

/** Already compressed: deflating these costs time and saves nothing. */
export const COMPRESSED_FORMATS = extensions(
  `exr png jpg jpeg webp gif jp2 heic avif tx rat dng mov mp4 m4v mkv avi mxf webm r3d braw mp3 aac
   flac ogg opus m4a vdb usdz usdc sc sbsar kra prproj drp zip 7z rar gz bz2 xz zst lzma woff woff2`,
);

/** Other standalone formats: no rule says where they belong, but they are never companions. */
const OTHER_OWN_FORMATS = extensions(
  `usd usda usdc 3dm skp dwg mud mra spm sbsar mtlx comp hrox psx xcf afphoto afdesign afpub indd
   fla tvpp moho procreate svg eps pdf fig pur avif ttf otf mts m2ts mpg wmv insv aac opus mid cpr
   aup aup3 zip 7z rar docx xlsx pptx html htm`,
);

/** Whether a file of this format is a standalone scene or media file. */
export function isOwnFormat(format: string): boolean {
  return isArtFormat(format) || CAMERA_STILL_FORMATS.has(format) || OTHER_OWN_FORMATS.has(format);
}

// Caches the last result, since neighbouring files share their extension.
const last = { extension: '', format: '' };

/** The format that an extension names: `bgeo` for `.bgeo.sc`. */
export function formatOf(extension: string): string {
  if (extension === last.extension) return last.format;
  const end = extension.indexOf('.', 1);
  last.extension = extension;
  return (last.format = extension.slice(1, end < 0 ? undefined : end).toLowerCase());
}

/** Whether files of this format are sources or contents, as opposed to text or settings. */
export function isArtFormat(format: string): boolean {
  return SCENE_FORMATS.has(format) || DUAL_FORMATS.has(format) || INTERCHANGE_FORMATS.has(format);
}
