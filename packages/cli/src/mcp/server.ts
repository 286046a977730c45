import { once } from 'node:events';
import { OmoospaceError, VERSION } from '@omoospace/core/base';
import { workspaceWithPlugins } from '@omoospace/core/check';
import { realDisk } from '@omoospace/core/disk';
import { pluginHost } from '@omoospace/generators';
import type { Registration } from '@omoospace/plugin-host';
import { ownTools, type Tool } from './tools';

const textOf = (value: unknown) =>
  typeof value === 'string' ? value : (JSON.stringify(value) ?? '');
const described = ({ fields }: Registration) =>
  typeof fields['description'] === 'string' ? fields['description'] : undefined;

/** A plugin may return an MCP result, or any other value, which is then wrapped as text. */
function asMcpResult<T extends object>(value: unknown, key: string, wrap: (text: string) => T): T {
  return Array.isArray((value as Record<string, unknown> | null | undefined)?.[key])
    ? (value as T)
    : wrap(textOf(value));
}

/** Serves until stdin ends. `project` is for the tools that are given no folder. */
export async function serveMcp(
  start: string,
  say: (line: string) => void,
  project?: string,
): Promise<void> {
  const { Server } = await import('@modelcontextprotocol/sdk/server/index.js');
  const { StdioServerTransport } = await import('@modelcontextprotocol/sdk/server/stdio.js');
  const protocol = await import('@modelcontextprotocol/sdk/types.js');
  const host = workspaceWithPlugins(realDisk, start)
    ? await (await pluginHost()).startServers(start, say)
    : undefined;
  const all = (kind: Registration['kind']) => host?.registry.all(kind) ?? [];
  const known = <T>(found: T | undefined, what: string) => {
    if (found) return found;
    throw new protocol.McpError(protocol.ErrorCode.InvalidParams, `There is no ${what}.`);
  };
  const tools = (): Tool[] => [
    ...ownTools(start, project),
    ...all('tool').map((each) => ({
      name: each.id,
      description: described(each),
      inputSchema: { ...(each.fields['inputSchema'] as object), type: 'object' },
      run: each.run,
    })),
  ];

  const server = new Server(
    { name: 'omoospace', version: VERSION },
    { capabilities: { tools: {}, resources: {}, prompts: {} } },
  );
  server.setRequestHandler(protocol.ListToolsRequestSchema, () => ({ tools: tools() }));
  server.setRequestHandler(protocol.CallToolRequestSchema, async ({ params }) => {
    const tool = known(
      tools().find(({ name }) => name === params.name),
      `tool ${params.name}`,
    );
    try {
      return asMcpResult(await tool.run(params.arguments ?? {}), 'content', (text) => ({
        content: [{ type: 'text', text }],
      }));
    } catch (error) {
      if (!(error instanceof OmoospaceError)) throw error;
      return { isError: true, content: [{ type: 'text', text: error.message }] };
    }
  });

  server.setRequestHandler(protocol.ListResourcesRequestSchema, () => ({
    resources: all('resource').map((each) => ({
      uri: each.id,
      name: `${each.plugin}_${textOf(each.fields['name'] ?? each.id)}`,
      description: described(each),
      mimeType: each.fields['mimeType'],
    })),
  }));
  // Clients ask this of any server with resources. A plugin's resource has one fixed URI.
  server.setRequestHandler(protocol.ListResourceTemplatesRequestSchema, () => ({
    resourceTemplates: [],
  }));
  server.setRequestHandler(protocol.ReadResourceRequestSchema, async ({ params: { uri } }) => {
    const { run, fields } = known(host?.registry.find('resource', uri), `resource ${uri}`);
    return asMcpResult(await run(), 'contents', (text) => ({
      contents: [{ uri, mimeType: fields['mimeType'], text }],
    }));
  });

  server.setRequestHandler(protocol.ListPromptsRequestSchema, () => ({
    prompts: all('prompt').map((each) => ({
      name: each.id,
      description: described(each),
      arguments: each.fields['arguments'],
    })),
  }));
  server.setRequestHandler(protocol.GetPromptRequestSchema, async ({ params }) => {
    const { run } = known(host?.registry.find('prompt', params.name), `prompt ${params.name}`);
    return asMcpResult(await run(params.arguments ?? {}), 'messages', (text) => ({
      messages: [{ role: 'user', content: { type: 'text', text } }],
    }));
  });

  await server.connect(new StdioServerTransport());
  // Fires once stdin has ended and the last response is written.
  await once(process, 'beforeExit');
  await host?.close();
}
