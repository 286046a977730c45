import { linkAbsolute } from './link-absolute';
import { linkCase } from './link-case';
import { linkMissing } from './link-missing';
import { linkOutdated } from './link-outdated';
import { linkOutside } from './link-outside';
import { linkUnreadable } from './link-unreadable';
import type { LinkRule } from './rule';
import { sceneTiming } from './scene-timing';

export const LINK_RULES: readonly LinkRule[] = [
  linkAbsolute,
  linkCase,
  linkMissing,
  linkOutdated,
  linkOutside,
  linkUnreadable,
  sceneTiming,
];
