import { resolve } from 'node:path';
import type { Command } from 'commander';
import type { Invocation } from '../invocation/terminal';

export function addMcp(program: Command, { stderr }: Invocation): void {
  program
    .command('mcp')
    .description('run an MCP server on stdio, so that an AI assistant can ask about the omoospace')
    .argument('[dir]', 'the folder that paths start from', '.')
    .action(async (dir: string) => {
      const { serveMcp } = await import('../mcp/server.js');
      await serveMcp(resolve(dir), (line) => stderr.write(`${line}\n`));
    });
}
