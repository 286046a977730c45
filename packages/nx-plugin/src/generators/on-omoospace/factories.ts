// What `nx g` runs for each name in generators.json.
import * as on from './functions';
import { standalone } from '../standalone';

export const workspaceFactory = standalone(on.workspaceGenerator);
export const subspaceFactory = standalone(on.subspaceGenerator);
export const processFactory = standalone(on.processGenerator);
export const contentTypeFactory = standalone(on.contentTypeGenerator);
export const packageFactory = standalone(on.packageGenerator);
export const creatorFactory = standalone(on.creatorGenerator);
export const softwareFactory = standalone(on.softwareGenerator);
export const workFactory = standalone(on.workGenerator);
export const importFactory = standalone(on.importGenerator);
export const linkFactory = standalone(on.linkGenerator);
export const renameFactory = standalone(on.renameGenerator);
export const fixFactory = standalone(on.fixGenerator);
export const relinkFactory = standalone(on.relinkGenerator);
export const adoptFactory = standalone(on.adoptGenerator);
export const convertFactory = standalone(on.convertGenerator);
export const undoFactory = standalone(on.undoGenerator);
export const templateFactory = standalone(on.templateGenerator);
export const templateFromFactory = standalone(on.templateFromGenerator);
export const shotsFactory = standalone(on.shotsGenerator);
export const cleanFactory = standalone(on.cleanGenerator);
export const versionUpFactory = standalone(on.versionUpGenerator);
