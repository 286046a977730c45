// `omoospace/templates`. Every name here is a promise to users, so there are few.
export { listTemplates, previewTemplate } from './api';
