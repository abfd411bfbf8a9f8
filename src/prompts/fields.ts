// The questions that are answered by typing: text, a password and a number.
import { checkText, show, toFlag, toNumber } from '../base/validate.js';
import type { KeyEvent, PasteEvent } from '../events/types.js';
import { chordOf } from '../widgets/shared/input.js';
import { TextInput } from '../widgets/text-input/text-input.js';
import { TextInputState } from '../widgets/text-input/text-input-state.js';
import { MASK } from './look.js';
import { type Attempt, isEnter, type Question, type QuestionOptions, withState } from './question.js';
import { runQuestion } from './run.js';

/** Options of {@link text}. */
export interface TextPromptOptions extends QuestionOptions<string> {
  /** Shown while nothing is typed. By default, the default. */
  readonly placeholder?: string;
}

/** Options of {@link number}. */
export interface NumberPromptOptions extends QuestionOptions<number> {
  /** The least that is taken. */
  readonly min?: number;
  /** The most that is taken. */
  readonly max?: number;
  /** Takes only whole numbers. Default `false`. */
  readonly integer?: boolean;
}

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/**
 * Asks for a line of text.
 *
 * @example
 * ```ts
 * const name = await text('Name', { default: 'my-app', validate: (value) => (value.includes(' ') ? 'No spaces' : undefined) });
 * ```
 */
export async function text(message: string, options: TextPromptOptions = {}): Promise<string> {
  const placeholder = options.placeholder ?? checkText(options.default ?? '', 'default');
  const field = fieldQuestion<string>(new TextInputState(), placeholder, options, (value) => ({ value }));
  // Blanks at the end of a piped line are unseen and rarely meant: `echo name | app` in cmd.exe adds one.
  return runQuestion(message, { ...field, parse: (line) => ({ value: line.trimEnd() }) }, options);
}

/**
 * Asks for a secret. It is masked while it is typed, and neither it nor its length is left on the screen.
 *
 * @example
 * ```ts
 * const token = await password('Token');
 * ```
 */
export async function password(message: string, options: QuestionOptions<string> = {}): Promise<string> {
  // The error must not show what was given.
  if (typeof (options.default ?? '') !== 'string') throw new TypeError('default must be a string');
  const placeholder = options.default ? 'Enter keeps the current one' : '';
  const field = fieldQuestion<string>(new TextInputState({ password: true }), placeholder, options, (value) => ({
    value,
  }));
  return runQuestion(message, { ...field, secret: true, format: (value) => (value ? MASK : '') }, options);
}

/**
 * Asks for a number. Up and Down count.
 *
 * @example
 * ```ts
 * const port = await number('Port', { default: 3000, min: 1, max: 65535, integer: true });
 * ```
 */
export async function number(message: string, options: NumberPromptOptions = {}): Promise<number> {
  const min = toNumber(options.min ?? Number.NEGATIVE_INFINITY, 'min');
  const max = toNumber(options.max ?? Number.POSITIVE_INFINITY, 'max');
  const integer = toFlag(options.integer ?? false, 'integer');
  if (min > max) throw new RangeError(`min must be at most max, but they are ${min} and ${max}`);
  const expected = `${integer ? 'a whole number' : 'a number'}${rangeOf(min, max)}`;
  const parse = (line: string): Attempt<number> => {
    const value = DECIMAL.test(line.trim()) ? Number(line) : Number.NaN;
    const isGood = (integer ? Number.isSafeInteger(value) : Number.isFinite(value)) && value >= min && value <= max;
    return isGood ? { value } : { error: `Give ${expected}` };
  };
  const placeholder = options.default === undefined ? '' : String(toNumber(options.default, 'default'));
  if (placeholder && 'error' in parse(placeholder)) {
    throw new RangeError(`default must be ${expected}, but is ${placeholder}`);
  }

  const state = new TextInputState();
  const field = fieldQuestion(state, placeholder, options, parse);
  const handleEvent = (event: KeyEvent | PasteEvent) => {
    const chord = chordOf(event);
    if (chord !== 'up' && chord !== 'down') return field.handleEvent(event);
    const next = Number(state.value || placeholder) + (chord === 'up' ? 1 : -1);
    // Rounding hides the error of a sum such as 0.1 - 1.
    const rounded = Number.isInteger(next) ? next : Number(next.toPrecision(15));
    if (Number.isFinite(next)) state.value = String(Math.max(min, Math.min(rounded, max)));
    return undefined;
  };
  // A piped line is nowhere to be seen, so the error shows it.
  const parseLine = (line: string): Attempt<number> => {
    const attempt = parse(line);
    return 'error' in attempt ? { error: `${attempt.error}, not ${show(line)}` } : attempt;
  };
  return runQuestion(message, { ...field, handleEvent, parse: parseLine, hint: '↑↓ count · enter confirm' }, options);
}

function rangeOf(min: number, max: number): string {
  if (Number.isFinite(min)) return Number.isFinite(max) ? ` from ${min} to ${max}` : ` of at least ${min}`;
  return Number.isFinite(max) ? ` of at most ${max}` : '';
}

function fieldQuestion<T>(
  state: TextInputState,
  placeholder: string,
  options: QuestionOptions<T>,
  parse: (line: string) => Attempt<T>,
): Question<T> {
  return {
    body: withState(new TextInput({ placeholder }), state),
    hint: '',
    handleEvent(event) {
      if (!isEnter(event)) return void state.handleEvent(event);
      const isEmpty = state.password ? state.value === '' : state.value.trim() === '';
      return isEmpty && options.default !== undefined ? { value: options.default } : parse(state.value);
    },
    parse,
    format: String,
  };
}
