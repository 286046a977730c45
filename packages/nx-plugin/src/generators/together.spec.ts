// What two packages do together, where only an adapter joins them.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { realDisk } from '@omoospace/core/disk';
import { classic, findingsOf, folderWith, frames, snapshot } from '@omoospace/core/testing';
import { openZip } from '@omoospace/packaging';
import { extension, loadPlugins, studioWith } from '@omoospace/plugin-host/testing';
import { fix } from '@omoospace/reorganise/testing';
import { planTemplateFrom } from '@omoospace/templates';
import { planIn, run } from '@omoospace/templates/testing';

it("fix applies the fix that a plugin's rule offers, to a whole sequence", async () => {
  const code = `export default { activate({ api }) { api.rules.register({ id: 'rule', content({ name }, report) {
    if (!/_v/.test(name)) report({ message: 'No version', newName: name.replace('.', '_v001.') });
  } }); } };`;
  const plugin = extension('own', ['all'], code, { activationEvents: ['onCheck'] });
  const film = join(await studioWith(plugin, frames('Film/Contents/Fog.#.exr', 1, 3)), 'Film');
  await fix(film, { rules: ['own/rule'], contents: true, loadPlugins });
  expect(Object.keys(snapshot(join(film, 'Contents')))).toEqual(frames('Fog_v001.#.exr', 1, 3));
});

it('the command that the report gives for a name mends it', async () => {
  const root = classic('SourceFiles/blood cells.blend', 'Contents/my crab.fbx');
  await fix(root, { rules: ['name-case'], contents: true });
  expect(await findingsOf(root, 'name-case')).toEqual([]);
});

it('a template is made from a ZIP that Python wrote', async () => {
  const files = { 'MyFilm/a/b.txt': 'text', 'MyFilm/c.bin': Buffer.from([0, 255]) };
  const film = join(folderWith(files, 'MyFilm/empty/'), 'MyFilm');
  const root = folderWith();
  const source = join(folderWith(), 'pack.zip');
  execFileSync('python3', ['-m', 'zipfile', '-c', source, film]);
  await run(planTemplateFrom(realDisk, { workspaceRoot: root, source, name: 'made', openZip }));
  await run(planIn(root, 'made'));
  expect(snapshot(join(root, 'out/MyFilm'))).toEqual(snapshot(film));
});
