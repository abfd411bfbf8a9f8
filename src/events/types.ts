/** The modifier keys held during a key or mouse event. */
export interface KeyModifiers {
  /** Whether Ctrl is held. */
  readonly ctrl: boolean;
  /** Whether Alt or Option is held. */
  readonly alt: boolean;
  /** Whether Shift is held. */
  readonly shift: boolean;
}

/** A key was pressed, or repeats because it is held. */
export interface KeyEvent extends KeyModifiers {
  /** Tells it from the other events. */
  readonly type: 'key';
  /** The character (`'q'`, `'Q'`, `'é'`), or a lower-case name such as `'up'`, `'enter'`, `'space'` or `'f1'`. */
  readonly key: string;
  /** Present when the Command or Windows key is held, on terminals that report it. */
  readonly super?: true;
  /** Present on a repeat, on terminals that tell one from a press. */
  readonly repeat?: true;
}

/** A key was let go. Reported only on request, under its own type so that it never fires a binding. */
export interface KeyReleaseEvent extends Omit<KeyEvent, 'type' | 'repeat'> {
  /** Tells it from the other events. */
  readonly type: 'key-release';
}

/** Text was pasted. Its lines end in `\n`. */
export interface PasteEvent {
  /** Tells it from the other events. */
  readonly type: 'paste';
  /** All that was pasted. */
  readonly text: string;
}

/** What the mouse did. `move` is motion with no button held, `drag` with one. */
export type MouseKind = 'down' | 'up' | 'drag' | 'move' | 'wheel-up' | 'wheel-down' | 'wheel-left' | 'wheel-right';

/** The button of a mouse event; `none` for plain motion and the wheel. */
export type MouseButton = 'left' | 'middle' | 'right' | 'back' | 'forward' | 'none';

/** The mouse did something at a cell of the frame, counted from 0. */
export interface MouseEvent extends KeyModifiers {
  /** Tells it from the other events. */
  readonly type: 'mouse';
  /** What the mouse did. */
  readonly kind: MouseKind;
  /** The button that was pressed, released or dragged with. */
  readonly button: MouseButton;
  /** The column in the frame. */
  readonly x: number;
  /** The row in the frame. */
  readonly y: number;
  /** `x` from the left edge of the entity that is handling the event; without entities, the same as `x`. */
  readonly localX: number;
  /** `y` from the top edge of the entity that is handling the event; without entities, the same as `y`. */
  readonly localY: number;
  /** On `down` and its `up`: 1 for a click, 2 for a double click, 3 for a triple click. Otherwise 0. */
  readonly clicks: number;
}

/** The terminal's window gained or lost focus. */
export interface FocusEvent {
  /** Tells it from the other events. */
  readonly type: 'focus';
  /** Whether the window has the focus now. */
  readonly focused: boolean;
}

/** The terminal has a new size, in cells. */
export interface ResizeEvent {
  /** Tells it from the other events. */
  readonly type: 'resize';
  /** The number of columns. */
  readonly width: number;
  /** The number of rows. */
  readonly height: number;
}

/** The steady beat for an app's logic, at `tickRate`. */
export interface TickEvent {
  /** Tells it from the other events. */
  readonly type: 'tick';
}

/** It is time to draw a frame. */
export interface RenderEvent {
  /** Tells it from the other events. */
  readonly type: 'render';
}

/** The terminal's colours turned dark or light. */
export interface ColorSchemeEvent {
  /** Tells it from the other events. */
  readonly type: 'color-scheme';
  /** What the background is now. */
  readonly scheme: 'dark' | 'light';
}

/** Input was thrown away because it was over a limit. None of it arrives as keys. */
export interface InputRefusedEvent {
  /** Tells it from the other events. */
  readonly type: 'input-refused';
  /** Which limit it was over. */
  readonly reason: 'paste-too-large' | 'sequence-too-long';
  /** A sentence that names the limit, fit to show to the user. */
  readonly message: string;
}

/** Everything that the event stream carries. Events are plain, JSON-safe objects told apart by `type`. */
export type TuiEvent =
  | KeyEvent
  | KeyReleaseEvent
  | PasteEvent
  | MouseEvent
  | FocusEvent
  | ResizeEvent
  | TickEvent
  | RenderEvent
  | ColorSchemeEvent
  | InputRefusedEvent;

/** One entry of a help bar, as `keymap.help()` gives them. */
export interface HelpItem {
  /** The keys as people read them, with `/` between alternatives, or ` or ` if a slash is one of them. */
  readonly keys: string;
  /** What they do. */
  readonly label: string;
}
