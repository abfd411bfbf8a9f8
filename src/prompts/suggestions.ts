import type { KeyEvent, PasteEvent } from '../events/types.js';
import type { Frame } from '../render/frame.js';
import { Rect } from '../render/geometry/rect.js';
import { Line } from '../render/text/line.js';
import { Span } from '../render/text/span.js';
import { List } from '../widgets/list/list.js';
import { ListState } from '../widgets/list/list-state.js';
import { type Choice, choiceText, descriptionOf, labelOf } from '../widgets/shared/choice.js';
import { describeItems } from '../widgets/shared/describe.js';
import { describeField } from '../widgets/shared/editing/describe-field.js';
import { chordOf } from '../widgets/shared/input.js';
import { TextInput } from '../widgets/text-input/text-input.js';
import { TextInputState } from '../widgets/text-input/text-input-state.js';
import { listLook, messageOf } from './look.js';
import { andThen, type MaybePromise, type QuestionHost } from './question.js';

export interface SuggestionsOptions<T> {
  readonly find: (query: string, signal: AbortSignal) => MaybePromise<Iterable<T>>;
  /** How long typing must pause before `find` is called, in milliseconds. */
  readonly delay: number;
  /** Whether the first item starts selected. */
  readonly selectsFirst: boolean;
  readonly placeholder: string;
  readonly emptyText: string;
  readonly maxRows: number;
}

const MOVES: Readonly<Record<string, 1 | -1>> = { down: 1, 'ctrl+n': 1, up: -1, 'ctrl+p': -1 };

/** A text field, and under it the items that are found for its text in the background. */
export class Suggestions<T extends Choice> {
  items: readonly T[] = [];
  /** Why the last search failed. */
  problem: string | undefined;
  private readonly options: SuggestionsOptions<T>;
  private readonly input = new TextInputState();
  private readonly list = new ListState();
  private host: QuestionHost | undefined;
  /** The search for the field's text, until it has ended. */
  private search: { readonly controller: AbortController; cancelDelay?: () => void; done?: Promise<void> } | undefined;

  constructor(options: SuggestionsOptions<T>) {
    this.options = options;
  }

  get query(): string {
    return this.input.value;
  }

  set query(query: string) {
    this.input.value = query;
    this.schedule(0);
  }

  get selected(): T | undefined {
    return this.list.selected === null ? undefined : this.items[this.list.selected];
  }

  get loading(): boolean {
    return this.search !== undefined;
  }

  attach(host: QuestionHost): void {
    this.host = host;
    host.signal.addEventListener('abort', () => this.cancel());
    this.schedule(0);
  }

  retry(): void {
    this.schedule(0);
  }

  /** Calls `act` once the items are those of the field's text, so that a fast typist gets what a slow one does. */
  whenFound<Result>(act: () => MaybePromise<Result>): MaybePromise<Result> {
    return andThen(this.start(), act);
  }

  handleEvent(event: KeyEvent | PasteEvent): MaybePromise<undefined> {
    const step = MOVES[chordOf(event) ?? ''];
    if (step) return this.whenFound(() => void this.move(step));
    if (this.input.handleEvent(event).type === 'change') this.schedule(this.options.delay);
    return undefined;
  }

  heightAt(): number {
    const notice = this.options.emptyText === '' ? 0 : 1;
    return 1 + Math.max(notice, Math.min(this.items.length, this.options.maxRows));
  }

  draw(frame: Frame, { x, y, width, height }: Rect): void {
    const { items, options } = this;
    if (frame.narrator) {
      const { selected, offset: first } = this.list;
      const found = describeItems({ count: items.length, selected, first, end: first + height - 1 }, (at) =>
        choiceText(items[at]),
      );
      const none = { value: this.loading || this.problem ? undefined : options.emptyText };
      const field = describeField(frame, this.input, options.placeholder);
      frame.narrator.describe({ ...field, ...(items.length > 0 ? found : none) }, new Rect(x, y, width, height));
    }
    frame.render(new TextInput({ placeholder: options.placeholder }), new Rect(x, y, width, 1), this.input);
    const get = (index: number): Line => {
      const description = descriptionOf(items[index]);
      return new Line([labelOf(items[index]), ...(description ? [new Span(`  ${description}`, 'dim')] : [])]);
    };
    const below = new Rect(x, y + 1, width, Math.max(0, height - 1));
    frame.render(
      new List({ count: items.length, get }, { ...listLook(), highlightSpacing: 'always' }),
      below,
      this.list,
    );
    if (items.length === 0 && !this.loading && !this.problem)
      frame.render(new Span(`  ${options.emptyText}`, 'dim'), below);
  }

  private move(step: 1 | -1): void {
    const { length } = this.items;
    if (length > 0) this.list.selected = ((this.list.selected ?? (step > 0 ? -1 : 0)) + step + length) % length;
  }

  private cancel(): void {
    this.search?.cancelDelay?.();
    this.search?.controller.abort();
    this.search = undefined;
  }

  private schedule(delay: number): void {
    this.cancel();
    this.search = { controller: new AbortController(), cancelDelay: this.host?.clock.after(delay, () => this.start()) };
  }

  /** Starts the search that is scheduled, if there is one. */
  private start(): Promise<void> | undefined {
    const { search } = this;
    if (!search) return undefined;
    search.cancelDelay?.();
    search.done ??= this.find(search.controller.signal);
    return search.done;
  }

  private async find(signal: AbortSignal): Promise<void> {
    let items: T[] = [];
    let problem: string | undefined;
    try {
      const found = [...(await this.options.find(this.query, signal))];
      for (const item of found) labelOf(item);
      items = found;
    } catch (error) {
      problem = messageOf(error);
    }
    if (signal.aborted) return;
    this.search = undefined;
    this.items = items;
    this.problem = problem;
    this.list.selected = this.options.selectsFirst && items.length > 0 ? 0 : null;
    this.list.offset = 0;
    this.host?.wake();
  }
}
