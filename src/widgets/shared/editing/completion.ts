import { refuse, toCells } from '../../../base/validate.js';
import type { StateHost } from '../../../events/outcome.js';
import type { MouseEvent } from '../../../events/types.js';
import { labelOf } from '../choice.js';
import { type FrameClock, FuzzyFilter } from '../fuzzy.js';
import { isClick } from '../input.js';
import type { Placement } from '../placement.js';
import { isIterable, toArray } from '../source.js';
import { unbrokenStart } from './boundaries.js';
import type { EditCommand } from './edit-keys.js';
import type { Editor } from './editor.js';

/** Something that completion offers: a string, or an object with a label. */
export type CompletionItem =
  | string
  | {
      /** What the list shows, and what is matched. */
      readonly label: string;
      /** Shown after the label. */
      readonly description?: string;
      /** What goes into the field. By default the label. */
      readonly insert?: string;
    };

/** The text at the caret, as a field's `complete` function gets it. */
export interface CompletionContext {
  /** What stands between the caret and the last blank before it. */
  readonly word: string;
  /** Where `word` starts in `value`. */
  readonly start: number;
  /** The whole text. */
  readonly value: string;
  /** Where the caret stands in `value`. */
  readonly caret: number;
  /** Aborted once the answer is no longer wanted. */
  readonly signal: AbortSignal;
}

/** Items to complete with, for an answer that says more than a plain list does. */
export interface Completions {
  /** An array is kept, not copied. */
  readonly items: Iterable<CompletionItem>;
  /** An item takes the place of the text from this index to the caret. By default, the start of the word. */
  readonly start?: number;
  /** Whether the items are matched against that text and ranked. Default `true`; with `false` all show, in order. */
  readonly filter?: boolean;
}

type Answer = Completions | (Iterable<CompletionItem> & object) | undefined;

/**
 * Says what can be completed at the caret: a list of items for the word, `Completions`, or nothing.
 *
 * @example
 * const mentions: Completer = ({ word }) => (word.startsWith('@') ? ['@ada', '@alan'] : undefined);
 */
export type Completer = (context: CompletionContext) => Answer | PromiseLike<Answer>;

/** With no `Control` to wake the app, a late answer is looked for this often, in milliseconds. */
const POLL_INTERVAL = 50;
/** The items that the list shows at once. */
export const COMPLETION_ROWS = 8;
const STEPS: { readonly [Command in EditCommand]?: number } = {
  up: -1,
  down: 1,
  'page-up': -COMPLETION_ROWS,
  'page-down': COMPLETION_ROWS,
};
const MOST_RESORTED = 1000;
const NONE: readonly number[] = [];

/** What the list did with an event: it accepted an item, or took the event for itself, or left it to the field. */
export type Reaction = { readonly insert: string } | 'handled' | undefined;

interface Offer {
  readonly items: readonly CompletionItem[];
  readonly start: number;
  readonly filter: boolean;
  /** Where the word started that it was asked for. */
  readonly wordStart: number;
  /** Whether it shows even while there is no text to match. */
  readonly showsAll: boolean;
}

/** The list of completions of one field: when it is open, what it holds and which item is selected. */
export class Completion {
  /** The place of the selected item among the matches, and of the first one in view. */
  selected = 0;
  offset = 0;
  /** Why the last answer failed. It shows in place of the items. */
  failure: string | undefined;
  /** Where the list and its rows were last drawn. */
  placement: { readonly popup: Placement; readonly rows: Placement } | undefined;
  host: StateHost | undefined;

  private readonly completer: Completer;
  private readonly editor: Editor;
  private readonly fuzzy = new FuzzyFilter();
  private offer: Offer | undefined;
  /** The text has changed, and the completer is yet to be asked. That waits for a frame or a key, so a burst asks once. */
  private due: 'typed' | 'explicit' | undefined;
  private request: AbortController | undefined;
  private isWaiting = false;

  constructor(completer: Completer, editor: Editor) {
    this.completer = typeof completer === 'function' ? completer : refuse('complete', 'a function', completer);
    this.editor = editor;
  }

  get items(): readonly CompletionItem[] {
    return this.offer?.items ?? [];
  }

  /** Where the text starts that an item would replace. */
  get start(): number {
    return this.offer?.start ?? this.editor.caret;
  }

  get query(): string {
    return this.editor.text.slice(this.start, this.editor.caret);
  }

  /** Asks again for the text as it is now. `explicit` means that the user asked for the list. */
  open(explicit: boolean): void {
    this.abort();
    this.due = explicit ? 'explicit' : 'typed';
    this.selected = this.offset = 0;
    this.failure = undefined;
    // The items of the same word stay until new ones come, so that the list does not flicker.
    const { offer, editor } = this;
    if (offer && (offer.start > editor.caret || offer.wordStart !== unbrokenStart(editor.text, editor.caret))) {
      this.offer = undefined;
    }
  }

  close(): void {
    this.abort();
    this.due = this.offer = this.failure = this.placement = undefined;
  }

  /** The indexes of the items on show, best first. Given a frame, a long search takes several frames. */
  matches(frame?: FrameClock): readonly number[] {
    if (this.due) this.ask(this.due === 'explicit');
    if (this.isWaiting && (this.host?.signal.aborted ?? true)) frame?.redrawAt(frame.time + POLL_INTERVAL);
    const { offer, query } = this;
    if (!offer || (query === '' && !offer.showsAll)) return NONE;
    const matches = this.fuzzy.apply(offer.items, offer.filter ? query : '', labelOf, frame);
    this.selected = Math.max(0, Math.min(this.selected, matches.length - 1));
    // A sign such as the `/` of a command tells nothing about which item is wanted, so they keep the app's order.
    const keepsOrder = matches.length <= MOST_RESORTED && /^[\p{P}\p{S}]$/u.test(query);
    return keepsOrder ? matches.toSorted((a, b) => a - b) : matches;
  }

  /** `command` is what the key does in the field. */
  handleKey(chord: string, command: EditCommand | undefined): Reaction {
    const step = command && STEPS[command];
    if (step === undefined && command !== 'cancel' && chord !== 'tab' && chord !== 'enter') return undefined;
    const matches = this.matches();
    if (command === 'cancel' && (matches.length > 0 || this.failure !== undefined)) {
      this.close();
      return 'handled';
    }
    if (matches.length === 0) return undefined;
    if (step !== undefined) {
      // The arrows go round; a page stops at the end.
      const moved = this.selected + step;
      this.selected = Math.abs(step) === 1 ? (moved + matches.length) % matches.length : Math.max(0, moved);
      return 'handled';
    }
    const insert = insertOf(this.items[matches[this.selected]]);
    // After a word that is complete, Enter does what it always does.
    return chord === 'enter' && insert === this.query ? undefined : { insert };
  }

  handleMouse(event: MouseEvent): Reaction {
    const { kind, x, y } = event;
    if (!this.placement?.popup.contains(x, y) || kind === 'drag' || kind === 'up') return undefined;
    const { rows } = this.placement;
    const matches = this.matches();
    const place = this.offset + y - rows.area.y;
    const isOnItem = rows.contains(x, y) && place < matches.length;
    if (isOnItem && isClick(event)) return { insert: insertOf(this.items[matches[place]]) };
    if (kind === 'move' && (!isOnItem || place === this.selected)) return undefined;
    if (kind === 'move') this.selected = place;
    else if (kind === 'wheel-up') this.selected = Math.max(0, this.selected - 1);
    else if (kind === 'wheel-down') this.selected++;
    return 'handled';
  }

  private ask(explicit: boolean): void {
    const { text, caret } = this.editor;
    const start = unbrokenStart(text, caret);
    const request = new AbortController();
    const { signal } = request;
    this.due = undefined;
    this.request = request;
    const take = (answer: Answer): void => {
      this.offer = toOffer(answer, start, caret, explicit);
    };
    const answer = this.completer({ word: text.slice(start, caret), start, value: text.toString(), caret, signal });
    if (!isPromise(answer)) {
      take(answer);
      return;
    }
    this.isWaiting = true;
    const settle = async (): Promise<void> => {
      try {
        const late = await answer;
        if (signal.aborted) return;
        take(late);
        this.selected = this.offset = 0;
      } catch (error) {
        if (signal.aborted) return;
        this.offer = undefined;
        this.failure = error instanceof Error ? error.message : String(error);
      }
      this.isWaiting = false;
      if (!this.host?.signal.aborted) this.host?.wake();
    };
    void settle();
  }

  private abort(): void {
    this.request?.abort();
    this.request = undefined;
    this.isWaiting = false;
  }
}

/** The text that an item puts into the field. */
function insertOf(item: CompletionItem): string {
  return (typeof item === 'string' ? item : item.insert) ?? labelOf(item);
}

function isPromise(answer: Answer | PromiseLike<Answer>): answer is PromiseLike<Answer> {
  return typeof (answer as PromiseLike<Answer> | undefined)?.then === 'function';
}

function toOffer(answer: Answer, wordStart: number, caret: number, explicit: boolean): Offer | undefined {
  if (answer === undefined || answer === null) return undefined;
  if (isIterable<CompletionItem>(answer)) {
    return { items: toArray(answer, 'items'), start: wordStart, filter: true, wordStart, showsAll: explicit };
  }
  if (typeof answer !== 'object' || !('items' in answer)) {
    return refuse('What complete returns', 'a list of items, { items, start } or undefined', answer);
  }
  const start = Math.min(caret, toCells(answer.start ?? wordStart, 'start'));
  const showsAll = explicit || answer.start !== undefined;
  return { items: toArray(answer.items, 'items'), start, filter: answer.filter !== false, wordStart, showsAll };
}
