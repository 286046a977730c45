import type { Rule } from '../rule';
import { contentRoute } from './content-route';
import { externalRootFile } from './external-root-file';
import { itemMissing } from './item-missing';
import { mainDirs } from './main-dirs';
import { nameCase } from './name-case';
import { profileInvalid } from './profile-invalid';
import { routeEmpty } from './route-empty';
import { unreadable } from './unreadable';

export const RULES: readonly Rule[] = [
  contentRoute,
  externalRootFile,
  itemMissing,
  mainDirs,
  nameCase,
  profileInvalid,
  routeEmpty,
  unreadable,
];
