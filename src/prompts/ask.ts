import { refuse } from '../base/validate.js';
import type { Interactive, Outcome, StateHost } from '../events/outcome.js';
import type { KeyEvent, PasteEvent } from '../events/types.js';
import type { StatefulWidget } from '../render/frame.js';
import { renderToBuffer } from '../render/render-to-string.js';
import { MASK, messageOf } from './look.js';
import {
  type Attempt,
  andThen,
  ENTER,
  isEnter,
  type LineSource,
  type MaybePromise,
  type Question,
  type QuestionOptions,
  type Step,
  withState,
} from './question.js';
import { runQuestion } from './run.js';

/** What {@link ask} gives for a state: the `value` of its `submit` or `select` outcome, or else the `index`. */
export type AnswerOf<State> = State extends Interactive<infer O> ? ValueOf<Final<O>> : never;

type Final<O> = O extends { readonly type: infer Type }
  ? ('submit' | 'select') & Type extends never
    ? never
    : O
  : never;
type ValueOf<O> = O extends { readonly value: infer Value }
  ? Value
  : O extends { readonly index: number }
    ? number
    : undefined;

/** Options of {@link ask}. */
export interface AskOptions<T> extends QuestionOptions<T> {
  /** The answer for an empty piped line, and for when there is nobody to ask. On a terminal, the state decides. */
  readonly default?: NoInfer<T>;
  /** The text that stands for the answer afterwards. By default a string, a label, or the fields of an object. */
  readonly format?: (value: NoInfer<T>) => string;
  /** Reads a piped line, and throws if it is no answer. By default the line is pasted into the widget, followed by Enter. */
  readonly parse?: (line: string) => NoInfer<T>;
  /** The keys to know, shown under the widget. */
  readonly hint?: string;
}

interface AnyOutcome extends Outcome {
  readonly value?: unknown;
  readonly index?: number;
  readonly error?: string;
  readonly result?: PromiseLike<AnyOutcome>;
}

/** The members that `ask` uses of a state, if it has them. */
interface AnyState extends Interactive<AnyOutcome> {
  readonly password?: boolean;
  attach?(host: StateHost): void;
}

/** What `ask` uses of a `FormState`. It is told by these members, so that a program without a form loads none. */
interface FormLike {
  readonly shown: readonly { name: string; field: { label: string }; input: { secret?: boolean; read(): unknown } }[];
  readonly focused: string | undefined;
  questions(): Iterable<{ label: string; secret: boolean; answer(line: string): void }>;
  submit(): AnyOutcome;
}

/**
 * Asks with any stateful widget or a `Form`, until its state says `submit` or `select`. A `cancel` outcome cancels, and
 * so does an Esc that the state has no use for.
 *
 * @example
 * ```ts
 * import { TextArea, TextAreaState } from 'rataplan';
 *
 * const notes = await ask('Release notes', new TextArea(), new TextAreaState());
 * ```
 */
export async function ask<State extends Interactive>(
  message: string,
  widget: StatefulWidget<NoInfer<State>>,
  state: State,
  options: AskOptions<AnswerOf<State>> = {},
): Promise<AnswerOf<State>> {
  type Answer = AnswerOf<State>;
  if (typeof widget?.draw !== 'function') refuse('The widget', 'an object with a draw method', widget);
  if (typeof state?.handleEvent !== 'function') refuse('The state', 'an object with a handleEvent method', state);
  const any = state as AnyState;
  const secret = any.password === true;
  const form = 'questions' in state && 'shown' in state ? (state as unknown as FormLike) : undefined;
  const stepOf = (outcome: AnyOutcome): MaybePromise<Step<Answer>> => {
    if (outcome.type === 'pending' && outcome.result) return outcome.result.then(stepOf);
    if (outcome.type === 'cancel') return 'cancel';
    if (outcome.type !== 'submit' && outcome.type !== 'select') return undefined;
    return { value: ('value' in outcome ? outcome.value : outcome.index) as Answer };
  };
  const handleEvent = (event: KeyEvent | PasteEvent): MaybePromise<Step<Answer>> => {
    const outcome = any.handleEvent(event);
    if (outcome.type !== 'no-op' || event.type !== 'key') return stepOf(outcome);
    if (event.key === 'escape') return 'cancel';
    return isEnter(event) && event.key !== 'enter' ? handleEvent(ENTER) : undefined;
  };
  const typeIn = (line: string): MaybePromise<Attempt<Answer>> => {
    const send = (event: KeyEvent | PasteEvent): AnyOutcome => {
      renderToBuffer(widget, { width: 80, height: 24, state });
      return any.handleEvent(event);
    };
    const unread = { error: 'This question cannot be answered with a line of text' };
    if (line !== '' && send({ type: 'paste', text: line }).type === 'no-op') return unread;
    const outcome = send(ENTER);
    if (outcome.error) return { error: outcome.error };
    return andThen(stepOf(outcome), (step) => (typeof step === 'object' ? step : unread));
  };
  const question: Question<Answer> = {
    body: withState(widget, state),
    hint: options.hint ?? '',
    secret,
    takesEscape: true,
    attach: (host) => any.attach?.(host),
    handleEvent,
    parse(line) {
      if (!options.parse) return typeIn(line);
      try {
        return { value: options.parse(line) };
      } catch (error) {
        return { error: messageOf(error) };
      }
    },
    readLines: form && !options.parse ? (nextLine) => fillIn<Answer>(form, nextLine, options.default) : undefined,
    format: options.format ?? (form ? () => formatForm(form) : secret ? () => MASK : formatValue),
  };
  return runQuestion(message, question, options);
}

/** Takes a line for each field. When the input ends, the other fields keep their defaults. */
async function fillIn<T>(form: FormLike, nextLine: LineSource, fallback: T | undefined): Promise<Attempt<T>> {
  let lines = 0;
  for (const { label, secret, answer } of form.questions()) {
    const line = await nextLine(label, secret);
    if (line === undefined) break;
    lines++;
    try {
      answer(line);
    } catch (error) {
      return { error: `${label}: ${messageOf(error)}` };
    }
  }
  if (lines === 0 && fallback !== undefined) return { value: fallback };
  const first = form.submit();
  const outcome = await (first.result ?? first);
  if (outcome.type === 'submit') return { value: outcome.value as T };
  const faulty = form.shown.find(({ name }) => name === form.focused);
  return { error: `${faulty?.field.label}: ${outcome.error}` };
}

function formatForm({ shown }: FormLike): string {
  return shown
    .map(({ field, input }) => `${field.label}: ${input.secret ? MASK : formatValue(input.read())}`)
    .join(', ');
}

function formatValue(value: unknown): string {
  if (typeof value === 'boolean') return value ? 'Yes' : 'No';
  if (typeof value !== 'object' || value === null) return String(value ?? '');
  if (Array.isArray(value)) return value.map(formatValue).join(', ');
  if ('label' in value) return String(value.label);
  if ('toString' in value && value.toString !== Object.prototype.toString) return String(value);
  // Only one level, since a tree's node leads to its parent.
  const shallow = Object.entries(value).filter(([, field]) => typeof field !== 'object' && typeof field !== 'function');
  return shallow.map(([name, field]) => `${name}: ${formatValue(field)}`).join(', ');
}
