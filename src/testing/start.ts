import { AsyncLocalStorage } from 'node:async_hooks';
import { App } from '../app/app.js';
import type { Component } from '../app/component.js';
import type { AppOptions } from '../app/options.js';
import type { TuiOptions } from '../tui/options.js';
import { testTerminal } from '../tui/test-terminal.js';
import type { Tui } from '../tui/tui.js';
import { Driver } from './driver.js';
import { TestApp } from './test-app.js';

/** The size of the terminal in a test. */
export interface TestSize {
  /** Columns. Default: 80. */
  readonly width?: number;
  /** Rows. Default: 24. */
  readonly height?: number;
}

/** Options for {@link testApp}: a size, and those of `App`. The mouse is on unless `mouse` is `false`. */
export interface TestAppOptions<A = never> extends TestSize, Omit<AppOptions<A>, 'backend' | 'clock'> {}

/** Options for {@link testTui}: a size, and those of `Tui.open`. The mouse is on unless `mouse` is `false`. */
export interface TestTuiOptions extends TestSize, Omit<TuiOptions, 'backend' | 'clock'> {}

/**
 * Starts a component as an app, on a terminal in memory and a virtual clock. Resolves once it has drawn.
 *
 * @example
 * ```ts
 * const app = await testApp({ draw: (frame) => frame.render('hello') }, { width: 10, height: 1 });
 * app.expectScreen(['hello']);
 * ```
 */
export async function testApp<A = never, C = unknown>(
  root: C & Component<A>,
  options: TestAppOptions<NoInfer<A>> = {},
): Promise<TestApp> {
  return testTui(await new App<A, C>(root, options).prepare(), { ...options, signalKeys: false });
}

/**
 * The same for a program written on a bare `Tui`: it is given an open one, which is closed when it returns.
 *
 * @example
 * ```ts
 * const app = await testTui(async (tui) => {
 *   for await (const event of tui) if (event.type === 'render') tui.draw((frame) => frame.render('hello'));
 * });
 * ```
 */
export async function testTui(program: (tui: Tui) => Promise<unknown>, options: TestTuiOptions = {}): Promise<TestApp> {
  const { width, height, ...tuiOptions } = options;
  const driver = await Driver.open({ width, height }, tuiOptions);
  await driver.start(program);
  return new TestApp(driver);
}

const promptTerminal = new AsyncLocalStorage<Tui>();

/**
 * The same for code that uses `rataplan/prompts`: its questions and tasks appear on the test's terminal, whatever stdin
 * and `CI` are. The lines that they leave are in `inserted`.
 *
 * @example
 * ```ts
 * import { text } from 'rataplan/prompts';
 *
 * const app = await testPrompts(async () => console.log(await text('Name')));
 * await app.type('Ada\n');
 * app.inserted; // ['✓ Name · Ada']
 * ```
 */
export async function testPrompts(
  program: () => Promise<unknown>,
  options: TestSize & Pick<TuiOptions, 'screenReader'> = {},
): Promise<TestApp> {
  testTerminal.find ??= () => promptTerminal.getStore();
  const inline = {
    ...options,
    viewport: { inline: 'auto' },
    pacing: 'on-demand',
    signalKeys: false,
    mouse: false,
  } as const;
  return testTui((tui) => promptTerminal.run(tui, program), inline);
}
