import { refuse } from '../../base/validate.js';
import type { TuiEvent } from '../../events/types.js';
import { HANDLED, type PickerOutcome, PickerState } from '../picker/picker-state.js';
import type { SelectStateData } from '../select/select-state.js';
import { type Choice, type ChoiceOutcome, labelOf } from '../shared/choice.js';
import type { FrameClock } from '../shared/fuzzy.js';
import { chordOf } from '../shared/input.js';
import { storedFields, toIndex } from '../shared/stored.js';

/** What an event did to a `MultiSelect`. `change` and `submit` have the marked items and their indexes, in order. */
export type MultiSelectOutcome<T> =
  | PickerOutcome
  | ChoiceOutcome<'navigate', T>
  | { readonly type: 'change'; readonly value: T[]; readonly indexes: number[] }
  | { readonly type: 'submit'; readonly value: T[]; readonly indexes: number[] };

/** A multi-select's state as plain data: what `toJSON` gives, and with any field left out, what the constructor takes. */
export interface MultiSelectStateData extends SelectStateData {
  /** The indexes of the marked items. By default none. */
  readonly marked: readonly number[];
}

/** An item as it was when last drawn. */
interface Mark<T> {
  readonly item: T;
  readonly label: string;
}

/**
 * The filter, the selection and the marks of a {@link MultiSelect}. A mark follows its item when the items change.
 *
 * @example
 * const tools = new MultiSelectState({ marked: [0] });
 * const outcome = tools.handleEvent(event);
 * if (outcome.type === 'submit') ctx.send({ type: 'install', tools: outcome.value });
 */
export class MultiSelectState<T extends Choice = string> extends PickerState<T> {
  /** By index. A mark that was given as an index has no item until it is drawn. */
  private marks = new Map<number, Mark<T> | undefined>();

  /** By default nothing is marked, and the first item is selected. */
  constructor({ selected, filter, marked = [] }: Partial<MultiSelectStateData> = {}) {
    super(selected, filter);
    this.marked = marked;
  }

  /** Reads back what `toJSON` gave. */
  static fromJSON<T extends Choice = string>(value: unknown): MultiSelectState<T> {
    return new MultiSelectState(storedFields(value, 'MultiSelectState'));
  }

  /** The indexes of the marked items, in rising order. */
  get marked(): number[] {
    return [...this.marks.keys()].sort((a, b) => a - b);
  }

  set marked(indexes: readonly number[]) {
    if (!Array.isArray(indexes)) refuse('marked', 'an array of indexes', indexes);
    this.marks = new Map(indexes.map((index) => [toIndex(index, 'Each entry of marked'), undefined]));
  }

  /** The marked items in their order, once the widget has been drawn. The filter hides none of them. */
  get value(): T[] {
    return this.markedItems().value;
  }

  /** Marks the selected item, or takes its mark away. */
  toggle(): void {
    this.settle();
    if (this.selected !== null && this.items.length > 0) this.toggleItems([this.selected]);
  }

  /** Marks every match; if all are marked, takes their marks away. */
  toggleAll(): void {
    this.settle();
    this.toggleItems(Array.from({ length: this.matchCount }, (_, position) => this.indexAt(position)));
  }

  /** Takes what a `Select` does. Space or a click marks an item, Ctrl+A every match, and Enter submits. */
  handleEvent(event: TuiEvent): MultiSelectOutcome<T> {
    const chord = chordOf(event);
    const step = chord === 'space' || chord === 'ctrl+a' ? 'click' : this.step(event);
    if (typeof step !== 'string') return step;
    if (step === 'enter') return this.report('submit');
    if (step === 'click' && chord === 'ctrl+a') this.toggleAll();
    else if (step === 'click') this.toggle();
    const { selected: index } = this;
    if (index === null || index >= this.items.length) return HANDLED;
    return step === 'click' ? this.report('change') : { type: 'navigate', index, value: this.items[index] };
  }

  /** The state as plain data. */
  toJSON(): MultiSelectStateData {
    return { selected: this.selected, filter: this.filter, marked: this.marked };
  }

  /** @internal */
  get markCount(): number {
    return this.marks.size;
  }

  /** @internal */
  isMarked(index: number): boolean {
    return this.marks.has(index);
  }

  /** @internal Takes the items about to be drawn. */
  override takeItems(items: readonly T[], clock: FrameClock): void {
    super.takeItems(items, clock);
    this.followItems();
  }

  private markAt(index: number): Mark<T> {
    return { item: this.items[index], label: labelOf(this.items[index]) };
  }

  private toggleItems(indexes: readonly number[]): void {
    this.followItems();
    const allMarked = indexes.every((index) => this.marks.has(index));
    for (const index of indexes) {
      if (allMarked) this.marks.delete(index);
      else this.marks.set(index, this.markAt(index));
    }
  }

  /** Moves each mark to where its item now is: the same object, or else one with its label. With no items, they wait. */
  private followItems(): void {
    const { items, marks } = this;
    if (items.length === 0) return;
    const moved: Mark<T>[] = [];
    marks.forEach((mark, index) => {
      if (index < items.length && !mark) marks.set(index, this.markAt(index));
      else if (index >= items.length || mark?.item !== items[index]) {
        marks.delete(index);
        if (mark) moved.push(mark);
      }
    });
    const lost = this.placeMarks(moved, (mark) => mark.item);
    this.placeMarks(lost, (mark) => mark.label);
  }

  /** Marks one item for each of `loose` that has the same `keyOf`. Returns those for which there is none. */
  private placeMarks(loose: readonly Mark<T>[], keyOf: (mark: Mark<T>) => unknown): Mark<T>[] {
    const waiting = new Map<unknown, Mark<T>[]>();
    for (const mark of loose) waiting.get(keyOf(mark))?.push(mark) ?? waiting.set(keyOf(mark), [mark]);
    for (let index = 0, left = loose.length; index < this.items.length && left > 0; index++) {
      const mark = this.markAt(index);
      if (this.marks.has(index) || !waiting.get(keyOf(mark))?.pop()) continue;
      this.marks.set(index, mark);
      left--;
    }
    return [...waiting.values()].flat();
  }

  private report(type: 'change' | 'submit'): MultiSelectOutcome<T> {
    return { type, ...this.markedItems() };
  }

  private markedItems(): { value: T[]; indexes: number[] } {
    this.followItems();
    const indexes = this.items.length > 0 ? this.marked : [];
    return { value: indexes.map((index) => this.items[index]), indexes };
  }
}
