// `omoospace/templates`. Every name here is public API, so there are few.
export { listTemplates, previewTemplate } from './api';
