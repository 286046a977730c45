// Who can open what, as the system itself says. The tests as other users need root.
import childProcess, { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { realDisk } from '@omoospace/core/disk';
import { put, snapshot } from '@omoospace/core/testing';
import { bundleOf } from '@omoospace/core/testing/kill';
import { blendWith } from '@omoospace/formats/testing';
import { clean, rename, run, undo } from '../../testing';
import { film, SHOT } from '../../testing/film';
import { planVersionUp } from '../version/version-up';

const onLinux = process.platform === 'linux' ? describe : describe.skip;
const asRoot = process.getuid?.() === 0 ? it : it.skip;

const change = (root) => rename(root, 'Crab', 'Lobster', { relink: true });
const python = (code, ...args) =>
  execFileSync('python3', ['-c', `import os, struct, sys\n${code}`, ...args]).toString();
/** The owner and the user 2002 may do all, and nobody else anything. */
const restrict = (path, kind = 'access') =>
  python(
    `entries = [(1, 7, -1), (2, 7, 2002), (4, 0, -1), (16, 7, -1), (32, 0, -1)]
os.setxattr(sys.argv[1], 'system.posix_acl_${kind}', struct.pack('<I', 2) + b''.join(struct.pack('<HHi', *each) for each in entries))`,
    path,
  );
const accessOf = (path) =>
  python(
    `path = sys.argv[1]
print(os.stat(path).st_mode, [os.getxattr(path, name) for name in os.listxattr(path) if name.endswith('acl_access')])`,
    path,
  );

/** Runs the body of an async function as a member of the group 3000, whose umask is 022. */
function as(uid, script, gid = 3000) {
  const program = `const fs = require('node:fs'), product = require(${JSON.stringify(bundleOf(join(__dirname, '../index')))});
    (async () => {
      // The user may have no right to read our own code.
      await (await product.planRename(await product.readOmoospace(${JSON.stringify(film())}), { route: 'Crab', newRoute: 'Prawn', relink: true })).finish({});
      process.umask(0o022), process.setgroups([]), process.setgid(${gid}), process.setuid(${uid});
      ${script}
    })();`;
  const { status, stdout, stderr } = spawnSync(process.execPath, ['-e', program]);
  expect([status, String(stderr)]).toEqual([0, '']);
  return String(stdout);
}

function shared(...entries) {
  const root = film(...entries);
  for (const path of ['', ...Object.keys(snapshot(root))].map((each) => join(root, each))) {
    fs.chownSync(path, 2001, 3000);
    fs.chmodSync(path, fs.statSync(path).isDirectory() ? 0o2775 : 0o664);
  }
  return root;
}

/** The files in our own folder that a user can read, and whose path or text has a word. */
const readableBy = (uid, root, word) =>
  as(
    uid,
    `const visit = (path) => { try {
       if (fs.statSync(path).isDirectory()) fs.readdirSync(path).forEach((name) => visit(path + '/' + name));
       else if ((fs.readFileSync(path) + path).includes(${JSON.stringify(word)})) console.log(path);
     } catch {} };
     visit(${JSON.stringify(join(root, '.omoospace'))});`,
  );

onLinux('an access control list', () => {
  it('stays with a scene through its relinking, its undo and its next version', async () => {
    const root = film();
    restrict(join(root, SHOT));
    const before = accessOf(join(root, SHOT));
    await change(root);
    expect(accessOf(join(root, SHOT))).toBe(before);
    fs.writeFileSync(join(root, SHOT), blendWith('//../Lobster.blend', '//New.png'));
    await undo(root);
    expect(accessOf(join(root, SHOT))).toBe(before);
    const said = await run(planVersionUp(realDisk, { file: join(root, SHOT) }));
    expect(accessOf(said.split('\n').at(-1))).toBe(before);
  });

  it('is not inherited by a scene that had none', async () => {
    const root = film();
    restrict(join(root, 'SourceFiles/Film'), 'default');
    const before = accessOf(join(root, SHOT));
    await change(root);
    expect(accessOf(join(root, SHOT))).toBe(before);
  });

  it('is looked for no more often in many folders than in one', async () => {
    const looksFor = async (count) => {
      const scenes = Array.from({ length: count }, (_, at) =>
        [1, 2].map((version) => [
          `SourceFiles/Set${at}/Rock_v00${version}.blend`,
          blendWith('//../Crab.blend'),
        ]),
      );
      const root = film(Object.fromEntries(scenes.flat()));
      const spawn = jest.spyOn(childProcess, 'spawnSync');
      expect(await change(root)).toContain(`${2 * count + 1} relinked scenes`);
      await clean(root, { kinds: ['versions'], keep: 1 });
      expect(fs.existsSync(join(root, scenes[0][0][0]))).toBe(false);
      const looks = spawn.mock.calls.filter(([program]) => program === 'ls').length;
      spawn.mockRestore();
      return looks;
    };
    const inOne = await looksFor(1);
    expect(inOne).toBeGreaterThan(0);
    expect(await looksFor(12)).toBe(inOne);
  });

  it('stays with a profile that is edited', async () => {
    const root = film({
      'Omoospace.yml': 'packages: [{ name: A, version: 1, subspaces: [Crab] }]',
    });
    restrict(join(root, 'Omoospace.yml'));
    const before = accessOf(join(root, 'Omoospace.yml'));
    await change(root);
    expect(snapshot(root)['Omoospace.yml']).toContain('Lobster');
    expect(accessOf(join(root, 'Omoospace.yml'))).toBe(before);
  });
});

onLinux('in a shared project', () => {
  const NDA = 'SourceFiles/Nda';
  const secrets = {
    [`${NDA}/Car_v001.blend`]: blendWith('//../Crab.blend', '//Secret.png'),
    [`${NDA}/Car_v002.blend`]: blendWith('//../Crab.blend', '//Secret.png'),
  };

  asRoot.each([
    ['its mode', (path) => fs.chmodSync(path, 0o700), []],
    ['its group', (path) => (fs.chownSync(path, 2001, 3001), fs.chmodSync(path, 0o770)), []],
    ['a list', restrict, [2002]],
  ])('a folder that is closed by %s is closed in the trash too', async (_, close, admitted) => {
    const root = shared(secrets);
    close(join(root, NDA));
    await change(root);
    await clean(root, { kinds: ['versions'], keep: 1 });
    expect(snapshot(root)[`${NDA}/Car_v001.blend`]).toBeUndefined();
    expect([2002, 2003].filter((uid) => readableBy(uid, root, 'Secret'))).toEqual(admitted);
  });

  asRoot('the journal does not tell the names in a closed folder', async () => {
    const root = shared(secrets);
    fs.chmodSync(join(root, NDA), 0o700);
    await change(root);
    expect(readableBy(2002, root, 'Car_v00')).toBe('');
    expect(readableBy(0, root, 'Car_v00')).toContain('0001.json');
  });

  asRoot('each user can go on where another has been, and undo their changes', () => {
    const root = shared({ 'SourceFiles/Rock_v001.blend': blendWith() });
    put(root, { 'SourceFiles/Rock_v002.blend': blendWith() });
    const before = snapshot(join(root, 'SourceFiles'));
    const read = `await product.readOmoospace(${JSON.stringify(root)})`;
    const apply = (uid, plan) => as(uid, `await (await product.${plan}).finish({});`);
    apply(2002, `planRename(${read}, { route: 'Crab', newRoute: 'Lobster', relink: true })`);
    apply(2003, `planClean(${read}, { kinds: ['versions'], keep: 1, yes: true })`);
    apply(2001, `planRename(${read}, { route: 'Lobster', newRoute: 'Prawn', relink: true })`);
    for (const uid of [2003, 2002, 2001]) apply(uid, `planUndo(${JSON.stringify(root)})`);
    expect(snapshot(join(root, 'SourceFiles'))).toEqual(before);
  });

  asRoot('an artist who may write to one folder alone can still save a version', () => {
    const root = shared();
    fs.chmodSync(root, 0o755);
    const file = JSON.stringify(join(root, SHOT));
    expect(
      as(
        2002,
        `console.log(await (await product.planVersionUp(product.realDisk, { file: ${file} })).finish({}));`,
      ),
    ).toContain('"undo" cannot reverse this');
    expect(snapshot(root)['SourceFiles/Film/SH0010_v001.blend']).toBe(snapshot(root)[SHOT]);
  });
});
