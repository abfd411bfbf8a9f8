// How each kind of field is drawn, and how its value is read, written and stored.
import { checkText, refuse, show, toNumber } from '../../base/validate.js';
import type { Interactive } from '../../events/outcome.js';
import type { StatefulWidget } from '../../render/frame.js';
import type { StyleLike } from '../../render/style/style.js';
import { MultiSelect } from '../multi-select/multi-select.js';
import { MultiSelectState } from '../multi-select/multi-select-state.js';
import type { RadioGroupState } from '../radio-group/radio-group-state.js';
import { SelectState } from '../select/select-state.js';
import { type Choice, labelOf } from '../shared/choice.js';
import type { TextAreaState } from '../text-area/text-area-state.js';
import { TextInput } from '../text-input/text-input.js';
import { TextInputState } from '../text-input/text-input-state.js';

/** The widget and the state of one field in one form. */
export interface FieldInput {
  readonly state: Interactive;
  /** `style` marks where text goes, for a frame with no theme. */
  widget(style?: StyleLike): StatefulWidget<never>;
  read(): unknown;
  /** Throws for a value of the wrong kind. */
  write(value: unknown): void;
  /** The value for a line of text, as a pipe gives it. */
  parse(line: string): unknown;
  /** The value as it is stored, which `write` takes too. Without it, nothing is stored. */
  store?(): unknown;
  /** What is wrong with the text that was typed. */
  problem?(): string | undefined;
  /** Its height, in place of the widget's own. */
  readonly rows?: number;
  /** The widget shows the label itself. */
  readonly hasLabel?: boolean;
  readonly secret?: boolean;
  readonly canBeUndefined?: boolean;
}

export const nameOf = (label: string): string => `The value of ${show(label)}`;

export function textInput(
  label: string,
  state: TextInputState | TextAreaState,
  options: { placeholder?: string },
): FieldInput {
  return {
    state,
    widget: (style) => new TextInput({ placeholder: options.placeholder, style }),
    read: () => state.value,
    write: (value) => Object.assign(state, { value: checkText(value, nameOf(label)) }),
    store: () => state.value,
    parse: (line) => line,
  };
}

/** `Number` alone would also take `0x10` and `Infinity`. */
function readNumber(text: string): number | undefined {
  const value = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text.trim()) ? Number(text) : Number.NaN;
  return Number.isFinite(value) ? value : undefined;
}

export function numberInput(
  label: string,
  options: { placeholder?: string; min?: number; max?: number; integer?: boolean },
): FieldInput {
  const state = new TextInputState();
  const [min, max] = [toNumber(options.min ?? -Infinity, 'min'), toNumber(options.max ?? Infinity, 'max')];
  const read = () => readNumber(state.value);
  return {
    ...textInput(label, state, options),
    read,
    write(value) {
      state.value = value === undefined || value === null ? '' : String(toNumber(value, nameOf(label)));
    },
    store: () => read() ?? null,
    parse: parseNumber,
    canBeUndefined: true,
    problem() {
      const value = read();
      if (value === undefined) return state.value.trim() === '' ? undefined : 'Type a number';
      if (options.integer && !Number.isInteger(value)) return 'Type a whole number';
      return value < min ? `At least ${min}` : value > max ? `At most ${max}` : undefined;
    },
  };
}

/** An item is found by its label too, since that is how it is stored. */
function indexIn(items: readonly Choice[], value: unknown, label: string): number {
  const same = items.indexOf(value as Choice);
  const wanted = typeof value === 'object' ? (value as { label?: unknown } | null)?.label : value;
  const index = same >= 0 ? same : items.findIndex((item) => labelOf(item) === wanted);
  return index >= 0 ? index : refuse(nameOf(label), `one of ${show(items.slice(0, 20).map(labelOf))}`, value);
}

export function choiceInput(
  label: string,
  items: readonly Choice[],
  state: SelectState<Choice> | RadioGroupState<Choice>,
) {
  // An open drop-down has a row under its cursor, but that is not chosen yet.
  const read = (): Choice | undefined => items[state.toJSON().selected ?? -1];
  return {
    state,
    read,
    write(value: unknown) {
      if (state instanceof SelectState) state.close();
      state.selected = value === undefined || value === null ? null : indexIn(items, value, label);
    },
    store: () => (read() === undefined ? null : labelOf(read() as Choice)),
    parse: (line: string) => line.trim(),
    canBeUndefined: true,
  };
}

export function multiSelectInput(label: string, items: readonly Choice[]): FieldInput {
  const state = new MultiSelectState<Choice>();
  const read = () => state.marked.flatMap((index) => items[index] ?? []);
  return {
    state,
    widget: () => new MultiSelect(items, { maxRows: 6 }),
    read,
    write(value) {
      const chosen = Array.isArray(value) ? value : refuse(nameOf(label), 'an array of items', value);
      state.marked = chosen.map((item) => indexIn(items, item, label));
    },
    store: () => read().map(labelOf),
    parse: (line) => line.split(',').map((part) => part.trim()),
  };
}

export function parseNumber(line: string): number {
  return readNumber(line) ?? refuse('The answer', 'a number', line);
}

export function parseFlag(line: string): boolean {
  if (!/^(y|yes|true|n|no|false)$/i.test(line.trim())) refuse('The answer', 'yes or no', line);
  return /^[yt]/i.test(line.trim());
}
