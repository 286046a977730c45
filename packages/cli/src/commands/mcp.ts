import { resolve } from 'node:path';
import type { Command } from 'commander';
import { serveMcp } from '../mcp/server';
import type { Invocation } from '../terminal';

export function addMcp(program: Command, { stderr }: Invocation): void {
  program
    .command('mcp')
    .description('serve route, tree, check, trace and the tools of plugins over stdio')
    .argument('[dir]', 'what paths start from', '.')
    .action((dir: string) => serveMcp(resolve(dir), (line) => stderr.write(`${line}\n`)));
}
