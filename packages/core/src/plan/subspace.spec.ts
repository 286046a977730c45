import { dirname, join } from 'node:path';
import { apply, classic, findingsOf, lean, profile, snapshot } from '../../testing';
import { readOmoospace } from '../model/omoospace';
import { routeOf } from '../queries/route-of-path';
import { planSubspaces } from './subspace';

const add = async (root, request) => apply(planSubspaces(await readOmoospace(root), request));
const film = () =>
  classic(
    [
      'FilmA/Subspace.yml',
      'FilmA/Production/SQ010/Subspace.yml',
      'FilmA/SQ020_Fog.hip',
      'Plain/A.ma',
    ].map((path) => `SourceFiles/${path}`),
  );

it.each([
  ['heart valve', undefined, 'HeartValve', 'HeartValve'],
  ['shot 10', 'FilmA', 'FilmA/Shot10', 'FilmA_Shot10'],
  ['SH_010', 'film a > SQ010', 'FilmA/Production/SQ010/SH010', 'FilmA_SQ010_SH010'],
  ['SH010', 'FilmA/SQ020', 'FilmA/SQ020_SH010', 'FilmA_SQ020_SH010'],
  ['SQ020', 'FilmA', 'FilmA/SQ020', 'FilmA_SQ020'],
  ['FilmA_SQ030', 'FilmA', 'FilmA/SQ030', 'FilmA_SQ030'],
  ['FilmA_SQ030', undefined, 'FilmA/SQ030', 'FilmA_SQ030'],
  ['Void_Sparks', 'FilmA', 'FilmA/Void_Sparks', 'Void_FilmA_Sparks'],
  ['头骨', undefined, 'TouGu', 'TouGu'],
])('"%s" under %s is the folder %s', async (name, parent, folder, route) => {
  const root = film();
  const [marker, ...others] = await add(root, { names: [name], parent });
  expect([marker, others]).toEqual([`SourceFiles/${folder}/Subspace.yml`, []]);
  expect(routeOf(join(root, dirname(marker))).join('_')).toBe(route);
  expect(await findingsOf(root)).toEqual([]);
});

it.each([
  [['SH0010..SH0040'], 10, ['SH0010', 'SH0020', 'SH0030', 'SH0040']],
  [['SH0010..0035', 'Title'], 10, ['SH0010', 'SH0020', 'SH0030', 'Title']],
  [['ep8..ep10'], undefined, ['Ep8', 'Ep9', 'Ep10']],
])('expands %j by %s', async (names, step, folders) => {
  expect(await add(classic(), { names, step })).toEqual(
    folders.map((folder) => `SourceFiles/${folder}/Subspace.yml`),
  );
});

it('nests a name within another of the same request', async () => {
  expect(await add(classic(), { names: ['FilmA', 'FilmA_SQ010'] })).toEqual([
    'SourceFiles/FilmA/Subspace.yml',
    'SourceFiles/FilmA_SQ010/Subspace.yml',
  ]);
});

it('needs no marker in lean, and keeps Chinese', async () => {
  expect(await add(lean('Subspaces/Short/'), { names: ['头骨'], parent: 'Short' })).toEqual([
    'Subspaces/Short/头骨/.gitkeep',
    'Omoospace.yml',
  ]);
});

it.each([
  [{ names: ['FilmA'] }, 'The subspace FilmA already exists, at SourceFiles/FilmA.'],
  [{ names: ['FilmA'], parent: 'FilmA' }, 'already exists'],
  [
    { names: ['New', 'SQ010'], parent: 'FilmA' },
    'already exists, at SourceFiles/FilmA/Production/SQ010',
  ],
  [{ names: ['sq020'], parent: 'FilmA' }, 'differs only in case'],
  [{ names: ['Plain'] }, 'SourceFiles/Plain already exists, and is no subspace. To make it one'],
  [{ names: ['B', 'b'] }, 'asked for twice'],
  [{ names: ['B', 'v001'] }, 'leaves no name'],
  [{ names: ['007'] }, 'leaves no name'],
  [{ names: ['010..020'] }, 'leaves no name'],
  [{ names: ['Backups'] }, "a tool's own folder"],
  [{ names: ['../B'] }, 'is a path'],
  [{ names: ['B'], parent: 'FlimA' }, 'Did you mean FilmA?'],
  [{ names: ['B'], parent: 'SQ010' }, 'Did you mean FilmA_SQ010?'],
  [{ names: ['B'], parent: '../FilmA' }, 'outside the omoospace'],
  [{ names: ['B'], parent: '007' }, 'no subspace "007"'],
  [{ names: ['SH20..SH10'] }, 'ends before it starts'],
  [{ names: ['SH10..SQ20'] }, 'differ in more than their number'],
  [{ names: ['A..B'] }, 'needs a number'],
  [{ names: ['SH1..SH9'], step: 0 }, 'cannot step by 0'],
  [{ names: ['SH1..SH99999999'] }, 'OMOOSPACE_MAX_RANGE'],
])('refuses %j, and writes nothing', async (request, message) => {
  const root = film();
  const before = snapshot(root);
  await expect(add(root, request)).rejects.toThrow(message);
  expect(snapshot(root)).toEqual(before);
});

it('does not guess the layout of a broken profile', async () => {
  await expect(add(classic(profile('brief: [')), { names: ['A'] })).rejects.toThrow(
    'Omoospace.yml:1:',
  );
});

describe('of the kind profile', () => {
  const describeAs = (root, request) => add(root, { kind: 'profile', ...request });

  it.each([
    ['SQ020', 'FilmA', 'FilmA/SQ020.Subspace.yml'],
    ['Fog', 'FilmA_SQ020', 'FilmA/SQ020_Fog.Subspace.yml'],
    ['A', undefined, 'A.Subspace.yml'],
  ])('describes %s under %s in %s', async (name, parent, path) => {
    const root = film();
    expect(await describeAs(root, { names: [name], parent, description: '1.10' })).toEqual([
      `SourceFiles/${path}`,
    ]);
    expect(snapshot(root)[`SourceFiles/${path}`]).toBe(`name: ${name}\ndescription: "1.10"\n`);
    expect(await findingsOf(root)).toEqual([]);
  });

  it.each(['A/Subspace.yml', 'A.Subspace.yml'])(
    'updates %s, and keeps the rest of it',
    async (path) => {
      const root = classic({ [`SourceFiles/${path}`]: '# Mine\nname: Old\nstatus: wip\n' });
      await expect(describeAs(root, { names: ['A'] })).rejects.toThrow('already has the profile');
      expect(await describeAs(root, { names: ['A'], title: 'New', description: 'B' })).toEqual([
        `SourceFiles/${path}`,
      ]);
      expect(snapshot(root)[`SourceFiles/${path}`]).toBe(
        '# Mine\nname: New\nstatus: wip\ndescription: B\n',
      );
    },
  );

  it('describes a lean folder from within', async () => {
    expect(await describeAs(lean('Subspaces/A/'), { names: ['A'] })).toEqual([
      'Subspaces/A/Subspace.yml',
    ]);
  });
});

it.each([
  [['Work/EP01', 'Work/EP02'], 'Work/EP03'],
  [['Work/EP01', 'Work/EP02', 'Old/EP09'], 'EP03'],
  [['Work/SQ01', 'Work/SQ02'], 'EP03'],
])('beside %j, EP03 is the folder %s', async (siblings, folder) => {
  const root = classic(siblings.map((path) => `SourceFiles/${path}/Subspace.yml`));
  expect(await add(root, { names: ['EP03'] })).toEqual([`SourceFiles/${folder}/Subspace.yml`]);
});
