import { fbxOf, glbOf, readingOf, storedIn } from '../../testing';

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

it('FBX: a cache of vertices, in both forms', async () => {
  const properties = [
    ['CacheFileName', 'KString', '', '', 'Crab_fpc/A.xml'],
    ['CacheAbsoluteFileName', 'KString', '', '', 'D:/Crab_fpc/A.xml'],
  ];
  const lines = properties.map((texts) => `P: "${texts.join('", "')}"`).join('\n');
  const records = ['Properties70', undefined, ...properties.map((texts) => ['P', texts])];
  for (const bytes of [
    `Objects: {\nCache: 1, "Cache::A", "" {\nProperties70: {\n${lines}\n}\n}\n}`,
    fbxOf([['Objects', undefined, ['Cache', 'A', records]]]),
  ])
    expect((await readingOf('fbx', bytes)).links).toMatchObject([
      { raw: 'Crab_fpc/A.xml', others: ['D:/Crab_fpc/A.xml', 'A.xml'] },
    ]);
});

it.each([
  ["a Blink kernel, which has REAPER's extension", 'rpp', '// Erode\nkernel Erode : A {\n};'],
  ['a part of one', 'rpp', '    HALF = 0.5f;\n'],
  [
    "Kdenlive's working copy of subtitles",
    'kdenlive',
    '<mlt><filter><property name="internal_added">237</property><property name="av.filename">/tmp/1654509160006.srt</property></filter></mlt>',
  ],
])('no link and no damage: %s', async (_, extension, text) => {
  expect(await storedIn(extension, text)).toEqual([]);
});

it('Maya: a texture that an edit of a reference sets, with its frames', async () => {
  const edit = (node, attribute, value) =>
    `\t\t2 "${node}" "${attribute}" ${JSON.stringify(value)}\n`;
  const scene = [
    '//Maya ASCII 2024 scene\ncreateNode reference -n "a";\n\tsetAttr ".ed" -type "dataReferenceEdits"\n',
    edit('a:file1', 'fileTextureName', raw` -type "string" "Maps\\A.1.png"`),
    edit('a:file1', 'useFrameExtension', ' 1'),
    edit('a:file2', 'fileTextureName', ' -type "string" "B.1.png"'),
    edit('a:file2', 'colorSpace', ' -type "string" "sRGB"'),
    ';\n',
  ];
  const { links } = await readingOf('ma', scene.join(''));
  expect(links.map(({ path, shape }) => [path, shape])).toEqual([
    ['Maps/A.1.png', 'numbered'],
    ['B.1.png', undefined],
  ]);
});
