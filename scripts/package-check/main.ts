// Tries the package as its users get it, outside the checkout. It takes what is committed, and needs the npm registry.
// Usage: npm run check:package -- [part of a test's name]
import { startVitest } from 'vitest/node';

const MINUTE = 60_000;

await startVitest('test', [], {
  config: false,
  watch: false,
  include: ['scripts/package-check/package.check.ts'],
  testNamePattern: process.argv[2],
  reporters: ['verbose'],
  // Only guards against hangs.
  testTimeout: 15 * MINUTE,
  hookTimeout: 15 * MINUTE,
});
