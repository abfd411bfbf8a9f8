// Runs the property tests 100 times as long as `npm test` does, from a new seed. FUZZ and FUZZ_SEED override both.
import { spawnSync } from 'node:child_process';
import { randomInt } from 'node:crypto';

const { FUZZ = '100', FUZZ_SEED = String(randomInt(2 ** 31)) } = process.env;
console.log(`To repeat this run: FUZZ=${FUZZ} FUZZ_SEED=${FUZZ_SEED} npm run fuzz`);
const filters = process.argv.length > 2 ? process.argv.slice(2) : ['.property.test.ts'];
const { status } = spawnSync(
  process.execPath,
  ['node_modules/vitest/vitest.mjs', 'run', '--testTimeout=0', ...filters],
  {
    stdio: 'inherit',
    env: { ...process.env, FUZZ, FUZZ_SEED },
  },
);
process.exitCode = status ?? 1;
