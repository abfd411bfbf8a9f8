import { checkText, refuse, toFlag } from '../base/validate.js';
import { NoTerminalError } from '../tui/no-terminal-error.js';
import { system } from '../tui/stdio/system.js';
import { testTerminal } from '../tui/test-terminal.js';
import { askPlainly, inCi } from './plain.js';
import type { PromptOptions, Question, QuestionOptions } from './question.js';
import { askOnScreen } from './question-view.js';
import { type PromptScreen, withScreen } from './screen.js';

/** Runs a prompt on a terminal if there is one and a person is likely to be at it, or else in plain lines. */
export async function runPrompt<T>(
  options: PromptOptions,
  onScreen: (screen: PromptScreen) => Promise<T>,
  plainly: () => Promise<T>,
): Promise<T> {
  const { signal, backend, ignoreStdin = false, screenReader } = options;
  if (signal !== undefined && typeof signal?.throwIfAborted !== 'function') refuse('signal', 'an AbortSignal', signal);
  toFlag(ignoreStdin, 'ignoreStdin');
  if (screenReader !== undefined) toFlag(screenReader, 'screenReader');
  signal?.throwIfAborted();
  if (backend || testTerminal.find?.()) return withScreen(options, onScreen);
  if (inCi() || !(ignoreStdin || system.tty.isatty(0))) return plainly();
  let opened = false;
  try {
    return await withScreen(options, (screen) => {
      opened = true;
      return onScreen(screen);
    });
  } catch (error) {
    if (opened || !(error instanceof NoTerminalError)) throw error;
    return plainly();
  }
}

export function runQuestion<T>(message: string, question: Question<T>, options: QuestionOptions<T>): Promise<T> {
  checkText(message, 'The message');
  const { validate } = options;
  if (validate !== undefined && typeof validate !== 'function') refuse('validate', 'a function', validate);
  return runPrompt(
    options,
    (screen) => askOnScreen(screen, message, question, options),
    () => askPlainly(message, question, options),
  );
}
