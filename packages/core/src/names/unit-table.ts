/**
 * One way to recognise a folder that a program owns. Patterns ignore case. `*` stands for any text
 * within one name, and `?` for one character.
 */
export interface UnitRow {
  /** A description, worded to follow "is": `a Godot project`. */
  what: string;
  /** The folder's own name: `*.app`, `DCIM`. */
  named?: string;
  /** Paths from the folder that must all be there: `ProjectSettings/ProjectVersion.txt`. */
  holds?: readonly string[];
  /**
   * For a folder named after a sibling file: the suffix added to that file's stem, and the file's
   * extension.
   */
  beside?: { tail: string; ending: string };
  /** Set if the folder is named after a sibling file, and belongs to it. */
  servesFile?: boolean;
  /** Set if the sign can also occur in an ordinary folder: any folder can hold code, or be a repository. */
  general?: 'code' | 'repository';
  /** The URL of documentation or public files that show this sign. */
  source: string;
}

type Sign = Omit<UnitRow, 'source'>;

const named = (what: string, name: string): Sign => ({ what, named: name });
const holds = (what: string, ...paths: string[]): Sign => ({ what, holds: paths });
const both = (what: string, name: string, ...paths: string[]): Sign => ({
  what,
  named: name,
  holds: paths,
});

const serving = (sign: Sign): Sign => ({ ...sign, servesFile: true });
const beside = (what: string, ending: string, tail = ''): Sign => ({
  what,
  beside: { tail, ending },
});
const code = (what: string, path: string): Sign => ({ what, holds: [path], general: 'code' });
const repository = (what: string, path: string): Sign => ({
  what,
  holds: [path],
  general: 'repository',
});

/**
 * The signs, keyed by source URL. A unit is never checked, so a sign must not match a folder that
 * someone named by hand: a scene file alone is not enough, nor is a name as plain as `Contents`.
 * The general signs come last, since a game project is often a repository too.
 */
const SIGNS_BY_SOURCE: Record<string, readonly Sign[]> = {
  // Game engines
  'https://docs.godotengine.org/es/stable/tutorials/scripting/filesystem.html': [
    holds('a Godot project', 'project.godot'),
  ],
  'https://github.com/tomlooman/ActionRoguelike': [holds('an Unreal project', '*.uproject')],
  'https://github.com/CesiumGS/cesium-unreal': [holds('an Unreal plugin', '*.uplugin')],
  'https://github.com/Unity-Technologies/FPSSample': [
    holds('a Unity project', 'ProjectSettings/ProjectVersion.txt'),
  ],
  'https://github.com/needle-mirror/com.unity.timeline': [
    holds('a Unity package', 'package.json.meta', 'package.json'),
  ],
  'https://github.com/JujuAdams/Scribble': [holds('a GameMaker project', '*.yyp')],
  'https://github.com/defold/template-empty': [holds('a Defold project', 'game.project')],
  'https://github.com/o3de/o3de-multiplayersample': [
    holds('an O3DE project', 'project.json', 'Registry/*.setreg'),
    holds('an O3DE gem', 'gem.json'),
  ],
  'https://github.com/Battledrake/BlankTemplate': [holds('a CryEngine project', '*.cryproject')],
  'https://github.com/cocos-creator/tutorial-first-game': [
    holds('a Cocos Creator project', 'project.json', 'settings/project.json', 'assets'),
  ],
  'https://github.com/cocos/cocos-example-physics': [
    holds('a Cocos Creator project', 'package.json', 'settings/v2/packages'),
  ],
  'https://github.com/quxios/QMV-Master-Demo': [holds('an RPG Maker project', '*.rpgproject')],
  'https://github.com/lriki/LN_MysteryRogueSystem': [
    holds('an RPG Maker project', '*.rmmzproject'),
  ],
  'https://github.com/renpy/renpy/tree/HEAD/the_question': [
    holds("a Ren'Py project", 'game/*.rpy'),
  ],
  'https://github.com/AshleyScirra/CommandAndConstruct': [holds('a Construct project', '*.c3proj')],
  'https://github.com/stride3d/stride-community-toolkit': [holds('a Stride package', '*.sdpkg')],
  'https://github.com/FlaxEngine/FlaxSamples': [holds('a Flax project', '*.flaxproj')],
  'https://github.com/hawkthorne/hawkthorne-journey/tree/HEAD/src': [
    holds('a LÖVE game', 'conf.lua', 'main.lua'),
  ],
  'https://github.com/rojo-rbx/rojo/tree/HEAD/assets/project-templates': [
    holds('a Rojo project for Roblox', 'default.project.json'),
  ],

  // Game audio
  'https://github.com/o3de/o3de/tree/e75c72921637/AutomatedTesting/sounds/wwise_project': [
    holds('a Wwise project', '*.wproj'),
  ],
  'https://github.com/aarthificial-unity/foundations/pull/11/files': [
    holds('an FMOD Studio project', '*.fspro', 'Metadata'),
  ],

  // Audio workstations
  'https://github.com/Ableton/maxdevtools/tree/HEAD/maxdiff/tests/test_files/Test%20Project': [
    holds('an Ableton Live project', 'Ableton Project Info'),
  ],
  'https://loc.gov/preservation/digital/formats/fdd/fdd000640.shtml': [
    named('a Logic Pro project', '*.logicx'),
  ],
  'https://github.com/MenkeTechnologies/Audio-Haxor/blob/HEAD/src-tauri/src/daw_scanner.rs': [
    named('a GarageBand project', '*.band'),
  ],
  'https://www.protoolsproduction.com/sessionfilestructure/': [
    holds('a Pro Tools session', '*.ptx', 'Audio Files'),
    holds('a Pro Tools session', '*.ptf', 'Audio Files'),
    holds('a Pro Tools session', 'WaveCache.wfm', '*.ptx'),
  ],
  'https://forums.steinberg.net/t/trying-to-understand-cubase-project-file/790489': [
    holds('a Cubase project', '*.cpr', 'Audio'),
  ],
  'https://steinberg.help/nuendo/v8/en/cubase_nuendo/topics/project_handling/project_handling_about_project_files_c.html':
    [holds('a Nuendo project', '*.npr', 'Audio')],
  'https://github.com/reaper-oss/sws/issues/1128': [holds('a REAPER project', '*.rpp', 'Media')],
  'https://github.com/Ardour/manual/blob/HEAD/include/whats-in-a-session.html': [
    holds('an Ardour session', '*.ardour', 'interchange'),
  ],
  'https://bitwig.freshdesk.com/support/solutions/folders/15000005461': [
    holds('a Bitwig Studio project', '*.bwproject'),
  ],
  'https://community.voicework.me/portal/en/kb/articles/studio-one-folder-structure': [
    holds('a Studio One song', '*.song', 'Media'),
    holds('a Studio One song', '*.song', 'History'),
  ],
  'https://www.soundonsound.com/techniques/project-survive': [
    holds('a Digital Performer project', '*.dpdoc', 'Audio Files'),
  ],
  'https://forum.audacityteam.org/t/how-do-you-re-map-data-and-aup-files/55415': [
    serving(both("an Audacity project's sound", '*_data', 'e??/d??/*.au')),
  ],
  'https://recording.de/threads/kontakt-nkc-und-nkx.179151/post-1979157': [
    holds('a Kontakt library', '*.nicnt'),
  ],

  // 2D animation and stop motion
  'https://github.com/ynput/ayon-harmony': [
    holds('a Toon Boom Harmony scene', '*.xstage', 'elements'),
  ],
  'https://learn.toonboom.com/modules/project-creation/topic/about-projects': [
    holds('a Storyboard Pro project', '*.sboard', 'elements'),
  ],
  'https://github.com/opentoonz/opentoonz_docs/blob/HEAD/source/managing_projects.rst': [
    holds('an OpenToonz project', '*_otprj.xml'),
  ],
  'https://github.com/Anigrams/anigrams-xfl': [
    holds('an Adobe Animate document', 'DOMDocument.xml'),
  ],
  'https://helpx.adobe.com/cz/adobe-character-animator/using/projects.html': [
    holds('a Character Animator project', '*.chproj', 'Ch *'),
  ],
  'https://github.com/ToToMay/Dragonframe-Seq-Tool/blob/HEAD/renderer/createDir.js': [
    named('a Dragonframe scene', '*.dgn'),
  ],
  'https://github.com/Live2D/CubismWebSamples/tree/HEAD/Samples/Resources/Haru': [
    holds('a Live2D model', '*.moc3', '*.model3.json'),
  ],

  // Editors' and photographers' libraries
  'https://github.com/jitpass/jit/pull/116': [
    named('a Final Cut Pro library', '*.fcpbundle'),
    named('an iMovie library', '*.imovielibrary'),
    named('a Photos library', '*.photoslibrary'),
    named('an Aperture library', '*.aplibrary'),
  ],
  'https://github.com/TheAcharya/MarkersExtractor': [
    named('a Final Cut Pro XML bundle', '*.fcpxmld'),
  ],
  'https://en.wikipedia.org/wiki/Package_(OS_X)': [
    named('a Final Cut Pro camera archive', '*.fcarch'),
  ],
  'https://motion.skydocu.com/en/create-finalcutpro-templates/about-template-files-and-media-save-locations/':
    [
      holds('a Motion template', '*.motn', 'small.png'),
      holds('a Motion template', '*.moti', 'small.png'),
      holds('a Motion template', '*.moef', 'small.png'),
      holds('a Motion template', '*.motr', 'small.png'),
    ],
  'https://invario.org/?p=567': [holds('an Avid project', '*.avp', '*.avb')],
  'https://isaact.micro.blog/2024/06/12/on-renaming-avid.html': [
    named("Avid's media store", 'Avid MediaFiles'),
    named("Avid's media store", 'OMFI MediaFiles'),
  ],
  'https://lf.townsendweb.net/frequently-asked-questions/?include_category=davinci-resolve': [
    named('a DaVinci Resolve archive', '*.dra'),
  ],
  'https://github.com/samuelgursky/davinci-resolve-mcp/issues/169': [
    holds('a DaVinci Resolve library', 'Resolve Projects/Users'),
    both('a DaVinci Resolve library', 'Resolve Projects', 'Users'),
  ],
  'https://github.com/Tomshiii/ahk/blob/HEAD/Streamdeck%20AHK/backupProj.ahk': [
    named("Premiere Pro's recordings", 'Adobe Premiere Pro Captured *'),
    named("Premiere Pro's template media", 'Motion Graphics Template Media'),
  ],
  'https://github.com/sixty-north/python-camtasia/blob/HEAD/src/camtasia/project.py': [
    named('a Camtasia project', '*.cmproj'),
  ],
  'https://eduardooroz.co/location-of-lightroom-catalog/': [
    named("a Lightroom catalog's previews", '*.lrdata'),
  ],
  'https://www.arnoldfoto.no/section532270_381024.html': [
    serving(named("a Lightroom catalog's data", '*.lrcat-data')),
  ],
  'https://github.com/Geektoolkit/Dynaframe3/issues/71': [
    named('a Lightroom library', '*.lrlibrary'),
  ],
  'https://support.captureone.com/hc/en-us/community/posts/360014802397-What-is-a-cocatalogue-file':
    [
      holds('a Capture One session', '*.cosessiondb'),
      holds('a Capture One catalog', '*.cocatalogdb'),
    ],
  'https://support.captureone.com/hc/en-us/articles/360002862137-Session-sidecar-files-explained-What-s-inside-the-CaptureOne-folder':
    [both("Capture One's adjustments", 'CaptureOne', 'Settings*')],

  // Cards of cameras and sound recorders: the card's root, and the folders copied off it
  'https://github.com/germz92/LumDIT/blob/HEAD/lumdit/core/cardlayout.py': [
    holds('a Sony camera card', 'PRIVATE/M4ROOT'),
    holds('a Sony camera card', 'PRIVATE/XDROOT'),
    holds('a Sony camera card', 'M4ROOT/MEDIAPRO.XML'),
    holds('a Sony camera card', 'MEDIAPRO.XML'),
    holds('a Sony camera card', 'AVF_INFO', 'DCIM'),
    named('a Sony camera card', 'M4ROOT'),
    named('a Sony camera card', 'XDROOT'),
    named('a Sony camera card', 'MP_ROOT'),
    holds('an AVCHD camera card', 'PRIVATE/AVCHD'),
    both('an AVCHD camera card', 'AVCHD', 'BDMV'),
    holds('a Canon camera card', 'CONTENTS/CLIPS0??'),
    both('a Canon camera card', 'CONTENTS', 'CLIPS0??'),
    holds('a Canon camera card', 'XFVC', 'DCIM'),
    named('a Canon camera card', 'XFVC'),
  ],
  'https://github.com/germz92/LumDIT/blob/HEAD/tests/test_cardlayout.py': [
    holds('a Canon camera card', 'CRM/REEL_*'),
    both('a Canon camera card', 'CRM', 'REEL_*'),
    holds("a Zoom recorder's project", '*.hprj'),
  ],
  'https://github.com/owenpkent/offloader/blob/HEAD/src/offloader/volumes.py': [
    holds('a Sony camera card', 'XDROOT/Clip'),
    holds('a Panasonic camera card', 'PRIVATE/PANA_GRP'),
    named('a Panasonic camera card', 'PANA_GRP'),
  ],
  'https://github.com/adobe/XMP-Toolkit-SDK/tree/HEAD/XMPFiles/source/FileHandlers': [
    holds('a Sony camera card', 'BPAV/CLPR'),
    named('a Sony camera card', 'BPAV'),
    holds('a Sony camera card', 'PROAV/CLPR'),
    holds('a Sony camera card', 'DISCMETA.XML'),
    holds('a Sony camera card', 'VIDEO/HVR'),
    holds('a Panasonic P2 card', 'CONTENTS/CLIP', 'CONTENTS/VIDEO/*.MXF'),
    both('a Panasonic P2 card', 'CONTENTS', 'CLIP', 'VIDEO/*.MXF'),
    holds('an AVCHD camera card', 'BDMV/INDEX.BDM'),
  ],
  'https://manualsdump.com/en/manuals/jvc-gz-ms100/210470/31': [
    holds('a camera card', 'DCIM', 'MISC'),
    holds('a camera card', 'DCIM', 'PRIVATE'),
    named('a camera card', 'DCIM'),
    both('a camera card', 'SD_VIDEO', 'PRG???'),
  ],
  'https://docs.red.com/955-0004_v50/REDCINE-XProOperationGuide/Content/4_LoadOrganize/R3D_Structure.htm':
    [named('a RED magazine', '*.RDM'), named('a RED clip', '*.RDC')],
  'https://github.com/seb26/lib-post-interchange/tree/e6ff8026c768/samples/ALE': [
    holds('an ARRI camera reel', '*_AVID.ale', '????C???_*'),
    holds('an ARRI camera reel', '*_AVID.ale', '?_????C???_*'),
  ],
  'https://www.easymanua.ls/arri/alexa/manual?p=105': [
    holds('an ARRI camera reel', '*_FCP.xml', '????C???_*'),
  ],
  'https://www.easymanua.ls/zoom/handy-recorder-h8/manual?p=7': [
    holds("a Zoom recorder's project", '*.h8prj'),
  ],
  'https://sourceforge.net/p/mutrack/wiki/ZoomR16/': [
    holds("a Zoom recorder's project", 'PRJDATA.ZDT'),
  ],

  // Deliveries
  'https://github.com/ascmitc/mhl': [holds('footage with its checksum history', 'ascmhl')],
  'https://github.com/LibraryOfCongress/bagit-python': [holds('a BagIt bag', 'bagit.txt')],
  'https://github.com/Ymagis/ClairMeta/blob/HEAD/clairmeta/dcp.py': [
    holds('a digital cinema package', 'ASSETMAP'),
    holds('a digital cinema or IMF package', 'ASSETMAP.xml'),
  ],
  'https://github.com/MediaArea/MediaInfoLib/tree/HEAD/Source/MediaInfo': [
    holds('a DVD', 'VIDEO_TS/*.IFO'),
    named('a DVD', 'VIDEO_TS'),
    holds('a Blu-ray disc', 'BDMV/index.bdmv'),
    named('a Blu-ray or AVCHD recording', 'BDMV'),
  ],

  // Photogrammetry and scientific stores
  'https://github.com/UTokyo-FieldPhenomics-Lab/EasyIDP/tree/v2.0/easyidp': [
    serving(both("a Metashape project's data", '*.files', 'project.zip')),
    holds("a Pix4D project's data", '1_initial/params'),
  ],
  'https://github.com/alicevision/meshroom-manual/blob/HEAD/source/feature-documentation/gui/start.rst':
    [named("a Meshroom project's data", 'MeshroomCache')],
  'https://support.capturingreality.com/hc/en-us/articles/4410038296210-Files-stored-by-RealityCapture':
    [
      beside("a RealityCapture project's data", '.rcproj'),
      beside("a RealityScan project's data", '.rsproj'),
    ],
  'https://forums.autodesk.com/t5/recap-forum/types-of-the-files-in-rcp-folder-diff-llt-rcc-etc/td-p/8309968':
    [beside("a ReCap project's data", '.rcp', ' Support')],
  'https://github.com/colmap/colmap/blob/HEAD/doc/tutorial.rst': [
    holds('a COLMAP project', 'sparse/*/cameras.*'),
    holds('a COLMAP project', 'sparse/*/points3D.*'),
    holds('a COLMAP model', 'points3D.bin', 'cameras.bin'),
  ],
  'https://github.com/colmap/colmap/blob/HEAD/doc/format.rst': [
    holds('a COLMAP model', 'points3D.txt', 'cameras.txt'),
  ],
  'https://github.com/OpenDroneMap/docs/blob/HEAD/source/outputs.rst': [
    holds('an OpenDroneMap project', 'odm_georeferencing'),
  ],
  'https://github.com/potree/PotreeConverter': [
    holds('a Potree point cloud', 'octree.bin', 'hierarchy.bin'),
  ],
  'https://github.com/CesiumGS/3d-tiles-samples': [holds('a 3D Tiles tileset', 'tileset.json')],
  'https://github.com/zarr-developers/zarr-specs/tree/HEAD/docs': [
    named('a Zarr store', '*.zarr'),
    holds('a Zarr store', 'zarr.json'),
    holds('a Zarr store', '.zarray'),
    holds('a Zarr store', '.zgroup'),
  ],
  'https://github.com/constantinpape/z5/blob/HEAD/src/python/module/z5py/file.py': [
    named('an N5 store', '*.n5'),
  ],
  'https://pydicom.github.io/pydicom/2.4/auto_examples/input_output/plot_read_dicom_directory.html':
    [holds('a DICOM file set', 'DICOMDIR')],
  'https://github.com/bids-standard/bids-specification/blob/HEAD/src/common-principles.md': [
    holds('a BIDS dataset', 'dataset_description.json'),
  ],
  'https://gdal.org/drivers/vector/openfilegdb.html': [named('an Esri geodatabase', '*.gdb')],
  'https://github.com/OpenFOAM/OpenFOAM-6/tree/HEAD/tutorials/incompressible/icoFoam/cavity': [
    holds('an OpenFOAM case', 'system/controlDict'),
  ],
  'https://manpages.debian.org/trixie/adios2-scripts/bp4dbg.1.en.html': [
    both('an ADIOS store', '*.bp', 'md.idx'),
  ],
  'https://github.com/isi-nmr/brukerapi-python/blob/HEAD/brukerapi/folders.py': [
    holds('a Bruker study', 'subject', '*/acqp'),
    holds('a Bruker scan', 'acqp'),
  ],

  // Expanded assets and baked caches
  'https://help.autodesk.com/cloudhelp/2015/ENU/FBX-Developer-Help/files/GUID-6766AFC0-4F25-4436-A5EE-BCDAFC6CB583.htm':
    [serving(named("an FBX file's media", '*.fbm'))],
  'https://help.autodesk.com/cloudhelp/2022/ENU/Maya-CharEffEnvBuild/files/GUID-C80DB235-CC4B-4E80-994E-3D9604021C63.htm':
    [named("a Maya scene's XGen data", 'xgen')],
  'https://github.com/sideeffects/SideFXLabs/tree/65b392c17f51/otls/axis_align.hda': [
    holds('an expanded Houdini asset', 'Sections.list'),
  ],
  'https://github.com/blender/blender/blob/HEAD/scripts/templates_toml/blender_manifest.toml': [
    holds('a Blender extension', 'blender_manifest.toml'),
  ],
  'https://github.com/state-of-the-art/BlendNet/blob/HEAD/BlendNet/blend_file.py': [
    holds("a Blender scene's baked fluid", 'config/config_*.uni'),
  ],
  'https://github.com/blender/blender/tree/HEAD/source/blender/blenkernel/intern': [
    holds('a bake of Geometry Nodes', 'blobs', 'meta/*.json'),
    holds('a bake of Geometry Nodes', 'bdata', 'meta/*.json'),
    holds("a Blender scene's baked simulation", '*_??????_??.bphys'),
    holds("a Blender scene's baked ocean", 'disp_????.exr'),
    holds("a Blender scene's baked fluid", 'fluidsurface_*.bobj.gz'),
  ],
  'https://github.com/rlguy/Blender-FLIP-Fluids/blob/HEAD/src/addon/operators/cache_operators.py': [
    serving(named('a FLIP Fluids cache', '*_flip_fluid_cache')),
  ],
  'https://github.com/imageworks/OpenColorIO-Configs': [
    // A shot may keep a config of its own beside its scenes.
    { ...holds('an OpenColorIO config', 'config.ocio', 'luts'), general: 'code' },
  ],
  'https://github.com/unified-font-object/ufo-spec/blob/HEAD/versions/ufo3/index.md': [
    named('a UFO font', '*.ufo'),
  ],

  // macOS bundles and documents
  'https://fileinfo.com/help/macos_package': [
    named('a macOS program', '*.app'),
    named('a rich text document', '*.rtfd'),
    named('a Keynote presentation', '*.key'),
    named('a Pages document', '*.pages'),
    named('a Numbers spreadsheet', '*.numbers'),
  ],
  'https://github.com/miyako/4d-plugin-packages': [
    named('a macOS bundle', '*.bundle'),
    named('a macOS framework', '*.framework'),
    named('a macOS plug-in', '*.plugin'),
  ],
  'https://github.com/tuist/XcodeProj/blob/HEAD/Sources/XcodeProj/Project/Xcode.swift': [
    named('an Xcode project', '*.xcodeproj'),
    named('an Xcode workspace', '*.xcworkspace'),
    named('an Xcode framework', '*.xcframework'),
    named('an Xcode asset catalog', '*.xcassets'),
    named('a SceneKit asset catalog', '*.scnassets'),
    named('a macOS icon set', '*.iconset'),
  ],
  'https://github.com/yonaskolb/XcodeGen/blob/HEAD/Sources/ProjectSpec/FileType.swift': [
    named('a Reality Composer project', '*.rcproject'),
    named('a Core ML model', '*.mlpackage'),
  ],

  // Code packages and repositories
  'https://github.com/AcademySoftwareFoundation/rez/blob/HEAD/docs/source/package_definition.rst': [
    code('a rez package', 'package.py'),
  ],
  'https://github.com/pypa/packaging.python.org/blob/HEAD/source/tutorials/packaging-projects.rst':
    [code('a Python package', '__init__.py')],
  'https://github.com/github/gitignore/blob/HEAD/Global/VirtualEnv.gitignore': [
    code('a Python environment', 'pyvenv.cfg'),
  ],
  'https://github.com/bbatsov/projectile/blob/HEAD/projectile.el': [
    code('a JavaScript package', 'package.json'),
    code('a Python project', 'pyproject.toml'),
    code('a Rust package', 'Cargo.toml'),
    code('a Go module', 'go.mod'),
    code('a Swift package', 'Package.swift'),
    code('a Maven project', 'pom.xml'),
    code('a CMake project', 'CMakeLists.txt'),
    code('a Visual Studio solution', '*.sln'),
    code('a Visual Studio solution', '*.slnx'),
    repository('a git repository', '.git'),
    repository('a Mercurial repository', '.hg'),
    repository('a Subversion working copy', '.svn'),
    repository('a Bazaar branch', '.bzr'),
    repository('a Jujutsu repository', '.jj'),
    repository('a Fossil checkout', '.fslckout'),
  ],
  'https://github.com/SRombauts/UEPlasticPlugin': [
    repository('a Plastic SCM workspace', '.plastic'),
  ],
};

/** The folders that a program owns. A row with both `named` and `holds` needs both. */
export const UNIT_TABLE: readonly UnitRow[] = Object.entries(SIGNS_BY_SOURCE).flatMap(
  ([source, signs]) => signs.map((sign) => ({ ...sign, source })),
);
