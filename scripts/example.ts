// Runs `examples/NAME.ts` in this process, or lists the examples.
import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { nearest } from '../src/base/validate.js';

const folder = new URL('../examples/', import.meta.url);
const names = readdirSync(folder)
  .filter((file) => file.endsWith('.ts'))
  .map((file) => file.slice(0, -'.ts'.length));
const name = process.argv[2]?.replace(/^examples\/|\.ts$/g, '');

if (name === undefined) {
  const column = Math.max(...names.map((known) => known.length));
  console.log('Run one with: npm run example -- NAME\n');
  for (const known of names) {
    const [firstLine] = readFileSync(new URL(`${known}.ts`, folder), 'utf8').split('\n');
    console.log(`  ${known.padEnd(column)}  ${firstLine.replace(/^\/\/ /, '')}`);
  }
} else if (names.includes(name)) {
  const file = new URL(`${name}.ts`, folder);
  process.argv.splice(1, 2, fileURLToPath(file));
  // npm has moved to the root of the package, but a path in the arguments starts where the user is.
  process.chdir(process.env.INIT_CWD ?? '.');
  await import(file.href);
} else {
  console.error(
    `There is no example "${name}". The nearest is "${nearest(name, names)}"; "npm run example" lists all.`,
  );
  process.exitCode = 2;
}
