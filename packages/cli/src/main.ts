#!/usr/bin/env node
import { outputTo } from './invocation/streams';
import { run } from './run';
import { tuneEngine } from './tune-engine';

tuneEngine();
const [stdout, stderr] = [outputTo('stdout'), outputTo('stderr')];
void run(process.argv.slice(2), { stdout, stderr, env: process.env }).then(
  (status) => (process.exitCode = status),
);
