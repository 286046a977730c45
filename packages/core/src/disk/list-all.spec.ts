import { classic, inSources } from '../../testing';
import { fingerprintOf } from '../scan/fingerprint';
import { survey } from '../scan/survey';
import { realDisk } from './disk';

it('overlaps its reads once they wait, and sees the same', async () => {
  const root = classic(
    inSources(Array.from({ length: 60 }, (_, index) => `A${index % 20}/B${index}/C.hip`)),
  );
  let clock = 0;
  let open = 0;
  let most = 0;
  jest.spyOn(process, 'uptime').mockImplementation(() => clock);
  const disk = (seconds) => ({
    ...realDisk,
    list: (path) => ((clock += seconds), realDisk.list(path)),
    listLater: (path) => (
      (most = Math.max(most, ++open)),
      realDisk.listLater(path).finally(() => open--)
    ),
  });
  const local = fingerprintOf(await survey(disk(0), root), '');
  expect(most).toBe(0);
  expect([fingerprintOf(await survey(disk(0.002), root), ''), most >= 20]).toEqual([local, true]);
});

it('overlaps its reads of markers too, and sees the same in long and unreadable ones', async () => {
  const texts = Array.from({ length: 30 }, (_, index) => `name: ${'A'.repeat(index * 200)}`);
  const root = classic(
    texts.map((text, index) => ({ [`SourceFiles/A${index}/Subspace.yml`]: text })),
  );
  const denied =
    (read) =>
    (path, ...rest) => {
      if (path.includes('A9/')) throw Object.assign(new Error(), { code: 'EACCES' });
      return read(path, ...rest);
    };
  let clock = 0;
  jest.spyOn(process, 'uptime').mockImplementation(() => clock);
  const readLater = jest.fn(async (path) => denied(realDisk.readLater)(path));
  const disk = (seconds) => ({
    ...realDisk,
    readLater,
    read: denied((...args) => ((clock += seconds), realDisk.read(...args))),
  });
  const local = (await survey(disk(0), root)).facts.subspaceFiles;
  expect(readLater).not.toHaveBeenCalled();
  expect((await survey(disk(0.002), root)).facts.subspaceFiles).toEqual(local);
  expect(readLater).toHaveBeenCalledTimes(26);
});
