// The two promises: what a release's docs show still works, and what it stored still opens.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { surfaceOf } from '../tools/released/surface.mjs';
import { Studio } from './studio';

describe.each(readdirSync(join(__dirname, 'released')))('release %s:', (version) => {
  const recorded = (name) => readFileSync(join(__dirname, 'released', version, name), 'utf8');
  const stored = JSON.parse(recorded('workspace.json'));
  const studio = new Studio(`released-${version}`);
  const rulesIn = (project) =>
    studio.json(`omoospace check ${project} --format=json`).findings.map(({ rule }) => rule);

  beforeAll(() => {
    studio.withPlugin();
    for (const [path, held] of Object.entries(stored))
      studio.write(path, held.base64 ? Buffer.from(held.base64, 'base64') : held);
  });

  it('each export, generator, option, command, flag, rule and field that its docs show is there', () => {
    const offered = new Set(surfaceOf(studio));
    const lines = recorded('surface.txt').trimEnd().split(/\r?\n/);
    expect(lines.filter((line) => !offered.has(line))).toEqual([]);
  });

  it.each([
    ['Film', 'classic'],
    ['Short', 'lean'],
  ])('the profile of %s opens whole', (project, layout) => {
    expect(studio.json(`omoospace profile ${project} --json`)).toMatchObject({
      layout,
      creators: [{ name: 'Studio', email: 'studio@example.com' }],
      softwares: [{ name: 'Blender', version: '4.2' }],
      works: [{ name: 'Poster' }],
    });
  });

  it('its baseline hides what it hid, and no more', () => {
    expect(studio.run('nx run Film:check')).toContain('The baseline hides 2 known findings');
    const fault = { 'Film/SourceFiles/new name.ma': '' };
    expect(studio.with(fault, () => rulesIn('Film'))).toEqual(['name-case']);
  });

  it('its installed plugin runs, with no new grant', () => {
    expect(rulesIn('Short')).toContain('steps/step');
  });

  it('its template ids lead to their folders', () => {
    expect(studio.run('omoospace path grades Cut').trim()).toBe(join(studio.root, 'Cut', 'Grades'));
  });

  it('its import is intact, and its ZIP imports again', () => {
    expect(studio.json('omoospace verify Short --json')).toMatchObject([
      { passed: true, files: 3 },
    ]);
    studio.run('nx g omoospace:import dist/Film/Crabs-1.0.0.zip --project=Film');
    expect(studio.json('omoospace verify Film --json')).toMatchObject([{ passed: true }]);
  });

  it.each(['zip', 'dir'])('its export as a %s counts as untouched', (format) => {
    const command = `omoospace export Film --format=${format}`;
    expect(studio.run(command)).toContain('which is unchanged');
    const more = { 'Film/Contents/Models/Rock.fbx': 'mesh' };
    expect(studio.with(more, () => studio.run(command))).toContain('Wrote');
  });

  if ('Reef/Omoospace.yml' in stored)
    it('its trash comes back, and so does the original of a relinked scene', () => {
      studio.run('omoospace undo --project=Reef');
      studio.run('omoospace undo --project=Reef');
      expect(studio.read('Reef/SourceFiles/Crab_v001.usda')).toBe('#usda 1.0\n# v001\n');
      expect(studio.read('Reef/SourceFiles/Edit.usda')).toContain('@./Crab_v002.usda@');
    });

  it('its journal undoes', () => {
    expect(studio.run('nx g omoospace:undo --project=Film')).toContain('Undid "import');
    studio.run('nx g omoospace:undo --project=Film');
    for (const path of ['SourceFiles/Sea/Crab_v001.blend', 'Contents/Renders/Sea_Crab.0004.exr'])
      expect(studio.read(`Film/${path}`)).toBe(`Film/${path}`);
    expect(studio.read('Film/Omoospace.yml')).toContain('Models/Sea_Crab.fbx');
  });
});
