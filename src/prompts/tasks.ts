import { checkText, refuse } from '../base/validate.js';
import { systemClock } from '../events/clock.js';
import { interruptible, printLine } from './plain.js';
import type { PromptOptions } from './question.js';
import { runPrompt } from './run.js';
import { type Task, TaskRunner } from './task-runner.js';
import { runOnScreen } from './task-view.js';

/** Options of {@link tasks}. */
export interface TasksOptions extends PromptOptions {
  /** How many tasks run side by side. Default 1, which runs them in order; `Infinity` starts them all. */
  readonly concurrency?: number;
}

/** What `tasks` gives: each task's result in its place, and `undefined` for an entry that was left out. */
export type TaskResults<List> = {
  -readonly [Index in keyof List]: TaskResult<List[Index]>;
};

type TaskResult<Entry> = Entry extends Task<infer Result> ? Result : undefined;

/**
 * Runs tasks, showing a spinner, the progress and the last lines of output of each. Entries that are `false`, `null` or
 * `undefined` are left out. When a task fails, the running ones are aborted, no other starts, and its error is thrown.
 *
 * @example
 * ```ts
 * const [page] = await tasks([
 *   { title: 'Download', run: async ({ signal }) => (await fetch('http://localhost:3000', { signal })).text() },
 *   { title: 'Check', run: ({ log }) => log('all good') },
 * ]);
 * ```
 */
export async function tasks<const List extends readonly (Task | false | null | undefined)[]>(
  list: List,
  options: TasksOptions = {},
): Promise<TaskResults<List>> {
  const { concurrency = 1 } = options;
  if (!Array.isArray(list)) refuse('The tasks', 'an array', list);
  if (!(typeof concurrency === 'number' && concurrency >= 1)) refuse('concurrency', 'a number from 1 up', concurrency);
  for (const task of list) {
    if (!task) continue;
    checkText(task.title, "A task's title");
    if (typeof task.run !== 'function') refuse(`The run of the task "${task.title}"`, 'a function', task.run);
  }
  const runner = new TaskRunner(list, Math.floor(concurrency));
  const results = await runPrompt(
    options,
    (screen) => runOnScreen(screen, runner, options.signal),
    () => interruptible(options, (signal) => runPlainly(runner, signal)),
  );
  return results as TaskResults<List>;
}

function runPlainly(runner: TaskRunner, signal: AbortSignal): Promise<unknown[]> {
  return runner.run(signal, systemClock, {
    started: ({ title }) => printLine(`${title}: started`),
    changed() {},
    ended({ title, status, detail, tail }) {
      printLine(`${title}: ${status}${detail && ` (${detail})`}`);
      if (status === 'failed') for (const line of tail.lines) printLine(`  ${line}`);
    },
  });
}
