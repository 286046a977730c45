import {
  classic,
  expectRefusal,
  findingsOf,
  inSources,
  lean,
  snapshot,
} from '@omoospace/core/testing';
import { collect, movedIn, tagged, undo } from '../../testing';

const STRIPPED = {
  'Heart.blend': 'Heart.blend',
  'Heart_v002.blend': 'Heart_v002.blend',
  'Heart_Valve_v001.blend': 'Valve_v001.blend',
  'Heart_Valve_v001.blend1': 'Valve_v001.blend1',
  'Heart_Aux.blend': 'Heart_Aux.blend',
  'Heart_Heart_Beat.blend': 'Heart_Heart_Beat.blend',
  'backup/Heart_Vein_bak1.hip': 'backup/Vein_bak1.hip',
};

it.each([false, true])(
  'collects the siblings on the route, with stripPrefix %s',
  async (stripPrefix) => {
    const root = classic(
      tagged(inSources(Object.keys(STRIPPED), 'Hearth.blend', '001-Modeling/Heart.zpr')),
    );
    const before = snapshot(root);
    await collect(root, 'heart', { stripPrefix });
    expect(movedIn(root, 'SourceFiles/')).toEqual(
      Object.fromEntries(
        Object.entries(STRIPPED).map(([old, short]) => [old, `Heart/${stripPrefix ? short : old}`]),
      ),
    );
    expect(snapshot(root)['SourceFiles/Heart/Subspace.yml']).toBe('name: heart\n');
    await undo(root);
    expect(snapshot(root)).toEqual(before);
  },
);

it("makes the subspace's profile its marker, and takes folders along", async () => {
  const root = classic(
    inSources('Film/Subspace.yml', 'Film/Heart_Valve/Subspace.yml'),
    { 'SourceFiles/Film/Heart.Subspace.yml': 'description: Beats\n' },
    tagged(inSources('Film/Film_Heart.hip', 'Film/Heart_Valve/Flap.hip')),
  );
  await collect(root, 'Heart', { parent: 'Film', stripPrefix: true });
  expect(movedIn(root, 'SourceFiles/Film/')).toEqual({
    'Film_Heart.hip': 'Heart/Heart.hip',
    'Heart_Valve/Flap.hip': 'Heart/Valve/Flap.hip',
  });
  expect([snapshot(root)['SourceFiles/Film/Heart/Subspace.yml'], await findingsOf(root)]).toEqual([
    'description: Beats\n',
    [],
  ]);
});

it('collects several, also into a folder that is there, and then has nothing to do', async () => {
  const root = lean(tagged('Subspaces/A/A.blend', 'Subspaces/A_X.blend', 'Subspaces/B.low.blend'));
  await collect(root, ['A', 'B']);
  expect(movedIn(root, 'Subspaces/')).toEqual({
    'A_X.blend': 'A/A_X.blend',
    'B.low.blend': 'B/B.low.blend',
  });
  expect(await collect(root, 'A')).toContain('Nothing needs to change.');
});

it("takes no version's folder for the subspace's own", async () => {
  const root = lean(tagged('Subspaces/A_v001/X.blend', 'Subspaces/A_Y.blend'));
  await collect(root, 'A');
  expect(Object.values(movedIn(root, 'Subspaces/'))).toEqual(['A/A_Y.blend', 'A/A_v001/X.blend']);
});

it.each([
  [
    'two names that would become one',
    ['Heart_Valve.hip', 'Heart/Valve.hip', 'Heart/Subspace.yml'],
    'is there',
  ],
  [
    'a marker that would change a route',
    ['Heart.hip', 'Heart/Other.hip'],
    'would get the route Heart_Other',
  ],
])('refuses %s', (_, files, message) => {
  const root = classic(inSources(files));
  return expectRefusal(root, () => collect(root, 'Heart', { stripPrefix: true }), message);
});
