/** The modifier keys held during a key or mouse event. */
export interface KeyModifiers {
  /** Whether Ctrl is held. */
  readonly ctrl: boolean;
  /** Whether Alt or Option is held. */
  readonly alt: boolean;
  /** Whether Shift is held. */
  readonly shift: boolean;
}

/** The characters of a string, as a union. */
type Characters<Text> = Text extends `${infer First}${infer Rest}` ? First | Characters<Rest> : never;

/** What `key` can be on an English keyboard: a name, or a character. The space bar is `'space'`. */
export type KeyName =
  | 'up'
  | 'down'
  | 'left'
  | 'right'
  | 'home'
  | 'end'
  | 'pageup'
  | 'pagedown'
  | 'insert'
  | 'delete'
  | 'backspace'
  | 'enter'
  | 'tab'
  | 'escape'
  | 'space'
  | 'begin'
  | 'menu'
  | 'pause'
  | 'printscreen'
  | `f${1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9 | 10 | 11 | 12}`
  | Characters<'abcdefghijklmnopqrstuvwxyz'>
  | Characters<'ABCDEFGHIJKLMNOPQRSTUVWXYZ'>
  | Characters<'0123456789'>
  | Characters<'!"#$%&\'()*+,-./:;<=>?@[\\]^_`{|}~'>;

/** A key with its modifiers, such as `'q'`, `'ctrl+s'` or `'g g'`. Any string fits; editors offer the usual ones. */
export type KeyChord = KeyName | `${'ctrl' | 'alt'}+${Lowercase<KeyName>}` | 'shift+tab' | (string & {});

/**
 * Declare `key` here to have editors complete `event.key`, and the compiler refuse `event.key === 'esc'`, which is never
 * true. Add the other keys that your app compares with, as in `KeyName | 'é'`.
 *
 * @example
 * declare module 'rataplan' {
 *   interface KeyTypes {
 *     key: KeyName;
 *   }
 * }
 */
// biome-ignore lint/suspicious/noEmptyInterface: apps add to it
export interface KeyTypes {}

/** A key was pressed, or repeats because it is held. */
export interface KeyEvent extends KeyModifiers {
  /** Tells it from the other events. */
  readonly type: 'key';
  /**
   * The character (`'q'`, `'Q'`, `'é'`), or a name such as `'up'`, `'escape'`, `'space'` or `'f1'`. It is never `'esc'`
   * or `'ctrl+c'`: use `matchesKey` for those, and see {@link KeyTypes} to have such mistakes caught.
   */
  // Not `KeyName | (string & {})`: with that, `key === 'up'` would no longer narrow it to `'up'`.
  readonly key: KeyTypes extends { key: infer Key extends string } ? Key : string;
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
