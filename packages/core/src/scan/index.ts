export { fingerprintOf } from './fingerprint';
export { Folder, folderAt, foldersIn, unitsIn } from './folder';
export {
  assertLayoutKnown,
  findRoot,
  type Ground,
  holdsProfile,
  NoOmoospace,
  noOmoospace,
  readGround,
  rootOf,
  warningAt,
} from './ground';
export { ItemFinder } from './items';
export { placeHolding } from './place-holding';
export { exclusionIn } from './scan';
export { areaOf, itemBase, savedBaseline, survey } from './survey';
export { Units } from './units';
