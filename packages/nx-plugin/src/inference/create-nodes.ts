import type { CreateNodes } from '@nx/devkit';
import { realDisk, remembering } from '@omoospace/core';
import { commandIn } from './cache-key';
import { PROFILE_GLOB, projectsOf } from './projects';
import { type OmoospacePluginOptions, targetsOf } from './targets';

export const createNodes: CreateNodes<OmoospacePluginOptions> = [
  PROFILE_GLOB,
  (profiles, options, { workspaceRoot }) => {
    const command = commandIn(workspaceRoot);
    return projectsOf(remembering(realDisk), workspaceRoot, profiles).map((project) => {
      const root = project.root || '.';
      const targets = targetsOf(root, command, options);
      const metadata = { technologies: ['omoospace'] };
      return [project.profile, { projects: { [root]: { name: project.name, targets, metadata } } }];
    });
  },
];
