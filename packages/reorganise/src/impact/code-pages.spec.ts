import fs from 'node:fs';
import { join } from 'node:path';
import { classic } from '@omoospace/core/testing';
import { foundIn, linksIn } from '@omoospace/graph/testing';
import iconv from 'iconv-lite';
import { fix, rename } from '../../testing';

const MTL = 'Contents/Models/Rock.mtl';
const material = (page, name) => iconv.encode(`newmtl a\nmap_Kd ../Images/${name}\n`, page);

describe.each([
  ['windows-1251', 'мокрый камень.png'],
  ['windows-1252', 'Größe alt.png'],
  ['windows-1250', 'čerstvý mech.png'],
  ['gbk', '天空 a.png'],
  // Its bytes are valid UTF-8 too.
  ['gbk', '石头 a.png'],
  ['shift_jis', 'てくすちゃ a.png'],
])('a path in %s', (page, name) => {
  const film = () => classic(`Contents/Images/${name}`, { [MTL]: material(page, name) });

  it('is matched against the names on disk', async () => {
    const { scenes, findings } = await linksIn(film());
    expect(findings).toEqual([]);
    expect(scenes[0].links[0]).toMatchObject({ state: 'found', target: `Contents/Images/${name}` });
  });

  it('still holds in that code page after a fix', async () => {
    const root = film();
    await fix(root, { contents: true, relink: true });
    const [now] = fs.readdirSync(join(root, 'Contents/Images'));
    expect(fs.readFileSync(join(root, MTL))).toEqual(material(page, now));
    expect(await foundIn(root)).toEqual([]);
  });
});

it('with no match, it is unsettled and holds back what it might mean', async () => {
  const root = classic('SourceFiles/Камень.png', 'SourceFiles/Sand.exr', {
    'SourceFiles/Rock.mtl': iconv.encode('map_Kd Камень.png\n', 'iso-8859-5'),
  });
  expect((await linksIn(root)).scenes[0].links[0].state).toBe('unknown');
  await expect(rename(root, 'Камень', 'Stone')).rejects.toThrow('SourceFiles/Rock.mtl');
  expect(await rename(root, 'Sand', 'Dust')).toContain('Done');
});

it('finds a Japanese name whose second byte is that of a backslash', async () => {
  const root = classic('Contents/Images/表面.png', { [MTL]: material('shift_jis', '表面.png') });
  expect((await linksIn(root)).scenes[0].links[0].target).toBe('Contents/Images/表面.png');
});
