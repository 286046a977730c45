import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { realDisk } from '@omoospace/core/disk';
import { folderWith } from '@omoospace/core/testing';
import { findProject } from './choose-project';

it.each([
  [{ project: 'Far' }, 'shows/Far is no Nx project', 'shows/Far'],
  [{ project: 'shows/Far' }, 'shows/Far is no Nx project', 'shows/Far'],
  [{ project: 'Deep' }, 'all/Deep is no Nx project', 'all/Deep'],
  [{ workingDirectory: 'shows/Far/SourceFiles' }, 'shows/Far is no Nx project', undefined],
  [{ project: '../nas/Far' }, 'is outside this workspace', 'TOP/nas/Far'],
])('sends %j, which Nx cannot see, to the command', async (options, problem, folder) => {
  const top = folderWith(
    ['ws/nx.json', 'ws/shows/', 'nas/Far/SourceFiles/'],
    ['nas/Far', 'nas/more/Deep'].map((each) => `${each}/Omoospace.yml`),
  );
  symlinkSync(join(top, 'nas/Far'), join(top, 'ws/shows/Far'), 'junction');
  symlinkSync(join(top, 'nas/more'), join(top, 'ws/all'), 'junction');
  const workspace = { root: join(top, 'ws'), projects: async () => [{ name: 'A', root: 'A' }] };
  const cwd = join(workspace.root, options.workingDirectory ?? '');
  const setting = { generator: 'rename', disk: realDisk, cwd, workspace, nx: {} };
  const { message } = await findProject(setting, options).catch((error) => error);
  expect(message).toContain(problem);
  expect(message).toContain(
    `"npx omoospace rename${folder ? ` --project=${folder.replace('TOP', top)}` : ''}"`,
  );
});
