import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const source = fileURLToPath(new URL('./src', import.meta.url));

export default defineConfig({
  resolve: {
    alias: [
      { find: /^rataplan$/, replacement: `${source}/index.ts` },
      { find: /^rataplan\/tailwind$/, replacement: `${source}/render/style/tailwind.ts` },
      { find: /^rataplan\/(\w+)$/, replacement: `${source}/$1/index.ts` },
    ],
  },
  test: {
    include: ['{src,test,demo,bench,scripts,examples,templates}/**/*.test.ts'],
    // Only a guard against hangs: no test asserts how long something takes.
    testTimeout: 60_000,
  },
});
