import { hipOf, readingOf, storedIn } from '../../../testing';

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
