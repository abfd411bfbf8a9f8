#!/usr/bin/env node
import { fileURLToPath } from 'node:url';
import { type Answers, runCommand } from './command.js';

async function ask(given: Partial<Answers>): Promise<Answers | undefined> {
  const { askInline } = await import('./questions.js');
  return askInline(given, process.cwd());
}

process.exitCode = await runCommand(process.argv.slice(2), {
  cwd: process.cwd(),
  root: fileURLToPath(new URL('../..', import.meta.url)),
  print: (text) => process.stdout.write(text),
  printError: (text) => process.stderr.write(text),
  ask: process.stdin.isTTY && process.stdout.isTTY ? ask : undefined,
});
