/**
 * There is no terminal to draw on. Catch it to fall back to plain output; left uncaught, it ends the process with its
 * message, exit code 1 and no trace.
 *
 * @example
 * ```ts
 * try {
 *   await new App(root).run();
 * } catch (error) {
 *   if (!(error instanceof NoTerminalError)) throw error;
 *   console.log(renderToString(widget, { width: 80 }));
 * }
 * ```
 */
export class NoTerminalError extends Error {
  constructor(reason: string) {
    super(`This program needs an interactive terminal, but ${reason}.`);
    Object.defineProperty(this, 'name', { value: 'NoTerminalError' });
    // The fault lies in how the program was started, so a trace would only bury the message.
    this.stack = `${this.name}: ${this.message}`;
  }
}
