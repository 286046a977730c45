#!/usr/bin/env node
import { outputTo } from './invocation/streams';
import { run } from './run';

const stdout = outputTo('stdout');
const stderr = outputTo('stderr');
const args = process.argv.slice(2);
void run(args, { stdout, stderr, env: process.env }).then((status) => (process.exitCode = status));
