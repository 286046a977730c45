import { printable } from '@omoospace/core/base';
import { workspaceWithPlugins } from '@omoospace/core/check';
import { realDisk } from '@omoospace/core/disk';
import { findRoot } from '@omoospace/core/scan';
import { isActivated } from '../host/activation';
import { Host } from '../host/host';

/** The host with the MCP plugins active, or undefined where the workspace lists no plugin. */
export async function startServers(
  folder: string,
  say: (line: string) => void,
): Promise<Host | undefined> {
  const workspaceRoot = workspaceWithPlugins(realDisk, folder);
  if (workspaceRoot === undefined) return undefined;
  const runContext = { workspaceRoot, root: findRoot(realDisk, folder), say };
  const host = new Host(runContext);
  await host.start((found) => {
    const { permissions, activationEvents } = found.manifest;
    const own = activationEvents.filter((event) => event.startsWith('onMCP'));
    return (
      permissions.some((each) => /^mcp-(server|hybrid)$/.test(each)) &&
      isActivated(found, runContext, ...own)
    );
  });
  for (const { message } of host.faults) say(printable(message));
  return host;
}
