// What the report and the template editor may import in the browser. Nothing here needs Node.
export { count, formatBytes, formatNumber, printable } from './base/text';
export type { Profile } from './profile/profile';
