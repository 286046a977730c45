import { readFileName } from './file-name';

const ROLES = {
  autosave: [
    'A.blend1',
    'A.blend@',
    'A_autosave.blend',
    'A_bak1.hip',
    'A_recovered.hip',
    'A.nk.autosave',
    'A.nk.autosave3',
    'A.nk~',
    'A.c4d@20260807_100134',
    'A_AutoBackup01.max',
    'A_autosave_0.spp',
    'A auto-save 1.aep',
    'A自动保存 1.aep',
    'A-Recovered.psd',
    'A-autosave.kra',
    'A.rpp-bak',
    'A.bak',
    'A.psd.bak',
    'A (1).blend1',
  ],
  stray: [
    'A (1).blend',
    'A copy.psd',
    'A copy 2.psd',
    'A - Copy.ma',
    'A - Copy (2).ma',
    'Copy of A.ma',
    'A - 副本.ma',
    'A - Copia.ma',
    'A - копия.ma',
    "A (PC's conflicted copy 2026-09-11).hip",
    'A.sync-conflict-20260911-101500-ABCDEFG.hip',
    'A_PC_Jan-03-0901-2013_CaseConflict_1.hip',
  ],
  sidecar: ['A.png.meta', 'A.xmp'],
  work: ['A.blend', 'A.bgeo.sc', 'A.tar.gz', 'A.3ds', 'A'],
  profile: ['A.Subspace.yml', 'A.subspace.yaml'],
};

it.each(Object.entries(ROLES).flatMap(([role, names]) => names.map((name) => [name, role])))(
  '%s is A as %s',
  (name, role) => {
    expect(readFileName(name)).toMatchObject({ stem: 'A', role });
  },
);

it.each([
  ['README.md', 'fixed'],
  ['readme_old.txt', 'fixed'],
  ['LICENSE', 'fixed'],
  ['workspace.mel', 'fixed'],
  ['__init__.py', 'fixed'],
  ['A.0001.mb', 'increment'],
  ['LicensePlate.blend', 'work'],
  ['Icon_Autosave.png', 'work'],
  ['Photocopy.blend', 'work'],
  ['Copy.blend', 'work'],
])('%s is %s', (name, role) => {
  expect(readFileName(name).role).toBe(role);
});

it("takes a computer's name for a conflict only beside the original", () => {
  const name = 'A-DESKTOP-4F2KQ1.blend';
  expect(readFileName(name, (other) => other === 'A.blend')).toMatchObject({
    stem: 'A',
    role: 'stray',
  });
  expect(readFileName(name, () => false)).toMatchObject({ stem: 'A-DESKTOP-4F2KQ1', role: 'work' });
});
