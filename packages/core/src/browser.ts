// What the two pages may import. None of it needs Node.
export { count, formatBytes, grouped, printable } from './base/text';
export type { Profile } from './profile/profile';
