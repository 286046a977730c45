// What the other packages of this repository may use. It is not published as an entry point.
export * from './api';
export { formatPreview, formatTemplates } from './format';
export { planTemplate, type TemplateRequest } from './plan-template';
export { planShots } from './shots/plan-shots';
export { planTemplateFrom } from './template-from';
// For the editor, which previews text that is not saved yet.
export { whyInvalid } from './expand/definitions';
export type { Output } from './expand/output';
export { diskWith } from './in-omoospace';
export { formatValues } from './inputs/values';
export { variablesOf } from './inputs/variables';
export { everyNode, type Template } from './model/model';
export { loadTemplate, studioAround, TEMPLATES_FOLDER } from './read/find-template';
export { decodeXml } from './read/xml';
export { bytesIn, type Change, changesFor } from './write/changes';
export { TemplateError, type Warning, warningText } from './model/model';
