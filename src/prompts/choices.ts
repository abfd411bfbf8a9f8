// The questions that are answered by choosing: yes or no, one item, or several.
import { refuse, show, toCells, toFlag } from '../base/validate.js';
import type { StatefulWidget } from '../render/frame.js';
import { Rect } from '../render/geometry/rect.js';
import { Span } from '../render/text/span.js';
import { MultiSelect } from '../widgets/multi-select/multi-select.js';
import { MultiSelectState } from '../widgets/multi-select/multi-select-state.js';
import { RadioGroup } from '../widgets/radio-group/radio-group.js';
import { RadioGroupState } from '../widgets/radio-group/radio-group-state.js';
import { Select } from '../widgets/select/select.js';
import { SelectState } from '../widgets/select/select-state.js';
import { type Choice, labelOf } from '../widgets/shared/choice.js';
import { chordOf } from '../widgets/shared/input.js';
import { toArray } from '../widgets/shared/source.js';
import { listLook, MAX_ROWS } from './look.js';
import { findItem, findItems, listItems } from './match.js';
import { type Attempt, ENTER, isEnter, type Question, type QuestionOptions, withState } from './question.js';
import { runQuestion } from './run.js';

/** Options of {@link select}. */
export interface SelectPromptOptions<T> extends QuestionOptions<T> {
  /** The most items that show at once. Default 10. */
  readonly maxRows?: number;
}

/** Options of {@link multiSelect}. */
export interface MultiSelectPromptOptions<T> extends Omit<SelectPromptOptions<T[]>, 'default'> {
  /** The items that start marked. They are also the answer for an empty line, and for when there is nobody to ask. */
  readonly default?: readonly NoInfer<T>[];
}

const SWITCH_KEYS = ['left', 'right', 'up', 'down', 'tab', 'shift+tab', 'space'];

/**
 * Asks for yes or no. `y`, `n` and the arrows choose, and Enter answers.
 *
 * @example
 * ```ts
 * if (await confirm('Install now?', { default: true })) console.log('Installing');
 * ```
 */
export async function confirm(message: string, options: QuestionOptions<boolean> = {}): Promise<boolean> {
  const state = new RadioGroupState({ selected: toFlag(options.default ?? true, 'default') ? 0 : 1 });
  const look = {
    checkedSymbol: new Span('●', 'green'),
    uncheckedSymbol: new Span('○', 'dim'),
    highlightStyle: 'bold',
  } as const;
  const radio = withState(new RadioGroup(['Yes', 'No'], { direction: 'horizontal', ...look }), state);
  const question: Question<boolean> = {
    body: {
      ...radio,
      draw(frame, area) {
        frame.narrator?.describe({ state, value: state.selected === 0 ? 'Yes' : 'No' }, area);
        radio.draw(frame, area);
      },
    },
    hint: 'y/n choose · enter confirm',
    handleEvent(event) {
      if (isEnter(event)) return { value: state.selected === 0 };
      const key = event.type === 'paste' ? event.text.trim()[0] : event.ctrl || event.alt ? '' : event.key;
      const place = ['y', 'n'].indexOf(key?.toLowerCase());
      if (place >= 0) state.selected = place;
      else if (SWITCH_KEYS.includes(chordOf(event) ?? '')) state.selected = state.selected === 0 ? 1 : 0;
      return undefined;
    },
    parse: parseYesOrNo,
    choices: () => 'y/n',
    format: (value) => (value ? 'Yes' : 'No'),
  };
  return runQuestion(message, question, options);
}

function parseYesOrNo(line: string): Attempt<boolean> {
  if (/^(y|yes|true|1)$/i.test(line.trim())) return { value: true };
  return /^(n|no|false|0)$/i.test(line.trim()) ? { value: false } : { error: `Give yes or no, not ${show(line)}` };
}

/**
 * Asks for one item, and gives it. An item is a string, or an object with a `label` and perhaps a `description`. Typing
 * narrows the list.
 *
 * @example
 * ```ts
 * const language = await select('Language', ['TypeScript', 'JavaScript']);
 * ```
 */
export async function select<const T extends Choice>(
  message: string,
  choices: Iterable<T>,
  options: SelectPromptOptions<T> = {},
): Promise<T> {
  const items = checkItems(choices);
  if (items.length === 0) throw new RangeError(`There are no items to choose from for ${show(message)}`);
  const selected = options.default === undefined ? undefined : indexOfDefault(items, options.default);
  const state = new SelectState<T>({ selected });
  const maxRows = toCells(options.maxRows ?? MAX_ROWS, 'maxRows');
  const question: Question<T> = {
    body: pickerBody(new Select(items, { ...listLook(), maxRows }), state, items.length > maxRows),
    hint: '↑↓ move · type to filter · enter confirm',
    handleEvent(event) {
      const outcome = state.handleEvent(isEnter(event) ? ENTER : event);
      return outcome.type === 'select' ? { value: outcome.value } : undefined;
    },
    parse: (line) => findItem(items, line),
    choices: () => listItems(items),
    format: labelOf,
  };
  return runQuestion(message, question, { ...options, default: selected === undefined ? undefined : items[selected] });
}

/**
 * Asks for any number of items, and gives them in the order of the list. Space marks one, and Ctrl+A all.
 *
 * @example
 * ```ts
 * const tools = await multiSelect('Tools', ['biome', 'vitest'], { default: ['biome'] });
 * ```
 */
export async function multiSelect<const T extends Choice>(
  message: string,
  choices: Iterable<T>,
  options: MultiSelectPromptOptions<T> = {},
): Promise<T[]> {
  const items = checkItems(choices);
  if (!Array.isArray(options.default ?? [])) refuse('default', 'an array of items', options.default);
  const state = new MultiSelectState<T>({ marked: options.default?.map((item) => indexOfDefault(items, item)) });
  const maxRows = toCells(options.maxRows ?? MAX_ROWS, 'maxRows');
  const marks = { checkedSymbol: new Span('◼', 'green'), uncheckedSymbol: new Span('◻', 'dim') };
  const question: Question<T[]> = {
    body: pickerBody(new MultiSelect(items, { ...listLook(), ...marks, maxRows }), state, items.length > maxRows),
    hint: '↑↓ move · space mark · ctrl+a all · enter confirm',
    handleEvent(event) {
      const outcome = state.handleEvent(isEnter(event) ? ENTER : event);
      return outcome.type === 'submit' ? { value: outcome.value } : undefined;
    },
    parse: (line) => findItems(items, line),
    choices: () => `${listItems(items)}; several with commas`,
    format: (value) => value.map(labelOf).join(', ') || 'none',
  };
  const fallback = options.default && state.marked.map((index) => items[index]);
  return runQuestion(message, question, { ...options, default: fallback });
}

function checkItems<T extends Choice>(choices: Iterable<T>): readonly T[] {
  const items = toArray(choices, 'items');
  for (const item of items) labelOf(item);
  return items;
}

/** A default is one of the items, or has the label of one. */
function indexOfDefault<T extends Choice>(items: readonly T[], item: T): number {
  const same = items.indexOf(item);
  const index = same >= 0 ? same : items.findIndex((other) => labelOf(other) === labelOf(item));
  if (index < 0) throw new RangeError(`default must be among the items, but is ${show(labelOf(item))}`);
  return index;
}

/** A picker's first row is its filter. Above a list that shows whole, that row appears only once something is typed. */
function pickerBody<State extends { readonly filter: string }>(
  picker: StatefulWidget<State>,
  state: State,
  isLong: boolean,
): Question<unknown>['body'] {
  const whole = withState(picker, state);
  const hiddenRows = (): number => (isLong || state.filter !== '' ? 0 : 1);
  return {
    heightAt: (width) => whole.heightAt(width) - hiddenRows(),
    draw: (frame, { x, y, width, height }) =>
      whole.draw(frame, new Rect(x, y - hiddenRows(), width, height + hiddenRows())),
  };
}
