#!/usr/bin/env node
import { run } from './run.js';

// A reader such as head may close the pipe before we are done with it.
process.stdout.on('error', () => undefined);

process.exitCode = await run(process.argv.slice(2));
