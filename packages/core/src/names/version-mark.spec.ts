import { versionLockName, nextVersionName, readVersionMark } from './version-mark';

it.each([
  ['Crab_v003.blend', [], 'Crab_v004.blend'],
  ['Crab_v003.blend', ['crab_V12.BLEND', 'Crab_v0007.blend'], 'Crab_v013.blend'],
  ['Crab_v3.blend', ['Crab_V4.blend'], 'Crab_v5.blend'],
  ['Crab_V03.blend', [], 'Crab_V04.blend'],
  ['Crab_v999.blend', [], 'Crab_v1000.blend'],
  ['Crab_v003.blend', ['Crab_v009.hip', 'Crab_Rig_v009.blend'], 'Crab_v004.blend'],
  ['Crab.blend', [], 'Crab_v001.blend'],
  ['Crab.blend', ['Crab v02.blend'], 'Crab v03.blend'],
  ['Crab_v1.2.nk', ['Crab_v2.nk'], 'Crab_v2.1.nk'],
  ['Crab_v001_Anna.ma', ['Crab_v002_Anna.ma'], 'Crab_v003_Anna.ma'],
  ['Crab.0007.ma', ['Crab.0009.ma'], 'Crab.0010.ma'],
  ['Engine_V8.blend', ['Engine_V6.blend'], 'Engine_V8_v001.blend'],
  ['Car_v001_V8.blend', ['Car_v002_V8.blend'], 'Car_v003_V8.blend'],
  ['Boat_U1.blend', ['Boat_U1_v001.blend'], 'Boat_U1_v002.blend'],
  ['头骨v01.blend', [], '头骨v02.blend'],
  ['Caf\u00e9_v01.hip', ['Cafe\u0301_v04.hip'], 'Caf\u00e9_v05.hip'],
  ['Fog_v004.1001.exr', ['Fog_v006.1050.exr'], 'Fog_v007.1001.exr'],
  ['Crab_v003 (1).blend', ['Crab_v003.blend'], 'Crab_v004.blend'],
  ['Crab_v003.blend', ['Crab_v005.blend1'], 'Crab_v006.blend'],
  ['Crab_v003.blend', ['.Crab_v005.blend.icloud'], 'Crab_v006.blend'],
  ['Crab_v003.blend', ["Crab_v005 (PC's conflicted copy 2026-09-11).blend"], 'Crab_v006.blend'],
  ['Crab_v003.blend', [versionLockName('Crab_v004.blend')], 'Crab_v005.blend'],
])('after %s, beside %j, comes %s', (name, others, next) => {
  expect(nextVersionName(name, [name, ...others])).toBe(next);
});

it('refuses a name whose next would not read as a version', () => {
  expect(() => nextVersionName('Crab.9999.ma', [])).toThrow('End its name in a version');
});

it.each(['Engine_V8.hip', 'Skin_u1_v2.png', 'Env2.hip', 'Mav3.hip', 'Crab_v2k.png'])(
  '%s has no version',
  (name) => expect(readVersionMark(name).numbers).toEqual([]),
);

it('has one claim for every spelling of a version', () => {
  expect(versionLockName('crab V04.BLEND')).toBe(versionLockName('Crab_v004.blend'));
  expect(versionLockName('Crab_v005.blend')).not.toBe(versionLockName('Crab_v004.blend'));
});
