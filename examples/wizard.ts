// A wizard of five questions and a task list. Answers can also be typed ahead or piped, one a line.
import { setTimeout } from 'node:timers/promises';
import { confirm, multiSelect, password, select, type TaskContext, tasks, text } from 'rataplan/prompts';

const name = await text('Name', {
  default: 'my-app',
  validate: (value) => (/^[a-z][a-z0-9-]*$/.test(value) ? undefined : 'Use small letters, digits and hyphens'),
});
const token = await password('Registry token', { default: '' });
const language = await select('Language', ['TypeScript', 'JavaScript'], { default: 'TypeScript' });
const tools = await multiSelect('Tools', ['biome', 'vitest', 'typedoc'], { default: ['biome'] });
const install = await confirm('Install now?', { default: true });

/** Stands in for real work. */
const pretend = async ({ signal, log, progress }: TaskContext, steps: readonly string[]) => {
  for (const [index, step] of steps.entries()) {
    log(step);
    await setTimeout(200, undefined, { signal });
    progress(index + 1, steps.length);
  }
};
await tasks([
  { title: 'Write the files', run: (task) => pretend(task, ['package.json', 'README.md']) },
  install && { title: 'Install the tools', run: (task) => pretend(task, tools) },
]);
console.log(`${name}: ${language} with ${tools.join(', ') || 'no tools'}, ${token ? 'signed in' : 'signed out'}.`);
