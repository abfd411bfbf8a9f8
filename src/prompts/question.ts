import type { Clock } from '../events/clock.js';
import type { StateHost } from '../events/outcome.js';
import type { KeyEvent, PasteEvent } from '../events/types.js';
import type { StatefulWidget, Widget } from '../render/frame.js';
import type { Backend } from '../tui/backends/backend.js';

/** Where and for how long a question or a task list runs. */
export interface PromptOptions {
  /** Ends it early. It then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  /** The terminal to use, such as a `MemoryBackend`. It is left open. Default: the process's own. */
  readonly backend?: Backend;
  /** Use the terminal even if stdin is a pipe or a file, and leave stdin to the program. Default `false`. */
  readonly ignoreStdin?: boolean;
  /** Turns screen reader mode on, or refuses it. By default `ACCESSIBLE` and `RATAPLAN_SCREEN_READER` decide. */
  readonly screenReader?: boolean;
}

/** The options that every question takes. */
export interface QuestionOptions<T> extends PromptOptions {
  /** The answer for a bare Enter or an empty line, and for when there is nobody to ask. */
  readonly default?: NoInfer<T>;
  /** Says what is wrong with an answer, or gives nothing if it is good. It also checks the default. */
  readonly validate?: (value: NoInfer<T>) => string | undefined | PromiseLike<string | undefined>;
}

/** An answer that has yet to be validated, or why the input is none. */
export type Attempt<T> = { readonly value: T } | { readonly error: string };

/** What a key led to. With `undefined`, the question goes on. */
export type Step<T> = Attempt<T> | 'cancel' | undefined;

export type MaybePromise<T> = T | PromiseLike<T>;

/** What a question that works in the background gets from the screen. */
export interface QuestionHost extends StateHost {
  readonly clock: Clock;
}

/** Gives the piped line that answers a question, or `undefined` if there is none. */
export type LineSource = (message: string, secret?: boolean) => Promise<string | undefined>;

/** One kind of question: how it looks and takes keys on a terminal, and how it reads a piped line. */
export interface Question<T> {
  /** What stands under the message. */
  readonly body: Widget & { heightAt(width: number): number };
  /** The keys that are not obvious, for the last row. */
  readonly hint: string;
  /** Whether the answer must never show. */
  readonly secret?: boolean;
  /** Whether it has a use for Esc. If not, Esc cancels. */
  readonly takesEscape?: boolean;
  /** How its work in the background is going. */
  readonly status?: { readonly loading: boolean; readonly problem: string | undefined };
  /** Called before it is first drawn. */
  attach?(host: QuestionHost): void;
  /** While a promise is pending, later keys wait. */
  handleEvent(event: KeyEvent | PasteEvent): MaybePromise<Step<T>>;
  /** Reads a piped line. An empty one comes here only if there is no default. */
  parse(line: string, signal: AbortSignal): MaybePromise<Attempt<T>>;
  /** In place of `parse`, for a question that takes several lines. */
  readLines?(nextLine: LineSource): Promise<Attempt<T>>;
  /** What may be answered, for someone who types a line. */
  choices?(): string;
  /** The answer as it is shown afterwards. */
  format(value: T): string;
}

export const isPromise = <T>(value: MaybePromise<T>): value is PromiseLike<T> =>
  typeof (value as PromiseLike<T> | undefined)?.then === 'function';

/** Like `then`, but without a delay if the value is already there. */
export function andThen<T, U>(value: MaybePromise<T>, next: (value: T) => MaybePromise<U>): MaybePromise<U> {
  return isPromise(value) ? value.then(next) : next(value);
}

export function validated<T>(attempt: Attempt<T>, { validate }: QuestionOptions<T>): MaybePromise<Attempt<T>> {
  if (!validate || 'error' in attempt) return attempt;
  return andThen(validate(attempt.value), (error): Attempt<T> => (error ? { error: String(error) } : attempt));
}

/** Settles as `work` does, or rejects as soon as the signal aborts. */
export function untilAborted<T>(work: MaybePromise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    if (signal.aborted) abort();
    else signal.addEventListener('abort', abort, { once: true });
    Promise.resolve(work)
      .then(resolve, reject)
      .finally(() => signal.removeEventListener('abort', abort));
  });
}

export const ENTER: KeyEvent = { type: 'key', key: 'enter', ctrl: false, alt: false, shift: false };

/** Enter arrives as Ctrl+J if it was typed ahead while no program had the terminal in raw mode. */
export function isEnter(event: KeyEvent | PasteEvent): boolean {
  return event.type === 'key' && (event.key === 'enter' || (event.key === 'j' && event.ctrl));
}

/** A stateful widget as a question's body. One that tells no height gets ten rows. */
export function withState<State>(widget: StatefulWidget<State>, state: State): Question<unknown>['body'] {
  return {
    heightAt: (width) =>
      widget.heightAt?.(width, state) ?? widget.preferredSize?.({ width, height: 10 }, state).height ?? 10,
    draw: (frame, area) => frame.render(widget, area, state),
  };
}
