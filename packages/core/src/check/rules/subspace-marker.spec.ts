import { classic, inSources, lean, testRule } from '../../../testing';

const marker = (folder) => ({ action: 'create-file', to: `SourceFiles/${folder}/Subspace.yml` });

testRule('subspace-marker', {
  valid: [
    [
      'a marked folder, and Void',
      () => classic(inSources('FilmA/Subspace.yml', 'FilmA/FilmA_Fog.hip', 'Void/Void_Fog.hip')),
    ],
    [
      'a folder whose files have other names',
      () => classic(inSources('Heart/Valve.blend', 'Crab/CrabCake.blend', 'Empty/')),
    ],
    [
      'one prefix among many',
      () => classic(inSources('Props/Props_Sheet.psd', 'Props/Cup.ma', 'Props/Hat.ma')),
    ],
    [
      'a process',
      () =>
        classic(
          inSources(
            'SH010/Subspace.yml',
            'SH010/Lighting/Lighting_v001.hip',
            'SH010/Comp/Comp_v001.nk',
          ),
        ),
    ],
    [
      'a folder that repeats its parent',
      () => classic(inSources('Heart/Subspace.yml', 'Heart/Heart/Heart.blend')),
    ],
    ['lean', () => lean('Subspaces/FilmA/FilmA_Fog.hip')],
  ],
  invalid: [
    [
      'prefixed files',
      () =>
        classic(inSources('FilmA/FilmA_Fog.hip', 'FilmA/Modeling/FilmA_Cup.ma', 'FilmA/README.md')),
      [{ path: 'SourceFiles/FilmA', severity: 'warning', fix: marker('FilmA') }],
    ],
    [
      'a whole route as the prefix',
      () => classic(inSources('FilmA/Subspace.yml', 'FilmA/SQ010/FilmA_SQ010_Fog.hip')),
      [{ message: 'FilmA_SQ010', fix: marker('FilmA/SQ010') }],
    ],
    [
      'an object that ends like a process',
      () => classic(inSources('Building/Building_v001.ma')),
      [{ fix: marker('Building') }],
    ],
    [
      'with no fix where a route would change',
      () => classic(inSources('FilmA/FilmA_Fog.hip', 'FilmA/Rain.hip')),
      [{ message: 'its other files' }],
    ],
  ],
});
