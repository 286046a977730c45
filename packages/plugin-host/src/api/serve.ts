import { assertGranted, PermissionDeniedError } from '@omoospace/plugin-sdk';
import type { CallResult } from '../sandbox/sandbox';
import { DATA } from './data';
import { EDITOR } from './editor-methods';
import type { Caller, Methods } from './method';
import { NETWORK_AND_MCP } from './network-and-mcp';
import { REGISTRATIONS } from './registrations';
import { UI } from './ui';
import { WORKSPACE } from './workspace';

const METHODS: Methods = {
  ...REGISTRATIONS,
  ...WORKSPACE,
  ...EDITOR,
  ...DATA,
  ...NETWORK_AND_MCP,
  ...UI,
};

/** Methods with no side effects, whose results depend only on what the cache key covers. */
const REPEATABLE =
  /^(\w+\.register\w*|editor\.(onUpdate|addSlashCommand)|config\.get\w*|workspace\.(findFiles|getTree)|ui\.(show\w+Message|withProgress))$/;

/** Every API call from a plugin goes through here. */
export function serve(caller: Caller, method: string, args: unknown[]): CallResult {
  if (method !== '$log') {
    const { listing, manifest } = caller.plugin;
    assertGranted(
      method,
      manifest.permissions.filter((each) => listing.permissions.includes(each)),
    );
    if (caller.checked && !REPEATABLE.test(method))
      throw new PermissionDeniedError(
        `${method} is not allowed during a check, which must be repeatable.`,
      );
  }
  const run = METHODS[method];
  if (run) return run(caller, ...args);
  throw new Error(`${method} is no part of the API.`);
}
