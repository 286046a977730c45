import { adopt } from './adopt/adopt';
import { buildStep } from './build-step/build-step';
import { clean } from './clean/clean';
import { contentType } from './content-type/content-type';
import { convert } from './convert/convert';
import { creator } from './creator/creator';
import { fix } from './fix/fix';
import { importPackage } from './import/import';
import { link } from './link/link';
import { declarePackage } from './package/package';
import { processes } from './process/process';
import { receive } from './receive/receive';
import { relink } from './relink/relink';
import { rename } from './rename/rename';
import { shots } from './shots/shots';
import { software } from './software/software';
import { subspace } from './subspace/subspace';
import { template } from './template/template';
import { templateFrom } from './template-from/template-from';
import { undo } from './undo/undo';
import { update } from './update/update';
import { versionUp } from './version-up/version-up';
import { work } from './work/work';
import { workspace } from './workspace/workspace';

/** The generators that work on one omoospace. Nx and the command both offer each of them. */
export const GENERATORS = {
  workspace,
  subspace,
  shots,
  process: processes,
  'content-type': contentType,
  package: declarePackage,
  'build-step': buildStep,
  creator,
  software,
  work,
  import: importPackage,
  link,
  rename,
  fix,
  relink,
  adopt,
  convert,
  undo,
  'version-up': versionUp,
  update,
  receive,
  clean,
  template,
  'template-from': templateFrom,
};
