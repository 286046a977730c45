// What the other packages of this repository may use. It is not published as an entry point.
export * from './api';
export { formatPreview, formatTemplates } from './format';
export { planTemplate, type TemplateRequest } from './plan-template';
export { planShots } from './shots/plan-shots';
export { writePlan } from './write/write-plan';
export { planTemplateFrom } from './template-from';
