import { resolve } from 'node:path';
import { withoutProgress } from '@omoospace/core/base';
import type { Command } from 'commander';
import { projectIfClear, startFor } from '../invocation/subject';
import type { Invocation } from '../invocation/terminal';

export function addMcp(program: Command, invocation: Invocation): void {
  program
    .command('mcp')
    .description('run an MCP server on stdio, so that an AI assistant can ask about the omoospace')
    .argument('[dir]', 'the folder that paths start from')
    .option('--json', 'ignored, since the protocol is JSON')
    .action(async (typed: string | undefined) => {
      const { serveMcp } = await import('../mcp/server.js');
      const dir = await startFor(typed, invocation);
      const project = typed === undefined ? await projectIfClear(invocation) : undefined;
      const say = (line: string) => invocation.stderr.write(`${line}\n`);
      await withoutProgress(() => serveMcp(resolve(dir), say, project));
    });
}
