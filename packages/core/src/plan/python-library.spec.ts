import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { apply, classic, findingsOf, folderWith, lean, profile } from '../../testing';
import { realDisk } from '../disk/disk';
import { readOmoospace } from '../model/omoospace';
import { readConfig } from '../scan/config';
import { planCreator } from './creator';
import { planMissingNxIgnore } from './nx-ignore';
import { planProcesses } from './process';
import { planSubspaces } from './subspace';
import { planWork } from './work';
import { planWorkspace } from './workspace';

const ZH = 'Omoospace.zh.yml';
const config = (root) => readConfig(realDisk, root);
const textOf = (root, name) => readFileSync(join(root, name), 'utf8');

describe('a profile that is named for its language', () => {
  it.each([ZH, 'Omoospace.en.yml'])('%s is lean, and no source or finding', async (name) => {
    const root = folderWith({ [name]: '' }, 'Contents/', 'SourceFiles/', 'Crab.blend');
    const { model } = await readOmoospace(root);
    expect(model.layout.name).toBe('lean');
    expect(model.sources.map(({ entry }) => entry.path)).not.toContain(name);
    expect(await findingsOf(root)).toEqual([]);
  });

  it('is edited in Chinese, also while it is empty', () => {
    const root = folderWith({ [ZH]: '' }, 'Contents/');
    expect(apply(planCreator(config(root), { name: '甲', email: 'a@example.com' }))).toEqual([ZH]);
    expect(textOf(root, ZH)).toBe('主创列表:\n  甲:\n    邮箱: a@example.com\n');
  });

  it('keeps its language when its spelling is mended', async () => {
    expect(await findingsOf(folderWith({ 'omoospace.ZH.yaml': '' }, 'Contents/'))).toMatchObject([
      { rule: 'profile-name', fix: { to: ZH } },
    ]);
  });

  it('is reported beside another, and shown to Nx in an older .nxignore', async () => {
    const files = { 'A/Omoospace.yml': '', [`A/${ZH}`]: '', 'A/.nxignore': '*\n' };
    const root = folderWith(files, 'A/Contents/');
    expect(await findingsOf(join(root, 'A'))).toMatchObject([{ rule: 'profile-name', path: ZH }]);
    apply({ root, actions: planMissingNxIgnore(realDisk, root, 'A', false), notes: [] });
    expect(textOf(root, 'A/.nxignore')).toContain('.[Zz][Hh].');
    expect(planMissingNxIgnore(realDisk, root, 'A', false)).toEqual([]);
  });
});

describe('a .gitkeep among lean sources', () => {
  it('is ignored in a new omoospace', () => {
    const root = folderWith();
    apply(planWorkspace(realDisk, root, { name: 'Film', layout: 'lean' }));
    expect(config(join(root, 'Film')).profile.ignore).toEqual(['.*', '*/.*']);
  });

  it.each([planSubspaces, planProcesses])(
    'is ignored by the first plan that leaves one',
    async (plan) => {
      const root = folderWith({ [ZH]: '忽略列表: Old\n' }, 'Contents/', 'Subspaces/');
      apply(plan(await readOmoospace(root), { names: ['A'] }));
      expect(textOf(root, ZH)).toBe('忽略列表:\n  - Old\n  - .*\n  - "*/.*"\n');
      expect(apply(plan(await readOmoospace(root), { names: ['B'] }))).not.toContain(ZH);
    },
  );
});

describe('what the library 0.1 would erase', () => {
  const held = profile('creators: [{ name: A, email: a@example.com }]');

  it.each([
    [planCreator, { name: 'B' }, ['B has no email']],
    [planCreator, { name: 'B', email: 'a@example.com' }, ['B has the email of A']],
    [planCreator, { name: 'A', role: 'Owner' }, []],
    [planWork, { name: 'W', items: ['Models/*.fbx'] }, ['Models/*.fbx is a glob']],
    [planWork, { name: 'W', items: ['Models/Heart.fbx'] }, []],
  ])('gets a remark, case %#', (plan: typeof planCreator, request, remarks) => {
    const { notes } = plan(config(classic(held, 'Contents/Models/Heart.fbx')), request);
    expect(notes).toEqual(remarks.map((remark) => expect.stringContaining(remark)));
  });

  it('gets none in the lean layout', () => {
    expect(planCreator(config(lean()), { name: 'B' }).notes).toEqual([]);
  });
});

it('gives a classic work its list, also with no item', () => {
  const root = classic();
  apply(planWork(config(root), { name: 'W' }));
  expect(textOf(root, 'Omoospace.yml')).toBe('works:\n  - name: W\n    items: []\n');
});

it('makes a subspace where the ignore list is shared through an alias', async () => {
  const root = lean(profile('old: &old [Old]\nignore: *old\n'));
  expect(apply(planSubspaces(await readOmoospace(root), { names: ['A'] }))).toEqual([
    'Subspaces/A/.gitkeep',
  ]);
});
