export {
  assertLayoutKnown,
  findRoot,
  holdsProfile,
  NoOmoospace,
  noOmoospace,
  type OmoospaceConfig,
  readConfig,
  rootOf,
  warningAt,
} from './config';
export { fingerprintOf } from './fingerprint';
export { Folder, folderAt, foldersIn, unitsIn } from './folder';
export { ItemFinder } from './items';
export { mainFolderContaining } from './place-holding';
export { exclusionIn } from './scan';
export { areaOf, itemBase, savedBaseline, survey } from './survey';
export { Units } from './units';
