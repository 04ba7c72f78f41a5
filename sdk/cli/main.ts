#!/usr/bin/env node
import { EXIT } from './exit';
import { main } from './program';
import { note } from './terminal';

// A reader that has left, as `head` does, is no error. Nor must a log that cannot be written end a run.
process.stderr.on('error', () => {});
process.stdout.on('error', ({ code, message }: NodeJS.ErrnoException) => {
  if (code === 'EPIPE') return;
  note(`error: Cannot write to standard output (${message}).`);
  process.once('exit', () => (process.exitCode = EXIT.other));
});

process.exitCode = await main(process.argv.slice(2));
