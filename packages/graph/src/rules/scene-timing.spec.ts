import { classic } from '@omoospace/core/testing';
import { blender, describeWith } from '@omoospace/formats/testing/blender';
import { linksIn } from '../../testing';

const nuke = (knobs) => ({ 'SourceFiles/SH0010/Comp_v002.nk': `Root {\n${knobs}\n}\n` });
const maya = (unit, range) => ({
  'SourceFiles/SH0010/Anim.ma': `//Maya ASCII 2024 scene\ncurrentUnit -l centimeter -a degree -t ${unit};\ncreateNode script -n "sceneConfigurationScriptNode";\n\tsetAttr ".b" -type "string" "playbackOptions ${range} -ast 1 -aet 2000 ";\n`,
});
const usd = (metadata) => ({
  'SourceFiles/SH0010_Layout.usda': `#usda 1.0\n(\n${metadata}\n)\ndef "A" { double endTimeCode = 7 }\n`,
});
const RANGE = 'first: 1001\nlast: 1048\nrate: 23.976';

async function said(shot, ...scenes) {
  const { findings } = await linksIn(classic({ 'SourceFiles/SH0010/Subspace.yml': shot }, scenes));
  return findings.map(
    ({ severity, rule, message }) => `${severity} ${rule}: ${message.replace(/\. Change.*/, '')}`,
  );
}

it.each([
  [RANGE, nuke(' first_frame 1001\n last_frame 1048\n fps 23.98')],
  [RANGE, maya('23.976fps', '-min 1001 -max 1048')],
  [RANGE, usd('')],
  ['frames: 48', usd('startTimeCode = 101\nendTimeCode = 148\ntimeCodesPerSecond = 30')],
  ['name: No length', nuke('')],
  [
    RANGE,
    [
      nuke(''),
      {
        'SourceFiles/SH0010/Comp_v003.nk':
          'Root {\n first_frame 1001\n last_frame 1048\n fps 23.976\n}\n',
      },
    ],
  ],
])('passes a scene that fits %j, or says nothing (%#)', async (shot, scene) => {
  expect(await said(shot, scene)).toEqual([]);
});

it.each([
  [
    RANGE,
    nuke(' first_frame 1011\n last_frame 1058\n fps 23.976'),
    'runs from frame 1011 to 1058, and its shot SH0010 from 1001 to 1048',
  ],
  [
    RANGE,
    maya('film', '-min 1001 -max 1048'),
    'plays 24 frames a second, and its shot SH0010 plays 23.976',
  ],
  [
    'frames: 48',
    usd('startTimeCode = 1\nendTimeCode = 50'),
    'has 50 frames, and its shot SH0010 has 48',
  ],
])('warns of a scene that does not fit %j (%#)', async (shot, scene, message) => {
  expect(await said(shot, scene)).toEqual([`warning scene-timing: It ${message}`]);
});

describeWith('blender')('a scene that Blender saved', () => {
  it('has its range and its rate read', async () => {
    const root = classic({ 'SourceFiles/SH0010/Subspace.yml': RANGE });
    blender(
      `for name, last, fps, base in [('Right', 1048, 24, 1.001), ('Fast', 1048, 25, 1), ('Short', 1040, 24, 1.001)]:
    fresh('%s/SourceFiles/SH0010/%s.blend' % (args, name))
    scene = bpy.context.scene
    scene.frame_end, scene.frame_start, scene.render.fps, scene.render.fps_base = last, 1001, fps, base
    bpy.ops.wm.save_mainfile()`,
      root,
    );
    const { findings } = await linksIn(root);
    expect(findings.map(({ path, message }) => `${path} ${message}`)).toEqual([
      expect.stringMatching(/Fast.blend It plays 25 frames/),
      expect.stringMatching(/Short.blend It runs from frame 1001 to 1040/),
    ]);
  });
});
