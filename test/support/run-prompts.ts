import { onTestFinished } from 'vitest';
import { testPrompts } from '../../src/testing/index.js';

/** Runs prompts until the test ends. `app.result` is what they gave or threw. */
export async function runPrompts(program, size = {}) {
  const ended = {};
  const keep = (result) => Object.assign(ended, { result });
  const app = await testPrompts(() => program().then(keep, keep), { width: 50, ...size });
  onTestFinished(() => app.close());
  return Object.defineProperty(app, 'result', { get: () => ended.result });
}
