import { FROM_CACHE, Studio } from './studio';

const studio = new Studio('lean');
const generate = (command) => studio.run(`nx g omoospace:${command}`);

it('runs every generator and target in the lean layout', () => {
  studio.withPlugin();
  generate('workspace short --layout=lean');
  generate('subspace 短片 --description=1.0');
  generate('process modeling --parent=短片 --numbered=false');
  generate('content-type model');
  studio.write('Short/Subspaces/短片/头骨.high.blend');
  studio.write('Short/Contents/Models/短片_头骨.glb');
  generate('subspace 头骨 --parent=短片 --kind=profile --title=007');
  generate('creator 007 --email=a@example.com --role=Owner');
  generate('creator 007 --role=');
  generate('software Blender --softwareVersion=4.10 --plugins=A@1.10,B');
  generate('work Skull --items=Models/短片_头骨.glb --workVersion 2.0');
  generate('package Skull --items=Contents/Models');

  expect(studio.run('nx run Short:check --maxWarnings=0')).toContain('No findings');
  expect(studio.run('nx run Short:check --maxWarnings=0')).toContain(FROM_CACHE);
  expect(studio.run('nx run Short:tree')).toContain('头骨  (file, 1 source, 1 content) 007');
  expect(studio.run('nx run Short:export')).toContain('Skull-0.1.0.zip (3 files');
});

it('answers every command there', () => {
  const { layout, creators, softwares, works } = studio.json('omoospace profile Short --json');
  expect({ layout, creators, softwares, works }).toEqual({
    layout: 'lean',
    creators: [{ name: '007', email: 'a@example.com' }],
    softwares: [
      {
        name: 'Blender',
        version: '4.10',
        plugins: [{ name: 'A', version: '1.10' }, { name: 'B' }],
      },
    ],
    works: [{ name: 'Skull', version: '2.0', items: ['Models/短片_头骨.glb'], contributions: [] }],
  });
  expect(studio.run('omoospace route Short/Subspaces/短片/头骨.high.blend --suffix=v001')).toBe(
    '短片_头骨_v001\n',
  );
  expect(studio.run('omoospace trace Short/Contents/Models')).toContain('头骨.high.blend');
});

it('points a new profile at the schema that is shipped', () => {
  const [, path] = /\$schema=(.+)/.exec(studio.read('Short/Omoospace.yml'));
  expect(JSON.parse(studio.read(`Short/${path}`)).title).toBe('Omoospace.yml');
});
