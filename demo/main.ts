import { parseArgs } from 'node:util';
import { App } from 'rataplan';
import { Demo, demoOptions } from './demo.js';

const OPTIONS = { web: { type: 'boolean' }, ssh: { type: 'boolean' }, port: { type: 'string' } } as const;

if (process.argv.length === 2) await new App(new Demo(), demoOptions).run();
else {
  try {
    const { values } = parseArgs({ options: OPTIONS });
    if (!values.web && !values.ssh) throw new Error('Say how to serve the demo.');
    await (await import('./serve.js')).serveDemo(values);
  } catch (error) {
    console.error(`${(error as Error).message}\nUsage: npm start [-- [--web] [--ssh] [--port NUMBER]]`);
    process.exit(2);
  }
}
