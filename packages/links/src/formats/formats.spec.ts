import { gzipSync } from 'node:zlib';
import { aepOf, crateOf, fbxOf, glbOf, hipOf, readingOf, storedIn } from '../../testing';

const { raw } = String;

it('Maya: references, and file attributes by the type of their node', async () => {
  const scene = raw`//Maya ASCII 2024 scene
file -rdi 1 -ns "a" -op "v=0;" -typ "mayaAscii" "scenes/Rig.ma";
file -rdi 2 -ns "b" "scenes/Nested.ma";
file -r -ns "a" -op "v=0;p=17" -typ "mayaAscii"
		 "scenes/Rig.ma{1}";
requires maya "2024";
createNode camera -n "persp";
	setAttr ".imn" -type "string" "persp.a";
createNode imagePlane -n "plane";
	setAttr ".imn" -type "string" "C:\\Plates\\A.jpg";
createNode file -n "long";
	setAttr -l on ".ftn" -type "string" (
		"sourceimages/a"
		+ "/B.png");
createNode script -n "note";
	setAttr ".b" -type "string" "createNode file; setAttr \".ftn\" -type \"string\" \"no/No.png\";";
createNode SomePlugIn -n "other";
	setAttr ".path" -type "string" "cache/A.vdb";
createNode reference -n "aRN";
	setAttr ".fn[0]" -type "string" "old/Rig.ma";
`;
  expect(await storedIn('ma', scene)).toEqual([
    'scenes/Rig.ma{1} = scenes/Rig.ma',
    raw`C:\Plates\A.jpg = C:/Plates/A.jpg`,
    'sourceimages/a/B.png',
    '?cache/A.vdb',
  ]);
});

it.each([
  ['1252', 'e9', 'é'],
  ['936', 'ccecbfd5', '天空'],
  ['932', '955c8e86', '表紙'],
])('Maya: the codeset %s', async (codeset, hex, name) => {
  const [before, after] = `//Maya ASCII\n//Codeset: ${codeset}\nfile -r "|.ma";\n`.split('|');
  const scene = Buffer.concat([Buffer.from(before), Buffer.from(hex, 'hex'), Buffer.from(after)]);
  expect(await storedIn('ma', scene)).toEqual([`${name}.ma`]);
});

it('Nuke: reads, writes, groups, and nothing that only looks like them', async () => {
  const script = raw`#! nuke -nx
#write_info Write1 file:"no.exr"
define_window_layout_xml {<a file no.xml>}
Root {
 name /old/A.nk
 proxy true
}
Group {
 name Group1
}
 Read { file a_####.exr }
 Read {
  file "\[file dirname \[value root.name]]/b c.%04d.exr 1-20"
  label "file no.exr"
  proxy {p/b.exr}
 }
end_group
StickyNote {
 label {Read {
 file no.exr }}
}
Read {
 file off.exr
 disable true
}
Camera3 {
 read_from_file true
 file cam.abc
}
Write {
 file out/a.%V.mov
}
`;
  expect(await storedIn('nk', script)).toEqual([
    'a_####.exr',
    '[file dirname [value root.name]]/b c.%04d.exr 1-20 = ./b c.%04d.exr',
    '?p/b.exr',
    '?off.exr',
    'cam.abc',
    '>out/a.%V.mov',
  ]);
});

it.each([
  ['hip', false],
  ['hiplc', true],
])('Houdini: the parameters of a .%s that name files', async (extension, isIndie) => {
  const nodes = [
    ['obj/a/file1', 'file', { filemode: 'read', file: '$HIP/geo/A b.$F4.bgeo.sc' }],
    ['obj/a/stock', 'file', { file: 'default.bgeo' }],
    ['obj/a/off', 'file', { file: '$HIP/Off.obj' }, 'bypass on'],
    ['obj/a/saver', 'file', { filemode: 'write', file: '$HIP/Saved.obj' }],
    ['obj/a/sim', 'filecache', { loadfromdisk: 'on', file: '$HIP/$HIPNAME.$OS.vdb' }],
    ['obj/a/later', 'filecache', { loadfromdisk: 'off', file: '$HIP/Later.vdb' }],
    [
      'mat/skin',
      'principledshader::2.0',
      {
        basecolor_texture: '$JOB/A.png',
        rough_useTexture: 'off',
        rough_texture: '$HIP/B.png',
        sss_texture: 'opdef:.?C.png',
      },
    ],
    ['stage', 'lopnet', { rendergallerysource: '$HIP/galleries/rendergallery.db' }],
    [
      'out/mantra1',
      'ifd',
      {
        vm_picture: '$HIP/render/A.$F4.exr',
        soho_diskfile: '$HIP/mantra.ifd',
        camera: '/obj/cam1',
      },
    ],
  ];
  expect(await storedIn(extension, hipOf(nodes, { isIndie }))).toEqual([
    '$HIP/geo/A b.$F4.bgeo.sc = ./geo/A b.$F4.bgeo.sc',
    '?$HIP/Off.obj = ./Off.obj',
    '>$HIP/Saved.obj = ./Saved.obj',
    '$HIP/$HIPNAME.$OS.vdb = ./$HIPNAME.sim.vdb',
    '>$HIP/Later.vdb = ./Later.vdb',
    '$JOB/A.png',
    '?$HIP/B.png = ./B.png',
    '>$HIP/render/A.$F4.exr = ./render/A.$F4.exr',
  ]);
});

it('Houdini: digital assets, and the path that a File Cache builds', async () => {
  const cache = (name, more) => [
    `obj/a/${name}`,
    'filecache::2.0',
    {
      loadfromdisk: 'on',
      filemethod: 'constructed',
      basedir: '$HIP/geo',
      basename: '$OS',
      filetype: '.vdb',
      version: '2',
      ...more,
    },
  ];
  const nodes = [
    cache('sim', { enableversion: 'on', timedependent: 'on' }),
    cache('still'),
    cache('own', { cachename: 'Other.vdb' }),
  ];
  const libraries = ['$HIP/hda/Rock.hda', '$HFS/houdini/otls/OPlibSop.hda', 'Embedded'];
  expect(await storedIn('hip', hipOf(nodes, { libraries }))).toEqual([
    '?$HIP/hda/Rock.hda = ./hda/Rock.hda',
    '$HIP/geo/$OS/v2/${OS}_v2.$F4.vdb = ./geo/sim/v2/sim_v2.$F4.vdb',
    '$HIP/geo/$OS/$OS.vdb = ./geo/still/still.vdb',
    '$HIP/geo = ./geo',
  ]);
});

it.each([
  ['export', { export: '../..', out_ropnet: '/out', output1_path: './output1' }, []],
  ['attribfrommap', { use_file: 'vol', filename: '$HIP/A.png' }, []],
  ['attribfrommap', { use_file: 'on', filename: '$HIP/A.png' }, ['./A.png']],
  ['geo', { RS_objprop_proxy_enable: 'off', RS_objprop_proxy_file: '$HIP/A.rs' }, []],
  ['geo', { RS_objprop_proxy_enable: 'on', RS_objprop_proxy_file: '$HIP/A.rs' }, ['./A.rs']],
  ['stagemanager', { reffilepath4: '$HIP/A.usd' }, ['./A.usd']],
  ['dopio', { loadfromdisk: 'off', file: '$HIP/A.vdb' }, ['>./A.vdb']],
  ['dopio', { loadfromdisk: 'on', file: '$HIP/A.vdb' }, ['./A.vdb']],
  ['textoutput', { filepath: '$HIP/A.txt' }, ['>./A.txt']],
])('Houdini: a %s with %j', async (type, parameters, links) => {
  const stored = await storedIn('hip', hipOf([['obj/a', type, parameters]]));
  expect(stored.map((link) => link.replace(/\$HIP.* = /, ''))).toEqual(links);
});

it('Houdini: an Indie scene that ends after the archive of an asset is cut off', async () => {
  const whole = hipOf([], { isIndie: true });
  const { flaw } = await readingOf('hiplc', whole.subarray(0, whole.indexOf('for bend')));
  expect(flaw.message).toContain('cut off');
});

it('USD: asset paths, and no comment or string', async () => {
  const layer = `#usda 1.0
(
    "It's from @no.usda@ {"
    doc = """ @no.usda@ " """
    subLayers = [@./A.usda@, @@@./B@2x.usda@@@]
)
# @no.usda@
def "A" (
    assetInfo = { asset identifier = @./Self.usda@ }
    delete references = @./Gone.usda@</A>
    prepend payload = [@./C.usdz[inner.usda]@</C>]
    clips = { string templateAssetPath = "./Clip.###.usda" }
) {
    string empty = ""
    asset none = @@
    asset shader = @OmniPBR.mdl@
    asset chosen = @\`"./\${SHOT}.usda"\`@
}
`;
  expect(await storedIn('usd', layer)).toEqual([
    './A.usda',
    './B@2x.usda',
    '?./Self.usda',
    '?./Gone.usda',
    './C.usdz[inner.usda] = ./C.usdz',
    './Clip.###.usda',
    '?OmniPBR.mdl',
    '`"./${SHOT}.usda"` = ./${SHOT}.usda',
  ]);
});

it.each([
  ['asset a = "./A.png" (doc = "./No.png")', ['./A.png']],
  ['asset[] a = ["./A.png", @./B.png@] (doc = "./No.png")', ['./A.png', './B.png']],
  ['asset a.timeSamples = { 1: None, 2: \'./A.png\' }\nstring b = "./No.png"', ['./A.png']],
  ['asset[] a = edit [append "./A.png"]', ['./A.png']],
  ['asset a = None (doc = "./No.png")\nstring asset = "./No.png"', []],
  ['asset assetInfo = @./A.png@\nasset inputs:delete = @./B.png@', ['./A.png', './B.png']],
  ['asset a = @./A.usdz[B.usda]:SDF_FORMAT_ARGS:a=b@', [expect.stringMatching(/ = \.\/A\.usdz$/)]],
  ['string "templateAssetPath" = """./A.#.usda"""', ['./A.#.usda']],
  [String.raw`string templateAssetPath = "./It\'s\xe5\xa4\xa9.#.usda"`, ["./It's天.#.usda"]],
  ['string templateAssetPath = "./No.usda"', []],
])('USD: %s', async (text, links) => {
  expect(await storedIn('usda', `#usda 1.0\ndef "A" {\n${text}\n}\n`)).toEqual(links);
});

it('USD: a crate with samples that start with None, and with the edit of an array', async () => {
  const crate = crateOf({ samples: [undefined, './A.png'], appended: ['./B.png'] }, 14);
  expect(await storedIn('usdc', crate)).toEqual(['./A.png', './B.png']);
});

it('USD: a crate, by the types of its values', async () => {
  const crate = crateOf({
    sublayers: ['./A.usd'],
    references: ['./B.usd', './C.usd'],
    assets: ['./天.png'],
    texts: ['./No.png'],
  });
  expect([await storedIn('usd', crate), (await readingOf('usd', crate)).format]).toEqual([
    ['./A.usd', './B.usd', './C.usd', './天.png'],
    'usdc',
  ]);
});

it.each([
  ['gltf', (json) => json],
  ['glb', glbOf],
])('%s: buffers and images, less the inlined', async (extension, wrap) => {
  const json = JSON.stringify({
    buffers: [
      { uri: 'A%20b.bin' },
      { uri: `data:;base64,${'A'.repeat(600_000)}` },
      { byteLength: 4 },
    ],
    extras: { images: [{ uri: 'No.png' }] },
    images: [{ uri: '100%.png', extras: { uri: 'No.png' } }, { uri: '天.png' }],
  }).replace('天', raw`\u5929`);
  expect(await storedIn(extension, wrap(json))).toEqual([
    'A%20b.bin = A b.bin',
    '100%.png',
    '天.png',
  ]);
});

it('OBJ and MTL: options, spaces and comments', async () => {
  expect(
    await storedIn(
      'obj',
      '# mtllib No.mtl\nmtllib A.mtl B c.mtl\r\n  mtllib "D.mtl" # why\nmtllib\n',
    ),
  ).toEqual(['A.mtl', 'B c.mtl', 'D.mtl']);
  const materials =
    'map_Kd -o 0 0.5 -s 1 1 1 -clamp on 2 a.png  \nmap_aat on\nbump B.png -bm 0.5\nrefl -type sphere .\\C.png\nmap_Ks 传.png';
  expect(await storedIn('mtl', materials)).toEqual([
    '2 a.png',
    'B.png',
    '.\\C.png = ./C.png',
    '传.png',
  ]);
});

it('MTL: a name in the code page of a Chinese Windows', async () => {
  expect(await storedIn('mtl', Buffer.from('map_Kd \xcc\xec\xbf\xd5.png', 'latin1'))).toEqual([
    '天空.png',
  ]);
});

it('MaterialX: the nearest prefix, includes, and a bare <UDIM>', async () => {
  const document = `<materialx fileprefix="maps/"><xi:include href="B.mtlx"/>
    <!-- <input type="filename" value="No.png"/> -->
    <input value="A.<UDIM>.png" type="filename"/><input type="string" value="No.png"/>
    <nodegraph fileprefix="Oak_"><input type='filename' value='R&amp;D.png'/></nodegraph></materialx>`;
  expect((await readingOf('mtlx', document)).links).toMatchObject([
    { raw: 'B.mtlx' },
    { raw: 'A.<UDIM>.png', bases: ['maps/'] },
    { raw: 'R&D.png', path: 'Oak_R&D.png' },
  ]);
});

it('Collada: images and other documents, and no id', async () => {
  const model = `<COLLADA><image><init_from>
      file:///C:/A%20b.png
    </init_from></image><image><init_from><ref><![CDATA[B&.png]]></ref></init_from></image>
    <surface><init_from>an-id</init_from></surface><instance_node url="#own"/><instance_node url="Set.dae#Tree"/></COLLADA>`;
  expect(await storedIn('dae', model)).toEqual([
    'file:///C:/A%20b.png = C:/A b.png',
    'B&.png',
    'Set.dae#Tree = Set.dae',
  ]);
});

it.each([7400, 7700])('binary FBX %i: each file once, less the embedded', async (version) => {
  const names = (name) => [
    ['FileName', `W:/${name}`],
    ['RelativeFilename', name],
  ];
  const objects = [
    ['Texture', 'a', ...names('A.png')],
    ['Texture', 'b', ...names('B.png')],
    ['Video', 'a', ...names('A.png'), ['Content', Buffer.alloc(0)]],
    ['Video', 'b', ...names('B.png'), ['Content', Buffer.from('PNG')]],
  ];
  const model = fbxOf(
    [
      ['Objects', undefined, ...objects],
      ['Takes', undefined, ['Take', 'a', ['FileName', 'A.tak']]],
    ],
    version,
  );
  expect((await readingOf('fbx', model)).links).toMatchObject([
    { raw: 'A.png', others: ['W:/A.png'] },
  ]);
});

it('ASCII FBX: the same', async () => {
  const model = `; Video: {
Objects:  {
	Video: 1, "Video::{a", "Clip" {
		Properties70:  {
			P: "Path", "KString", "XRefUrl", "", "W:/A.png"
		}
		Filename: "W:/A.png"
		RelativeFilename: "maps\\A.png"
	}
	Video: 2, "Video::b", "Clip" {
		RelativeFilename: "B.png"
		Content: , 
			"UE5H"
	}
	Texture: 3, "Texture::c", "" {
		FileName: "W:/C.png"
		RelativeFilename: ""
	}
}
Takes:  {
	Take: "a" {
		FileName: "A.tak"
	}
}`;
  expect(await storedIn('fbx', model)).toEqual(['maps\\A.png = maps/A.png', 'W:/C.png']);
});

it('OTIO: files and sequences, and no metadata', async () => {
  const sequence = {
    frame_zero_padding: 4,
    name_prefix: 'A.',
    name_suffix: '.exr',
    target_url_base: 'file://localhost/p',
  };
  const timeline = {
    a: { target_url: 'file://nas/share/A.mov' },
    b: sequence,
    c: { target_url: null },
    metadata: { target_url: 'No.mov' },
  };
  expect(await storedIn('otio', JSON.stringify(timeline))).toEqual([
    'file://nas/share/A.mov = //nas/share/A.mov',
    'file://localhost/p = /p/A.####.exr',
  ]);
});

it("FCPXML: assets of both ages, and no effect's template", async () => {
  const document = `<fcpxml><asset src="./A.mov"/><asset><media-rep src="file:///B%C3%A9.mov"/><media-rep kind="proxy-media" src="P.mov"/></asset><effect src="No.moti"/></fcpxml>`;
  expect(await storedIn('fcpxml', document)).toEqual([
    './A.mov',
    'file:///B%C3%A9.mov = /Bé.mov',
    '?P.mov',
  ]);
});

it('Kdenlive: clips, proxies, speeds, wipes and titles, and no colour', async () => {
  const service = (properties, tag = 'producer') =>
    `<${tag}>${Object.entries(properties)
      .map(([name, text]) => `<property name="${name}">${text}</property>`)
      .join('')}</${tag}>`;
  const services = [
    service({ resource: '0xff0000ff', mlt_service: 'color' }),
    service({ resource: '&lt;producer&gt;' }),
    service({ resource: '0.5:A.mov', warp_resource: 'A.mov' }),
    service(
      { resource: 'proxy/1.mkv', 'kdenlive:proxy': 'proxy/1.mkv', 'kdenlive:originalurl': 'B.mov' },
      'chain',
    ),
    service({ resource: 'C.%04d.png?begin=1001' }),
    service({ resource: '%luma01.pgm', luma: 'Wipe.png' }, 'transition'),
    service({ 'av.file': 'Look.cube' }, 'filter'),
    service({ xmldata: '&lt;item>&lt;content url="Logo &amp;amp; Co.png"/>&lt;/item>' }),
  ];
  expect(await storedIn('kdenlive', `<mlt>${services.join('\n')}</mlt>`)).toEqual([
    '0.5:A.mov = A.mov',
    '?proxy/1.mkv',
    'B.mov',
    'C.%04d.png?begin=1001 = C.%04d.png',
    'Wipe.png',
    'Look.cube',
    'Logo & Co.png',
  ]);
});

it('REAPER: each kind of quote, and outputs', async () => {
  const sources = ['"A b.wav" 1', `'12" mix.wav'`, 'C.wav'].map(
    (value) => `<SOURCE WAVE\nFILE ${value}\n>\n`,
  );
  const project = `<REAPER_PROJECT 0.1\nRECORD_PATH "Media" ""\nRENDER_FILE ""\n<NOTES\n|FILE "No.wav"\n>\n${sources.join('')}>\n`;
  expect(await storedIn('rpp', project)).toEqual(['>Media', 'A b.wav', '12" mix.wav', 'C.wav']);
});

it('Premiere Pro: media, and no cache or title', async () => {
  const project = raw`<PremiereData><Media ObjectURef="1"/>
    <Media><RelativePath>..\A.mov</RelativePath><FilePath>D:\A.mov</FilePath><ActualMediaFilePath>D:\A.mov</ActualMediaFilePath></Media>
    <Media><FilePath>1196574294</FilePath></Media><AudioStream><PeakFilePath>C:\No.pek</PeakFilePath></AudioStream></PremiereData>`;
  for (const bytes of [project, gzipSync(project)])
    expect((await readingOf('prproj', bytes)).links).toMatchObject([
      { raw: '..\\A.mov', others: ['D:/A.mov'] },
    ]);
});

it.each([
  [raw`..\R&amp;amp;D.mov`, '../R&D.mov'],
  [raw`..\..\D:\R&amp;amp;D.mov`, 'D:/R&D.mov'],
])('Premiere Pro: %s means %s', async (relative, path) => {
  const media = raw`<RelativePath>${relative}</RelativePath><FilePath>D:\R&amp;D.mov</FilePath>`;
  const { links } = await readingOf(
    'prproj',
    `<PremiereData><Media>${media}</Media></PremiereData>`,
  );
  expect(links).toMatchObject([{ path }]);
});

it('Premiere Pro: numbered stills, each relative path, and no rendered preview', async () => {
  const project = raw`<PremiereData>
    <Media><VideoStream ObjectRef="7"/><RelativePath>.\New\A1.png</RelativePath><RelativePath>.\Old\A1.png</RelativePath></Media>
    <Media><VideoStream ObjectRef="8"/><RelativePath>.\B1.png</RelativePath></Media>
    <Media><FilePath>D:\Previews\Cut.PRV\Rendered - 1.mpeg</FilePath></Media>
    <VideoStream ObjectID="7"><IsNumberedStills>true</IsNumberedStills></VideoStream></PremiereData>`;
  const { links } = await readingOf('prproj', project);
  expect(links.map(({ path, others, shape }) => [path, others, shape])).toEqual([
    ['./New/A1.png', ['./Old/A1.png'], 'numbered'],
    ['./B1.png', undefined, undefined],
  ]);
});

it('After Effects CS6: a path of Windows is read, and any other form is no pass', async () => {
  const projectWith = (path) => aepOf([[Buffer.from(`\x01\0\0\tMooV\0\0\0\0\x09\0\\${path}\0`)]]);
  expect(await storedIn('aep', projectWith(raw`C:\A.mov`))).toEqual([raw`C:\A.mov = C:/A.mov`]);
  expect((await readingOf('aep', projectWith('Macintosh HD'))).flaw.message).toContain('before');
});

it('MTL: a map of another machine may lie beside the file', async () => {
  const { links } = await readingOf('mtl', 'map_Kd C:\\Maps\\A.png\nmap_Ks Maps/B.png\n');
  expect(links.map(({ others }) => others)).toEqual([['A.png'], undefined]);
});

it('After Effects: footage that moves with the project, sequences and outputs', async () => {
  const alias = (fullpath, more) => ({
    fullpath,
    ascendcount_base: 2,
    ascendcount_target: 2,
    ...more,
  });
  const project = aepOf(
    [
      [alias('D:\\Film\\Plates\\A.mov')],
      [alias('/Film/Plates/B', { target_is_folder: true, ascendcount_target: 3 }), 'B.', '.exr'],
      [alias('/Film/C', { target_is_folder: true }), '.png'],
    ],
    [
      [{ fullpath: 'E:\\Out.mov', ascendcount_base: 0 }],
      [
        alias('/Film/Comps', {
          ascendcount_base: 1,
          ascendcount_target: 1,
          target_is_folder: true,
        }),
        'Lossless',
        'Out.avi',
      ],
    ],
  );
  expect(await storedIn('aep', project)).toEqual([
    'D:\\Film\\Plates\\A.mov = ../Plates/A.mov',
    '/Film/Plates/B = ../Plates/B/B.<frame>.exr',
    '/Film/C = ../C/<frame>.png',
    '>E:\\Out.mov = E:/Out.mov',
    '>/Film/Comps = ./Out.avi',
  ]);
});
