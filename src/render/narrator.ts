import type { Frame } from './frame.js';
import type { Position, Rect } from './geometry/rect.js';

/**
 * What a screen reader is told of a widget. All of it is told when the widget gets the focus, as in
 * `Fruit, list, pears, 2 of 5`, and only the value and its place when those change.
 */
export interface Description {
  /** Its name. Default: the title of its block. */
  readonly label?: string | undefined;
  /** What kind of thing it is, such as `'slider'`. */
  readonly role?: string | undefined;
  /** What it is set to, or its current item. */
  readonly value?: string | undefined;
  /** The place of the current item, from 0. */
  readonly index?: number | undefined;
  /** How many items it has. */
  readonly count?: number | undefined;
  /** What else it shows. With an `index`, these are its items, which are told only with the whole screen. */
  readonly lines?: readonly string[] | undefined;
  /** Makes it a text field, whose text is `value`: the index in it of the caret. */
  readonly caret?: number | undefined;
  /** The cell of the current item. While the widget has the focus, the hidden cursor rests there, in every mode. */
  readonly cursor?: Position | undefined;
  /** @internal Only a widget with a state can have the focus. It is known by it from frame to frame. */
  readonly state?: object | undefined;
  /** @internal In place of `frame.focused`. */
  readonly focused?: boolean;
  /** @internal More about the current item, such as that it is marked. */
  readonly detail?: string | undefined;
  /** @internal More about the whole, such as how it is sorted. Each is told when it is new. */
  readonly status?: readonly (string | false | undefined)[];
  /** @internal Told once, with the focus. */
  readonly hint?: string | undefined;
  /** @internal */
  readonly error?: string | undefined;
  /** @internal From 0 to 1. While it changes by itself, it is told by steps. */
  readonly progress?: number;
  /** @internal */
  readonly field?: FieldLine | undefined;
  /** @internal Makes `lines` part of a document, from this line on. Their changes are told only with the focus. */
  readonly firstLine?: number;
  /** @internal Its lines name keys, so arrows are put into words. */
  readonly namesKeys?: boolean;
  /** @internal The finished blocks of a text that grows. Each is told once, wherever it is scrolled. */
  readonly log?: readonly LogEntry[] | undefined;
}

/** The line of a text field that has the caret. */
export interface FieldLine {
  /** The name of a field that serves another widget, as a filter does. Its line is not kept. */
  readonly label?: string;
  readonly text: string;
  readonly caret: number;
  /** Which of how many lines it is, from 0. */
  readonly line?: number;
  readonly lineCount?: number;
  /** The text has its own prompt, and needs no label. */
  readonly isWholeLine?: boolean;
}

export interface LogEntry {
  readonly id: object;
  readonly text: string;
}

/** A name for what is drawn in an area. */
export interface Caption {
  readonly label: string;
  readonly hint?: string | undefined;
  readonly error?: string | undefined;
  /** It takes the place of a widget's own label, and is not put before it. */
  readonly replaces?: boolean;
}

/** What sets a stretch of drawing apart from the one around it. */
export interface ScopeOptions {
  /** Who draws: an entity, or a question. */
  readonly owner?: object;
  readonly focusable?: boolean | undefined;
  readonly layer?: 'popup' | 'modal' | 'toast' | undefined;
  /** Nothing of it is told. */
  readonly hidden?: boolean;
}

/** Learns what a frame shows while it is drawn. A frame has one only in screen reader mode. */
export interface Narrator {
  begin(frame: Frame): void;
  /** Starts a stretch of drawing within the present clip, which lasts until `exit`. */
  enter(options?: ScopeOptions): void;
  exit(): void;
  /** Gives a function that calls `draw` later, as a part of the present stretch. */
  defer(draw: () => void): () => void;
  /** Takes the place of all else that the present stretch draws in `area`. */
  describe(description: Description, area: Rect): void;
  /** The same, but the rest is told too. */
  add(description: Description, area: Rect): void;
  /** What is drawn in `area` from now on belongs together. */
  pane(caption: Caption, area: Rect): void;
  /** What was drawn in `area` no longer shows. */
  cover(area: Rect): void;
  end(): void;
}
