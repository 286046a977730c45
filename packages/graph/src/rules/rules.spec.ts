import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { LINK_RULE_IDS } from '@omoospace/core/check';
import { classic, folderWith, frames, LFS_POINTER, profile, put } from '@omoospace/core/testing';
import {
  blendOf,
  blendWith,
  fbxOf,
  hipOf,
  image,
  renders,
  SCENES,
} from '@omoospace/formats/testing';
import { foundIn, linksIn, told } from '../../testing';
import { LINK_RULES } from '.';

const SHOT = 'SourceFiles/Shot.blend';
const SKY = 'Contents/Images/Sky.png';
const shot = (...paths) => ({ [SHOT]: blendWith(...paths) });

it('each is known to the settings, and has a section in the docs', () => {
  const docs = readFileSync(join(__dirname, '../../../../docs/links.md'), 'utf8');
  expect(LINK_RULES.map(({ id }) => id)).toEqual(LINK_RULE_IDS);
  for (const { id, severity, isOptIn } of LINK_RULES)
    expect(docs).toMatch(new RegExp(`\\| \`${id}\` +\\| ${isOptIn ? 'off' : severity} `));
});

describe.each(Object.keys(SCENES))('in a .%s', (kind) => {
  const path = `SourceFiles/Shot.${kind}`;
  const scene = { [path]: SCENES[kind](['../Contents/Images/天 & 空.png']) };

  it('a link that holds is found', async () => {
    expect(await told(classic(scene, 'Contents/Images/天 & 空.png'))).toEqual([
      'found Contents/Images/天 & 空.png',
    ]);
  });

  const hasOwnSearch = /^(c4d|max)$/.test(kind);

  if (hasOwnSearch)
    it('a file that is not found may be on a search path', async () => {
      expect(await told(classic(scene))).toEqual(['unknown Contents/Images/天 & 空.png']);
    });
  else
    it('a file that has moved is missing, with its new place', async () => {
      expect((await linksIn(classic(scene, 'Contents/Maps/天 & 空.png'))).findings).toMatchObject([
        {
          rule: 'link-missing',
          severity: 'error',
          path,
          message: expect.stringContaining(
            `${kind === 'usdz' ? '' : 'probably '}Contents/Maps/天 & 空.png`,
          ),
        },
      ]);
    });
});

describe('link-missing', () => {
  const messageFor = async (...entries) => (await linksIn(classic(entries))).findings[0].message;

  it('never guesses between two places', async () => {
    expect(await messageFor(shot('//Sky.png'), SKY, 'References/Sky.png')).toContain(
      '2 files have that name',
    );
  });

  it('knows a file whose name was tidied, and a sequence', async () => {
    expect(await messageFor(shot('//blue sky.png'), 'Contents/BlueSky.png')).toContain(
      'probably Contents/BlueSky.png',
    );
    const script = { 'SourceFiles/A.nk': SCENES.nk(['Fog.%04d.exr']) };
    expect(await messageFor(script, frames('Contents/Fog.#.exr', 1, 3))).toContain(
      'probably Contents/Fog.%04d.exr',
    );
  });

  it.each([
    ['blend', blendOf([image('//Fog.0001.exr', { source: 2 })]), 'Fog.0007.exr', 'Fog.exr'],
    [
      'blend',
      blendOf([image('//Wall.<UDIM>.png', { source: 6 })]),
      'Wall.1012.png',
      'Wall.2012.png',
    ],
    ['blend', blendOf([image('//Wall_<UVTILE>.png', { source: 6 })]), 'Wall_u1_v2.png', 'Wall.png'],
    ['nk', SCENES.nk(['Fog.####.exr']), 'Fog.10001.exr', 'Fog.001.exr'],
    ['nk', SCENES.nk(['%V/Fog.%d.exr']), 'left/Fog.7.exr', 'left/Fog.007.exr'],
    [
      'ma',
      SCENES.ma(['A_1001.png']).replace('// End', '\tsetAttr ".uvt" 3;\n// End'),
      'A_1002.png',
      'A_.png',
    ],
    ['hip', SCENES.hip(['$HIPNAME.$F4.bgeo.sc']), 'Shot.0012.bgeo.sc', 'Other.0012.bgeo.sc'],
    ['mlt', SCENES.mlt(['Stills/.all.png']), 'Stills/Any.png', 'Stills/Any.jpg'],
    ['nk', SCENES.nk(['Take #2.mov']), 'Take #2.mov', 'Take.mov'],
  ])(
    'takes any member of a set in a .%s for all of it (%#)',
    async (kind, content, member, other) => {
      const scene = { [`SourceFiles/Shot.${kind}`]: content };
      expect(await foundIn(classic(scene, `SourceFiles/${member}`))).toEqual([]);
      expect(await foundIn(classic(scene, `SourceFiles/${other}`))).toEqual([
        `link-missing SourceFiles/Shot.${kind}`,
      ]);
    },
  );

  it('spares an output', async () => {
    const scene = { [SHOT]: blendOf([renders('//../Contents/Renders/A_')]) };
    expect(await foundIn(classic(scene))).toEqual([]);
  });

  it('takes a broken symbolic link for no file', async () => {
    expect(
      await foundIn(classic(shot('//A.png'), { 'SourceFiles/A.png': { link: 'Gone' } })),
    ).toEqual([`link-missing ${SHOT}`]);
  });

  it.each([
    ['nk', '[value Read1.file].exr'],
    ['nk', '[getenv SHOW]/A.exr'],
    ['ma', '$JOB/A.png'],
    ['ma', 'maps/<attr:name>.png'],
    ['hip', '`chs("a")`.obj'],
  ])('never calls a path of a .%s missing that it cannot settle: %s', async (kind, path) => {
    expect(await told(classic({ [`SourceFiles/A.${kind}`]: SCENES[kind]([path]) }))).toEqual([
      'unknown',
    ]);
  });

  it("starts from Maya's project, and tries what Maya tries", async () => {
    const scene = SCENES.ma(['sourceimages/A.png', 'C:/old//sourceimages/a/B.png', 'gone/C.png']);
    const files = [
      'workspace.mel',
      'sourceimages/A.png',
      'sourceimages/a/B.png',
      'sourceimages/C.png',
    ];
    const root = folderWith({ 'scenes/deep/A.ma': scene }, files);
    expect(await told(root)).toEqual(files.slice(1).map((path) => `found ${path}`));
  });

  it('leaves to a search path what nothing here accounts for', async () => {
    const layer =
      '#usda 1.0\n(subLayers = [@library/Chair.abc@, @Contents/Set.abc@, @Contents/Gone.abc@])';
    expect(await told(classic({ 'SourceFiles/A.usda': layer }, 'Contents/Set.abc'))).toEqual([
      'unknown SourceFiles/library/Chair.abc',
      'unknown Contents/Set.abc',
      'missing Contents/Gone.abc',
      'link-missing',
    ]);
  });
});

it('one text leads to its own place from each folder and in each format', async () => {
  const scenes = ['A/Shot.blend', 'B/Shot.blend', 'A/Deep/Shot.blend'].map((path) => ({
    [`SourceFiles/${path}`]: blendWith('//../Sky.png'),
  }));
  const others = { 'Contents/A.obj': 'mtllib A.<UDIM>.png', 'Contents/B.mtl': 'bump A.<UDIM>.png' };
  expect(
    (await told(classic(scenes, others, 'SourceFiles/Sky.png', 'Contents/A.1001.png'))).slice(0, 5),
  ).toEqual([
    'missing Contents/A.<UDIM>.png',
    'found Contents/A.<UDIM>.png',
    'missing SourceFiles/A/Sky.png',
    'found SourceFiles/Sky.png',
    'found SourceFiles/Sky.png',
  ]);
});

describe('link-case', () => {
  it.each([
    ['//../contents/Images/Sky.png', SKY, 'Contents has "C" on the disk, and "c" in the link'],
    ['//../Contents/Images/sky.PNG', SKY, 'Sky.png has "S" on the disk, and "s" in the link'],
    [
      '//Cafe\u0301.png',
      'SourceFiles/Caf\u00e9.png',
      'is U+00E9 on the disk, and U+0065 U+0301 in the link',
    ],
    [
      '//\u304c/A.png',
      'SourceFiles/\u304b\u3099/A.png',
      'is U+304B U+3099 on the disk, and U+304C in the link',
    ],
    ['//wall.<UDIM>.png', 'SourceFiles/Wall.1001.png', 'has "W" on the disk'],
  ])('finds %s', async (path, file, difference) => {
    const { findings } = await linksIn(classic(shot(path), file));
    expect(findings[0].message).toContain(difference);
    expect(findings).toMatchObject([
      { rule: 'link-case', severity: 'error', message: expect.stringContaining(file) },
    ]);
  });
});

describe('link-absolute', () => {
  it('finds a path that holds on this machine', async () => {
    const root = classic(SKY);
    expect(await told(put(root, shot(`${root}/${SKY}`)))).toEqual([
      `found ${SKY}`,
      'link-absolute',
    ]);
  });

  it.each([
    ['Windows', (root) => `D:\\work\\${basename(root)}\\Contents\\Images\\Sky.png`, 'run "nx g'],
    [
      'a share',
      () => `\\\\nas\\shows\\Film\\Contents\\Images\\Sky.png`,
      '--from=//nas/shows/Film --to=.',
    ],
    ['a Mac', () => `/Users/artist/Film/${SKY}`, '--from=/Users/artist/Film --to=.'],
  ])('leaves the omoospace as %s spells it to link-missing', async (_, spell, advice) => {
    const root = classic(SKY);
    expect(await told(put(root, shot(spell(root))))).toEqual([`missing ${SKY}`, 'link-missing']);
    expect((await linksIn(root)).findings[0].message).toContain(advice);
  });

  it("fails a relative path that starts from another machine's folder", async () => {
    const script =
      'Root {\n project_directory D:/Film/Contents\n}\nRead {\n file Images/Sky.png\n}\n';
    expect(await told(classic(SKY, { 'SourceFiles/A.nk': script }))).toEqual([
      `missing ${SKY}`,
      'link-missing',
    ]);
  });

  it("takes what the program falls back on before another machine's path", async () => {
    const scene = { 'SourceFiles/A.ma': SCENES.ma([`D:/Film/${SKY}`]) };
    const root = classic(SKY, scene, 'workspace.mel', 'sourceimages/Sky.png');
    expect((await told(root))[0]).toBe('found sourceimages/Sky.png');
  });

  it("calls a file missing that another machine's path would find in the omoospace", async () => {
    const root = classic(profile('name: MyFilm'), shot('D:\\work\\MyFilm\\Contents\\Gone.png'));
    expect(await told(root)).toEqual(['missing Contents/Gone.png', 'link-missing']);
  });

  it('spares an absolute twin, until it is all that holds', async () => {
    const root = classic(SKY);
    const model = (relative) =>
      fbxOf([
        [
          'Objects',
          undefined,
          ['Video', 'a', ['Filename', `${root}/${SKY}`], ['RelativeFilename', relative]],
        ],
      ]);
    expect(await foundIn(put(root, { 'Contents/A.fbx': model('Images/Sky.png') }))).toEqual([]);
    expect(await foundIn(put(root, { 'Contents/A.fbx': model('Old/Sky.png') }))).toEqual([
      'link-absolute Contents/A.fbx',
    ]);
  });

  it('spares what the profile settles, and checks it', async () => {
    const settings = profile(
      'links:\n  variables: { JOB: ., MAPS: "P:/Images" }\n  roots: { "P:/": Contents }',
    );
    const nodes = [
      '$JOB/Contents/Images/Sky.png',
      '${MAPS}/Sky.png',
      'p:/Images/Sky.png',
      '$JOB/Gone.png',
    ];
    const scene = hipOf(nodes.map((file, index) => [`obj/a${index}`, 'file', { file }]));
    expect(await told(classic(settings, SKY, { 'SourceFiles/A.hip': scene }))).toEqual([
      ...Array(3).fill(`found ${SKY}`),
      'missing Gone.png',
      'link-missing',
    ]);
  });
});

describe('link-outside', () => {
  it('tells a file that is outside from one that is gone, and from one on another machine', async () => {
    const library = folderWith('A.png');
    const root = classic(
      shot(
        `${library}/A.png`,
        `//../../${basename(library)}/Gone.png`,
        'W:\\A.png',
        '/no/such/share/A.png',
      ),
    );
    expect(await told(root)).toEqual([
      `outside ${library}/A.png`,
      `missing ../${basename(library)}/Gone.png`,
      'missing W:/A.png',
      'missing /no/such/share/A.png',
      ...Array(3).fill('link-missing'),
      'link-outside',
    ]);
  });

  it('spares a library and a main folder that are linked in, and no other folder', async () => {
    const library = folderWith('A.png');
    const contents = folderWith('B.png');
    const other = folderWith('C.png');
    const links = {
      'ExternalData/Kit': { link: library },
      Contents: { link: contents },
      'SourceFiles/Maps': { link: other },
    };
    const root = folderWith(
      'Omoospace.yml',
      links,
      shot('//../ExternalData/Kit/A.png', '//../Contents/B.png', '//Maps/C.png'),
    );
    expect(await told(root)).toEqual([
      'found ExternalData/Kit/A.png',
      'found Contents/B.png',
      'outside SourceFiles/Maps/C.png',
      'link-outside',
    ]);
  });

  it("spares Blender's default output, and no other", async () => {
    expect(await foundIn(classic({ [SHOT]: blendOf([renders('/tmp/')]) }))).toEqual([]);
    expect(await foundIn(classic({ [SHOT]: blendOf([renders('//../../Out/')]) }))).toEqual([
      `link-outside ${SHOT}`,
    ]);
  });
});

describe('link-unreadable', () => {
  it('gives one finding for each bad scene, and goes on', async () => {
    const scenes = {
      'SourceFiles/A.blend': '',
      'SourceFiles/B.blend': LFS_POINTER,
      'SourceFiles/.C.blend.icloud': '',
    };
    const { findings, scenes: read } = await linksIn(
      classic(scenes, shot('//Gone.png', '//A.blend')),
    );
    expect(findings.map(({ rule, severity }) => `${rule} ${severity}`)).toEqual([
      ...Array(3).fill('link-unreadable error'),
      'link-missing error',
    ]);
    expect(read[0].unreadable).toContain('It is empty');
  });

  it.each(['A.blend.nextcloud', 'A.blend.owncloud', 'A.blend.rsls', 'A.blend.cloudf'])(
    'fails a scene that is only the placeholder %s',
    async (name) => {
      expect((await linksIn(classic(`SourceFiles/${name}`))).findings).toMatchObject([
        {
          path: 'SourceFiles/A.blend',
          severity: 'error',
          message: expect.stringContaining('cloud'),
        },
      ]);
    },
  );

  it('gives one warning for a circle of libraries, however long', async () => {
    const ring = Array.from({ length: 300 }, (_, index) => [
      `SourceFiles/L${index}.blend`,
      blendWith(`//L${(index + 1) % 300}.blend`),
    ]);
    expect(
      (await linksIn(classic(Object.fromEntries(ring), shot('//L7.blend')))).findings,
    ).toMatchObject([
      {
        severity: 'warning',
        path: 'SourceFiles/L0.blend',
        message: expect.stringContaining('circle'),
      },
    ]);
  });

  it('takes two ways to one library for no circle', async () => {
    const libraries = {
      'SourceFiles/A.blend': blendWith('//B.blend'),
      'SourceFiles/B.blend': blendWith(),
    };
    expect(await foundIn(classic(libraries, shot('//A.blend', '//B.blend')))).toEqual([]);
  });
});
