import { system } from '../tui/stdio/system.js';

/**
 * The user pressed Ctrl+C or Esc. Left uncaught, it ends the program with exit code 130 and prints nothing.
 *
 * @example
 * ```ts
 * try {
 *   await text('Name');
 * } catch (error) {
 *   if (!(error instanceof CancelledError)) throw error;
 *   console.log('Nothing was changed.');
 * }
 * ```
 */
export class CancelledError extends Error {
  constructor() {
    super('The user cancelled.');
    endQuietlyIfUncaught(this, 'CancelledError');
  }
}

/**
 * There is nobody to ask, and a question has no default or was piped a wrong answer. Left uncaught, it ends the program
 * with its message, exit code 1 and no trace.
 *
 * @example
 * ```ts
 * const name = await text('Name').catch((error) => {
 *   if (error instanceof NoAnswerError) return 'anonymous';
 *   throw error;
 * });
 * ```
 */
export class NoAnswerError extends Error {
  /** The question's message. */
  readonly question: string;

  constructor(question: string, reason: string) {
    super(`Cannot answer "${question}": ${reason}`);
    this.question = question;
    endQuietlyIfUncaught(this, 'NoAnswerError');
  }
}

/** Neither error is a fault of the program, so a trace would only hide the message. */
function endQuietlyIfUncaught(error: Error, name: string): void {
  Object.defineProperty(error, 'name', { value: name });
  error.stack = `${name}: ${error.message}`;
  const { process } = system;
  if (!process.listeners('uncaughtExceptionMonitor').includes(onUncaught)) {
    process.on('uncaughtExceptionMonitor', onUncaught);
  }
}

function onUncaught(error: unknown): void {
  const { process, fs } = system;
  if (process.listenerCount('uncaughtException') > 0) return;
  if (error instanceof CancelledError) process.exit(130);
  if (!(error instanceof NoAnswerError)) return;
  fs.writeSync(2, `${error.message}\n`);
  process.exit(1);
}
