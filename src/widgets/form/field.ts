import { checkText, refuse, show, toCells, toFlag } from '../../base/validate.js';
import type { Interactive } from '../../events/outcome.js';
import type { StatefulWidget } from '../../render/frame.js';
import type { Direction } from '../../render/layout/layout.js';
import type { StyleLike } from '../../render/style/style.js';
import { Checkbox } from '../checkbox/checkbox.js';
import { CheckboxState } from '../checkbox/checkbox-state.js';
import { RadioGroup } from '../radio-group/radio-group.js';
import { RadioGroupState } from '../radio-group/radio-group-state.js';
import { Select } from '../select/select.js';
import { SelectState } from '../select/select-state.js';
import type { Choice } from '../shared/choice.js';
import { toArray } from '../shared/source.js';
import { TextArea } from '../text-area/text-area.js';
import { TextAreaState } from '../text-area/text-area-state.js';
import { TextInputState } from '../text-input/text-input-state.js';
import {
  choiceInput,
  type FieldInput,
  multiSelectInput,
  nameOf,
  numberInput,
  parseFlag,
  parseNumber,
  textInput,
} from './field-input.js';

/** Options of every kind of {@link Field}. */
export interface FieldOptions<T> {
  /** The value that it starts with. */
  readonly default?: T;
  /** Refuses an empty value, or a box that is not ticked. A string is the message, in place of `Required`. */
  readonly required?: boolean | string;
  /** Says what is wrong with a value, or nothing. It may be async; the signal is aborted when the value changes. */
  readonly validate?: (value: T, signal: AbortSignal) => string | undefined | PromiseLike<string | undefined>;
  /** A hint under the field. An error takes its place. */
  readonly description?: string;
}

/** Options of a field that is typed into. */
export interface TextFieldOptions<T = string> extends FieldOptions<T> {
  /** Shown while the field is empty. */
  readonly placeholder?: string;
}

/** Options of {@link Field.number}. */
export interface NumberFieldOptions extends TextFieldOptions<number> {
  /** The least value that it accepts. */
  readonly min?: number;
  /** The greatest value that it accepts. */
  readonly max?: number;
  /** Refuses fractions. */
  readonly integer?: boolean;
}

/** Options of {@link Field.textArea}. */
export interface TextAreaFieldOptions extends TextFieldOptions {
  /** Its height. Default 3. */
  readonly rows?: number;
}

/** Options of {@link Field.radio}. */
export interface RadioFieldOptions<T> extends FieldOptions<T> {
  /** Default `'vertical'`. */
  readonly direction?: Direction;
}

type IsRequired = { readonly required: true | string };

/**
 * The description of one field of a form. `Value` is what a submit gives, and `Draft` what it holds until then.
 *
 * @example
 * const fields = { name: Field.text('Name', { required: true }), age: Field.number('Age', { min: 0 }) };
 */
export class Field<Value = unknown, Draft = Value> {
  /** What stands before it. */
  readonly label: string;
  /** Only for the types of a form's values. It is never set. */
  declare readonly types?: { readonly value: Value; readonly draft: Draft };
  /** @internal */
  readonly options: FieldOptions<unknown>;
  /** @internal */
  readonly createInput: () => FieldInput;

  private constructor(label: string, options: object, createInput: () => FieldInput) {
    this.label = checkText(label, "A field's label");
    this.options = options;
    this.createInput = createInput;
  }

  /** One line of text. */
  static text(label: string, options: TextFieldOptions = {}): Field<string> {
    return new Field(label, options, () => textInput(label, new TextInputState(), options));
  }

  /** One line of text that is masked, and never stored. */
  static password(label: string, options: TextFieldOptions = {}): Field<string> {
    const create = () => textInput(label, new TextInputState({ password: true }), options);
    return new Field(label, options, () => ({ ...create(), store: undefined, secret: true }));
  }

  /** Several lines of text. Enter starts a new line. */
  static textArea(label: string, options: TextAreaFieldOptions = {}): Field<string> {
    return new Field(label, options, () => ({
      ...textInput(label, new TextAreaState(), options),
      widget: (style) => new TextArea({ placeholder: options.placeholder, style }),
      rows: Math.max(1, toCells(options.rows ?? 3, 'rows')),
    }));
  }

  /** A number that must be given. */
  static number(label: string, options: NumberFieldOptions & IsRequired): Field<number, number | undefined>;
  /** A number, or `undefined` if the field is empty. */
  static number(label: string, options?: NumberFieldOptions): Field<number | undefined>;
  static number(label: string, options: NumberFieldOptions = {}): Field {
    return new Field(label, options, () => numberInput(label, options));
  }

  /** A box to tick. */
  static checkbox(label: string, options: FieldOptions<boolean> = {}): Field<boolean> {
    return new Field(label, options, () => {
      const state = new CheckboxState();
      const read = () => state.value;
      const write = (value: unknown) => Object.assign(state, { value: toFlag(value, nameOf(label)) });
      return { state, widget: () => new Checkbox(label), read, write, store: read, parse: parseFlag, hasLabel: true };
    });
  }

  /** A drop-down that has a default, or from which an item must be chosen. */
  static select<const T extends Choice>(
    label: string,
    items: Iterable<T>,
    options: TextFieldOptions<NoInfer<T>> & (IsRequired | { readonly default: NoInfer<T> }),
  ): Field<T, T | undefined>;
  /** A drop-down. Its value is the item, or `undefined`. An array is kept, and may be changed in place. */
  static select<const T extends Choice>(
    label: string,
    items: Iterable<T>,
    options?: TextFieldOptions<NoInfer<T>>,
  ): Field<T | undefined>;
  static select(label: string, items: Iterable<Choice>, options: TextFieldOptions<Choice> = {}): Field {
    const all = toArray(items, 'items');
    return new Field(label, options, () => {
      const state = new SelectState<Choice>();
      state.fitTo(all, true);
      const widget = (style?: StyleLike) =>
        new Select(all, { dropdown: true, placeholder: options.placeholder, style });
      return { ...choiceInput(label, all, state), widget };
    });
  }

  /** Radio buttons that have a default, or of which one must be chosen. */
  static radio<const T extends Choice>(
    label: string,
    items: Iterable<T>,
    options: RadioFieldOptions<NoInfer<T>> & (IsRequired | { readonly default: NoInfer<T> }),
  ): Field<T, T | undefined>;
  /** Radio buttons. The value is the item, or `undefined`. */
  static radio<const T extends Choice>(
    label: string,
    items: Iterable<T>,
    options?: RadioFieldOptions<NoInfer<T>>,
  ): Field<T | undefined>;
  static radio(label: string, items: Iterable<Choice>, options: RadioFieldOptions<Choice> = {}): Field {
    const all = toArray(items, 'items');
    return new Field(label, options, () => {
      const state = Object.assign(new RadioGroupState<Choice>(), { items: all });
      return { ...choiceInput(label, all, state), widget: () => new RadioGroup(all, { direction: options.direction }) };
    });
  }

  /** A list in which any number of items can be marked. The value is those items. */
  static multiSelect<const T extends Choice>(
    label: string,
    items: Iterable<T>,
    options: FieldOptions<readonly NoInfer<T>[]> = {},
  ): Field<T[]> {
    const all = toArray(items, 'items');
    return new Field(label, options, () => multiSelectInput(label, all));
  }

  /** A widget of your own, whose state has a `value`. The state stays yours, so the form does not store it. */
  static custom<State extends Interactive & { readonly value: unknown }>(
    label: string,
    widget: StatefulWidget<NoInfer<State>>,
    state: State,
    options: FieldOptions<NonNullable<NoInfer<State>['value']>> = {},
  ): Field<State['value']> {
    if (typeof widget?.draw !== 'function') refuse(`The widget of ${show(label)}`, 'a widget', widget);
    if (typeof state?.handleEvent !== 'function' || !('value' in state)) {
      refuse(`The state of ${show(label)}`, 'an object with a value and a handleEvent method', state);
    }
    const write = (value: unknown) => {
      if (!Reflect.set(state, 'value', value)) throw new TypeError(`${nameOf(label)} cannot be set`);
    };
    const parse = (line: string) => {
      if (typeof state.value === 'boolean') return parseFlag(line);
      return typeof state.value === 'number' ? parseNumber(line) : line;
    };
    return new Field(label, options, () => ({ state, widget: () => widget, read: () => state.value, write, parse }));
  }
}
