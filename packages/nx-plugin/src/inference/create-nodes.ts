import type { CreateNodes } from '@nx/devkit';
import { realDisk, cachingDisk } from '@omoospace/core/disk';
import { PROFILE_GLOB, projectsOf } from '@omoospace/generators';
import { commandIn, fingerprintInput } from './cache-key';
import { omoospaceFiles, pluginFiles } from './check-files';
import { namedInputsOf } from './named-inputs';
import { type OmoospacePluginOptions, targetsOf } from './targets';

export const createNodes: CreateNodes<OmoospacePluginOptions> = [
  PROFILE_GLOB,
  async (profiles, options, { workspaceRoot, nxJsonConfiguration }) => {
    const disk = cachingDisk(realDisk);
    const command = commandIn(workspaceRoot);
    const shared = await pluginFiles(disk, workspaceRoot);
    return projectsOf(disk, workspaceRoot, profiles).map((project) => {
      const root = project.root || '.';
      const files = omoospaceFiles(disk, workspaceRoot, project.root);
      const targets = targetsOf([fingerprintInput(command, root), ...files, ...shared], options);
      const filesKey = fingerprintInput(command, root, '--files');
      const namedInputs = namedInputsOf(nxJsonConfiguration.namedInputs, filesKey);
      const metadata = { technologies: ['omoospace'] };
      return [
        project.profile,
        { projects: { [root]: { name: project.name, targets, namedInputs, metadata } } },
      ];
    });
  },
];
