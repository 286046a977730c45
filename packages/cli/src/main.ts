#!/usr/bin/env node
import { outputTo } from './invocation/streams';
import { run } from './run';
import { tuneEngineFor } from './invocation/tune-engine';

const [stdout, stderr] = [outputTo('stdout'), outputTo('stderr')];
const args = process.argv.slice(2);
tuneEngineFor(args[0]);
void run(args, { stdout, stderr, env: process.env }).then((status) => (process.exitCode = status));
