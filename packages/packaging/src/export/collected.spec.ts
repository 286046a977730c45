import { readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join, relative } from 'node:path';
import { folderWith, put, under } from '@omoospace/core/testing';
import { blendWith, READ_ONLY, REWRITTEN } from '@omoospace/formats/testing';
import { blender, describeWith } from '@omoospace/formats/testing/blender';
import { linksIn } from '@omoospace/graph/testing';
import { exported, shot, unpacked } from '../../testing/shot';

const COLLECTED = 'ExternalData/Collected/';
const KEY = '-----BEGIN OPENSSH PRIVATE KEY-----\nhush\n';

const loading = (paths, ...more) =>
  shot('withLinks: true', { 'SourceFiles/SH0010.blend': blendWith(...paths) }, ...more);
const collectedIn = ({ paths }) =>
  paths.filter((path) => path.startsWith(COLLECTED)).map((path) => path.slice(COLLECTED.length));

/** Every name and every byte of a package. */
function allOf(result) {
  const folder = unpacked(result);
  return readdirSync(folder, { recursive: true })
    .map((path) => [
      path,
      statSync(join(folder, path)).isFile() && readFileSync(join(folder, path)),
    ])
    .join('\n');
}

describe('files from outside', () => {
  const disk = () =>
    folderWith({
      'home/alice/Logo.png': 'a',
      'clients/Acme/Logo.png': 'b',
      'clients/Acme/Sky.png': 'c',
    });
  const FILES = ['home/alice/Logo.png', 'clients/Acme/Logo.png', 'clients/Acme/Sky.png'];

  it('are each listed, and lie in numbered folders, the same from any place', async () => {
    const outside = disk();
    const result = await exported(loading(under(outside, FILES)));
    expect(collectedIn(result)).toEqual(['1/Logo.png', '1/Sky.png', '2/Logo.png']);
    for (const file of under(outside, FILES)) expect(result.said).toContain(file);
    expect(allOf(result)).not.toMatch(/alice|Acme/);
    expect(allOf(await exported(loading(under(disk(), FILES))))).toBe(allOf(result));
  });

  it('are not spelt out by a dead link, nor in the list of those', async () => {
    const outside = disk();
    const dead = ['home/alice/Gone.png', 'clients/Acme', 'home/alice/.env'];
    put(outside, 'home/alice/.env');
    const root = loading([...under(outside, dead), 'C:\\Users\\alice\\Far.png', '/gone/alice']);
    const result = await exported(root, { allowMissing: true });
    expect(result.faults).toHaveLength(5);
    expect(allOf(result)).not.toMatch(/alice|Acme/);
    expect(allOf(result)).toMatch(
      /loads ExternalData\/Collected\/\d\/Gone\.png, which is not there/,
    );
  });

  it.each(['/gone/alice/A.png', '\\gone\\alice\\A.png'])(
    'are not spelt out by a second path, %s',
    async (second) => {
      const fbx = REWRITTEN.fbx(['/gone/alice/A.png']).replace(
        'RelativeFilename',
        `Filename: "${second}"\n\t\tRelativeFilename`,
      );
      const root = shot('withLinks: true', { 'SourceFiles/SH0010.fbx': fbx });
      expect(allOf(await exported(root, { allowMissing: true }))).not.toContain('alice');
    },
  );

  it.each(Object.keys(REWRITTEN))('still find each other from a .%s', async (kind) => {
    const outside = put(disk(), {
      [`home/alice/Set.${kind}`]: REWRITTEN[kind](['Logo.png', '../../clients/Acme/Logo.png']),
    });
    const result = await exported(loading([`${outside}/home/alice/Set.${kind}`]));
    expect(allOf(result)).not.toMatch(/alice|Acme/);
    rmSync(outside, { recursive: true });
    const scene = join(unpacked(result), COLLECTED, `2/Set.${kind}`);
    expect((await linksIn(scene)).scenes[0].links.map(({ target }) => target)).toEqual(
      under(COLLECTED.slice(0, -1), ['2/Logo.png', '1/Logo.png']),
    );
  });

  it.each(Object.keys(READ_ONLY))('keep the way that a .%s spells out', async (kind) => {
    const outside = folderWith('Acme/Maps/Skin.png', 'Acme/alice/Logo.png', {
      [`Acme/alice/Set.${kind}`]: READ_ONLY[kind](['../Maps/Skin.png', 'Logo.png']),
    });
    const result = await exported(loading([`${outside}/Acme/alice/Set.${kind}`]));
    expect(collectedIn(result)).toEqual(['1/2/Logo.png', `1/2/Set.${kind}`, '1/Maps/Skin.png']);
    expect(result.faults).toEqual([]);
  });

  it('keep the folders that a token stands for', async () => {
    const outside = folderWith('Acme/1001/Skin.png', 'Acme/1002/Skin.png');
    const result = await exported(loading([`${outside}/Acme/<UDIM>/Skin.png`]));
    expect(collectedIn(result)).toEqual(['1/1001/Skin.png', '1/1002/Skin.png']);
    expect((await linksIn(unpacked(result))).findings).toEqual([]);
  });

  it('are listed when they lie behind a symbolic link', async () => {
    const outside = disk();
    const root = shot('items: [Contents]', { 'Contents/Logos': { link: `${outside}/home/alice` } });
    expect((await exported(root, { followLinks: true })).outside).toEqual([
      { path: 'Contents/Logos/Logo.png', origin: join(outside, 'home/alice/Logo.png') },
    ]);
  });
});

describe.each([
  ['by its path', (folder) => loading([folder])],
  [
    'through a symbolic link',
    (folder) => loading(['//../Contents/Cache'], { 'Contents/Cache': { link: folder } }),
  ],
])('an outside folder that is loaded %s', (_, make) => {
  const made = () => {
    const folder = join(folderWith(under('Acme', ['Pay.xlsx', 'Old/Pay.xlsx', '.env'])), 'Acme');
    return { folder, root: make(folder) };
  };
  const paid = ({ paths }) => paths.filter((path) => path.endsWith('Pay.xlsx'));

  it.each([undefined, '', 'n', 'yes please no'])(
    'stays behind on the answer %j',
    async (answer) => {
      const { root } = made();
      const options = {
        followLinks: true,
        ask: answer === undefined ? undefined : async () => answer,
      };
      await expect(exported(root, options)).rejects.toThrow('--withFolders');
      expect(paid(await exported(root, { ...options, allowMissing: true }))).toEqual([]);
    },
  );

  it('is packed after a yes, or where it is named, but for its secrets', async () => {
    const { root, folder } = made();
    const ask = jest.fn(async () => 'y');
    for (const options of [{ ask }, { withFolders: [relative('.', folder)] }]) {
      const result = await exported(root, options);
      expect([paid(result).length, result.outside.length]).toEqual([2, 2]);
      expect(allOf(result)).not.toMatch(/Acme|\.env/);
      expect((await linksIn(unpacked(result))).findings).toEqual([]);
    }
    expect(ask.mock.calls).toEqual([[expect.stringContaining('Pay.xlsx')]]);
  });
});

it('does not follow a loaded folder into an outside one that is not named', async () => {
  const folder = folderWith('Pay.xlsx');
  const root = loading(['//../Contents/Cache'], { 'Contents/Cache/More': { link: folder } });
  await expect(exported(root)).rejects.toThrow('--withFolders');
  expect((await exported(root, { withFolders: [folder] })).outside).toHaveLength(1);
});

it.each(['', 'gone'])('refuses to name %j as a folder', (folder) =>
  expect(exported(shot(), { withFolders: [folder] })).rejects.toThrow('which is no folder'),
);

describe('a secret', () => {
  const secrets = () =>
    folderWith({
      '.env': 'hush',
      '.ssh/config': 'hush',
      '.git/config': 'hush',
      'Deploy.pem': KEY,
      deploy: KEY,
      'prod.env': 'TOKEN=hush',
      'id_rsa.bak': 'hush',
    });

  it.each(['.env', '.ssh', '.ssh/config', '.git/config', 'Deploy.pem', 'deploy', 'prod.env'])(
    'such as %s is packed by no link',
    async (name) => {
      const outside = secrets();
      const root = loading([`${outside}/${name}`, '//../Contents/Sky.png', '//.env'], {
        'Contents/Sky.png': { link: `${outside}/${name}` },
        'SourceFiles/.env': 'hush',
      });
      const options = { withFolders: [outside], followLinks: true };
      await expect(exported(root, options)).rejects.toThrow('is a secret');
      expect(allOf(await exported(root, { ...options, allowMissing: true }))).not.toContain('hush');
    },
  );

  it('is packed by no symbolic link among the items', async () => {
    const outside = secrets();
    const links = {
      'Contents/All': { link: outside },
      'Contents/Keys': { link: `${outside}/.ssh` },
      'Contents/Notes.txt': { link: `${outside}/.env` },
      'Contents/Own.txt': { link: '../.env' },
      '.env': 'hush',
    };
    const sending = (items) => exported(shot(`items: [${items}]`, links), { followLinks: true });
    for (const items of ['Contents', "'Contents/**'", "'Contents/Keys/*'"])
      expect(allOf(await sending(items))).not.toContain('hush');
    for (const item of ['Contents/Notes.txt', 'Contents/Own.txt', 'Contents/Keys/config'])
      await expect(sending(item)).rejects.toThrow('which is a secret');
  });

  it('is told from work of the same ending', async () => {
    const work = { 'Talk.key': 'PK\0', 'Sky.env': '\0A=1', 'Public.pem': 'x', 'id_rsa.pub': 'x' };
    const { paths } = await exported(shot('items: [References]', under('References', work)));
    expect(paths).toEqual(expect.arrayContaining(under('References', Object.keys(work))));
  });
});

describeWith('blender')('in Blender', () => {
  it('the package shows the right pictures, with the originals gone', async () => {
    const outside = folderWith();
    const root = shot('withLinks: true');
    blender(
      `
outside, root = args
paint(outside + '/home/alice/Logo.png', (1, 0, 0, 1))
paint(outside + '/clients/Acme/Logo.png', (0, 1, 0, 1))
def load(path): bpy.data.images.load(path).use_fake_user = True
fresh(outside + '/home/alice/Sets/Set.blend')
load('//../../../clients/Acme/Logo.png')
bpy.ops.wm.save_mainfile()
fresh(root + '/SourceFiles/SH0010.blend')
with bpy.data.libraries.load(outside + '/home/alice/Sets/Set.blend', link=True) as (theirs, ours):
    ours.images = theirs.images
bpy.context.scene['logo'] = ours.images[0]
load(outside + '/home/alice/Logo.png')
bpy.ops.wm.save_mainfile()`,
      [outside, root],
    );
    const result = await exported(root);
    for (const folder of [outside, root]) rmSync(folder, { recursive: true });
    const colours = blender(
      `
bpy.ops.wm.open_mainfile(filepath=args[0])
answer(sorted(list(image.pixels[:3]) for image in bpy.data.images))`,
      [join(unpacked(result), 'SourceFiles/SH0010.blend')],
    );
    expect(colours).toEqual([
      [0, 1, 0],
      [1, 0, 0],
    ]);
    expect(/alice|Acme/.test(allOf(result))).toBe(false);
  });
});
