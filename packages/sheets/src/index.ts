export {
  ANY_NAME,
  type ChosenHeadings,
  headingKey,
  readChosenHeadings,
  type Role,
} from './columns';
export { isZip, type ListFile, readListFile, refusal, textOf } from './list-file';
export { readTables, stepsAbove, type Table } from './tables';
