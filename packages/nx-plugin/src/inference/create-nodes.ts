import { join } from 'node:path';
import type { CreateNodes, ProjectConfiguration } from '@nx/devkit';
import { realDisk, cachingDisk } from '@omoospace/core/disk';
import { PROFILE_GLOB, projectsOf, readEdges } from '@omoospace/core/queries';
import { buildTargetsOf, isInCircle, stepsAt } from './build-targets';
import { commandIn, fingerprintInput } from './cache-key';
import { omoospaceFiles, pluginFiles } from './check-files';
import { namedInputsOf } from './named-inputs';
import { DEFAULT_TARGET_NAMES, type OmoospacePluginOptions, targetsOf } from './targets';

export const createNodes: CreateNodes<OmoospacePluginOptions> = [
  PROFILE_GLOB,
  async (profiles, options, { workspaceRoot, nxJsonConfiguration: nxJson }) => {
    const disk = cachingDisk(realDisk);
    const command = commandIn(workspaceRoot);
    const shared = await pluginFiles(disk, workspaceRoot);
    return projectsOf(disk, workspaceRoot, profiles).map((project) => {
      const root = project.root || '.';
      const files = omoospaceFiles(disk, workspaceRoot, project.root);
      const targets = targetsOf([fingerprintInput(command, root), ...files, ...shared], options);
      const steps = stepsAt(disk, join(workspaceRoot, root));
      const built =
        steps &&
        buildTargetsOf({
          ...{ project, steps, command, files, nxJson },
          name: options?.buildTargetName ?? DEFAULT_TARGET_NAMES.buildTargetName,
          waitsForOthers: !isInCircle(
            root,
            readEdges(disk, workspaceRoot) ?? [{ from: root, to: root }],
          ),
        });
      // Without inputs of their own, these would compute the build's key, and have no use for it.
      if (built) for (const target of Object.values(targets)) target.inputs ??= files;
      const keys = [fingerprintInput(command, root, '--files'), ...(built ? [built.key] : [])];
      const configuration: Omit<ProjectConfiguration, 'root'> = {
        name: project.name,
        targets: { ...targets, ...built?.targets },
        namedInputs: namedInputsOf(nxJson.namedInputs, keys),
        metadata: {
          technologies: ['omoospace'],
          ...(built && { targetGroups: { Build: Object.keys(built.targets) } }),
        },
      };
      return [project.profile, { projects: { [root]: configuration } }];
    });
  },
];
