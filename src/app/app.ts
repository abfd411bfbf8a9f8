import { Tui } from '../tui/tui.js';
import type { Component } from './component.js';
import { checkComponent } from './entity-tree.js';
import type { AppOptions } from './options.js';
import { Runtime } from './runtime.js';

/**
 * Runs a tree of components on a terminal. Unless a component takes them, Tab moves the focus, Ctrl+C quits and
 * Ctrl+Z suspends.
 *
 * @example
 * ```ts
 * await new App({ draw: (frame) => frame.render('Hello. Ctrl+C quits.') }, { mouse: true }).run();
 * ```
 */
export class App<A = never, C = unknown> {
  /**
   * @internal The hook of `rataplan dev`, called before an app mounts. `refresh` takes up methods that have been added
   * to components. The function that it gives gets the failures that would have ended the app.
   */
  static supervisor: ((tui: Tui, refresh: () => void) => (error: unknown) => void) | undefined;
  /** The component at the top of the tree. */
  readonly root: C & Component<A>;
  private readonly options: AppOptions<A>;
  private runtime: Runtime | undefined;
  private started = false;
  /** What was asked of the app before the terminal was open. */
  private readonly early: ((runtime: Runtime) => void)[] = [];

  constructor(root: C & Component<A>, options: AppOptions<NoInfer<A>> = {}) {
    checkComponent(root);
    this.root = root;
    this.options = options;
  }

  /**
   * Opens the terminal and runs until `quit()`. Rejects if a hook throws or an effect fails without `onError`.
   * Either way the terminal is restored first, and nothing is left that holds the process open.
   */
  async run(): Promise<void> {
    if (this.started) throw new Error('An App runs only once: make a new one to run again');
    this.started = true;
    const start = await this.prepare();
    const tui = await Tui.open({ ...this.options, signalKeys: false });
    try {
      await start(tui);
    } catch (error) {
      // The run closes the terminal itself, unless it could not start. Closing again must not replace its error.
      await tui.close().catch(() => {});
      throw error;
    }
  }

  /** Sends an action from outside the components. One sent before `run()` waits for it. */
  send(action: A): void {
    this.whenRunning((runtime) => runtime.actions.push(action));
  }

  /** Ends the app from outside the components. */
  quit(): void {
    this.whenRunning((runtime) => runtime.quit());
  }

  /** @internal Loads what the app needs. Gives a way to run it on a terminal opened with `signalKeys: false`. */
  async prepare(): Promise<(tui: Tui) => Promise<void>> {
    const { inspector } = this.options;
    const { Inspector } = inspector ? await import('./inspector/inspector.js') : { Inspector: undefined };
    return (tui) => {
      const runtime = new Runtime(tui, this.root as Component<unknown>, this.options as AppOptions<unknown>);
      if (Inspector)
        runtime.compositor.overlay = new Inspector(runtime, typeof inspector === 'object' ? inspector : {});
      runtime.onFailure = App.supervisor?.(tui, () => runtime.refresh());
      const finished = runtime.run();
      this.runtime = runtime;
      for (const request of this.early.splice(0)) request(runtime);
      return finished;
    };
  }

  private whenRunning(request: (runtime: Runtime) => void): void {
    if (this.runtime) request(this.runtime);
    else this.early.push(request);
  }
}
