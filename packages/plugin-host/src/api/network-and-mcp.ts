import type { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { VERSION } from '@omoospace/core/base';
import { recordOf } from '../manifest/fields';
import { textIn } from './arguments';
import { fetchText } from './fetch-text';
import { type Caller, later, type Methods } from './method';

/** The command that starts a server comes from the user's plugins.yml, never from a plugin. */
async function withServer<T>(
  { list, workspaceRoot }: Caller,
  name: unknown,
  use: (client: Client) => Promise<T>,
): Promise<T> {
  const server = list.servers.get(textIn(name, "A server's name"));
  if (!server)
    throw new Error(`plugins.yml names no server "${name as string}". Add it under "servers".`);
  const { Client } = await import('@modelcontextprotocol/sdk/client/index.js');
  const { StdioClientTransport } = await import('@modelcontextprotocol/sdk/client/stdio.js');
  const client = new Client({ name: 'omoospace', version: VERSION });
  try {
    await client.connect(new StdioClientTransport({ ...server, cwd: workspaceRoot }));
    return await use(client as unknown as Parameters<typeof use>[0]);
  } finally {
    await client.close();
  }
}

export const NETWORK_AND_MCP: Methods = {
  'network.fetch': later((_, url, options) => fetchText(textIn(url, 'A URL'), recordOf(options))),
  'client.listTools': later((caller, server) =>
    withServer(caller, server, async (client) => (await client.listTools()).tools),
  ),
  'client.callTool': later((caller, server, tool, args) =>
    withServer(caller, server, (client) =>
      client.callTool({ name: textIn(tool, "A tool's name"), arguments: recordOf(args) }),
    ),
  ),
};
