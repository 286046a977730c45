import { baseName, parentPath } from '../../base/paths';
import { folderAt } from '../../scan/folder';
import type { Rule } from '../finding/rule';

export const mainDirs: Rule = {
  id: 'main-dirs',
  severity: 'error',
  description: 'A required folder is missing, or is spelt in another case.',
  *check({ missingFolders, places, top }) {
    for (const { path } of missingFolders) {
      const parent = folderAt(top, parentPath(path));
      if (parent?.brokenLinks.includes(baseName(path))) {
        yield {
          path,
          blocksBaseline: true,
          message: `${path} is a link that leads nowhere, so nothing in it was checked. Mount its target.`,
        };
      } else if (parent?.files.includes(baseName(path))) {
        yield {
          path,
          message: `${path} must be a folder, and is a file. Move the file away, and create the folder.`,
        };
      } else {
        const message = `The folder ${path} is missing. Create it with a .gitkeep inside, or add it to .gitignore if it is not meant to be in git.`;
        yield { path, message, fix: { action: 'create-folder', to: path } };
      }
    }

    for (const { path: used, spellings } of places.mainFolders) {
      const proper = spellings[0] ?? used;
      for (const { path } of top.folders) {
        if (path.toLowerCase() !== proper.toLowerCase()) continue;
        if (path !== used) {
          yield {
            path,
            blocksBaseline: true,
            message: `${path} doubles ${used}, and was not checked. Merge it into ${used}.`,
          };
        } else if (!spellings.includes(path)) {
          const message = `${path} is spelt in another case, so other tools miss it on Linux. Rename it to ${proper}.`;
          yield { path, message, fix: { action: 'rename', to: proper } };
        }
      }
    }
  },
};
