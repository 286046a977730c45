// What `nx g` runs for each name in generators.json.
import * as generators from './functions';
import { withJournaledWrites } from '../journaled-writes';

export const workspaceFactory = withJournaledWrites(generators.workspaceGenerator);
export const subspaceFactory = withJournaledWrites(generators.subspaceGenerator);
export const processFactory = withJournaledWrites(generators.processGenerator);
export const contentTypeFactory = withJournaledWrites(generators.contentTypeGenerator);
export const packageFactory = withJournaledWrites(generators.packageGenerator);
export const buildStepFactory = withJournaledWrites(generators.buildStepGenerator);
export const creatorFactory = withJournaledWrites(generators.creatorGenerator);
export const softwareFactory = withJournaledWrites(generators.softwareGenerator);
export const workFactory = withJournaledWrites(generators.workGenerator);
export const importFactory = withJournaledWrites(generators.importGenerator);
export const linkFactory = withJournaledWrites(generators.linkGenerator);
export const renameFactory = withJournaledWrites(generators.renameGenerator);
export const fixFactory = withJournaledWrites(generators.fixGenerator);
export const relinkFactory = withJournaledWrites(generators.relinkGenerator);
export const adoptFactory = withJournaledWrites(generators.adoptGenerator);
export const convertFactory = withJournaledWrites(generators.convertGenerator);
export const undoFactory = withJournaledWrites(generators.undoGenerator);
export const templateFactory = withJournaledWrites(generators.templateGenerator);
export const templateFromFactory = withJournaledWrites(generators.templateFromGenerator);
export const shotsFactory = withJournaledWrites(generators.shotsGenerator);
export const cleanFactory = withJournaledWrites(generators.cleanGenerator);
export const versionUpFactory = withJournaledWrites(generators.versionUpGenerator);
export const updateFactory = withJournaledWrites(generators.updateGenerator);
export const receiveFactory = withJournaledWrites(generators.receiveGenerator);
