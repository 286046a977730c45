export {
  expandForPreview,
  listTemplates,
  previewTemplate,
  searchPathsFor,
  type TemplateOptions,
} from './api';
export { whyInvalid } from './expand/definitions';
export type { Output } from './expand/output';
export { formatPreview, formatTemplates } from './format';
export { diskWith } from './in-omoospace';
export { formatValues, nameValues } from './inputs/values';
export { variablesOf } from './inputs/variables';
export { everyNode, type Template, TemplateError, type Warning, warningText } from './model/model';
export { planTemplate, type TemplateRequest } from './plan-template';
export { findTemplatesRoot, loadTemplate, TEMPLATES_FOLDER } from './read/find-template';
export { decodeXml } from './read/xml';
export { planTemplateFrom } from './template-from';
export { bytesIn, type Change, changesFor } from './write/changes';
