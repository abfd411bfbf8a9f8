import { checkText, oneOf, show, toCells } from '../../../base/validate.js';
import { formatKey } from '../../../events/keys.js';
import { type Interactive, NO_OP, type NoOp, type StateHost } from '../../../events/outcome.js';
import type { KeyEvent, MouseEvent, TuiEvent } from '../../../events/types.js';
import { typedText } from '../input.js';
import type { Placement } from '../placement.js';
import { storedFields } from '../stored.js';
import { wordAround } from './boundaries.js';
import { type Completer, Completion, type Reaction } from './completion.js';
import { EDIT_COMMANDS, EditBindings, type EditCommand, type EditKeys, isMove, type MoveCommand } from './edit-keys.js';
import { Editor } from './editor.js';
import { InputHistory } from './input-history.js';
import { Readline } from './readline.js';
import type { Rope } from './rope.js';

/** What an event did to a text field. A cut is a `change` that also has the `text` for the clipboard. */
export type EditOutcome =
  | NoOp
  | { readonly type: 'navigate' }
  | { readonly type: 'change'; readonly value: string; readonly text?: string }
  | { readonly type: 'submit'; readonly value: string }
  | { readonly type: 'invalid'; readonly error: string }
  | { readonly type: 'copy'; readonly text: string }
  | { readonly type: 'cancel' };

/** How a text field starts out and behaves. */
export interface EditorStateOptions {
  /** The text. */
  readonly value?: string;
  /** Where the caret stands, as an index into `value`. At the end by default. */
  readonly caret?: number;
  /** Says what is wrong with a value, or nothing. Runs on submit, and then on each edit until the error is gone. */
  readonly validate?: (value: string) => string | undefined;
  /** Earlier entries, oldest first, for Up and Down. Given a list, even an empty one, each submit adds to it. */
  readonly history?: Iterable<string>;
  /** Empties the field once it is submitted, as a chat or a shell does. */
  readonly clearOnSubmit?: boolean;
  /** Keys to bind anew, such as `{ tab: 'insert-tab', 'ctrl+z': null }`. */
  readonly keys?: EditKeys;
  /** Gives the items of a list that opens at the caret as the user types. It may be async. A password has none. */
  readonly complete?: Completer;
}

/** A text field's state as it is stored. A password leaves `value` empty. */
export interface EditorStateData {
  /** The text. */
  readonly value: string;
  /** An index into it. */
  readonly caret: number;
  /** Present if the field keeps one. */
  readonly history?: string[];
  /** Present for a password. */
  readonly password?: true;
}

const NAVIGATE = Object.freeze({ type: 'navigate' });

/**
 * What `TextInputState` and `TextAreaState` share: the text, the caret, the selection, undo, history and the keys.
 *
 * @example
 * const shout = (field: EditorState) => field.insert('!');
 */
export abstract class EditorState implements Interactive<EditOutcome> {
  /** What `validate` last found wrong. Set it to show an error of your own; the next edit checks again. */
  error: string | undefined;
  /** @internal */
  readonly editor: Editor;
  /** @internal */
  placement: Placement | undefined;
  /** @internal Set by each move or edit and cleared by drawing, which asks a scroll view to show the caret. */
  touched = false;
  /** @internal How many keys it has taken as text. */
  typed = 0;
  /** @internal */
  readonly completion: Completion | undefined;
  private readonly secret: boolean;
  private readonly readline: Readline;
  private readonly bindings: EditBindings;
  private readonly past: InputHistory | undefined;
  private readonly validator: EditorStateOptions['validate'];
  private readonly clearOnSubmit: boolean;
  private joined: { text: Rope; value: string } | undefined;
  private dragging = false;

  /** @internal */
  constructor(options: EditorStateOptions, secret: boolean) {
    this.secret = secret;
    this.editor = new Editor(!secret);
    this.readline = new Readline(this.editor, secret);
    this.bindings = new EditBindings(options.keys);
    this.past = options.history && !secret ? new InputHistory(options.history) : undefined;
    this.completion = options.complete && !secret ? new Completion(options.complete, this.editor) : undefined;
    this.validator = options.validate;
    this.clearOnSubmit = options.clearOnSubmit ?? false;
    this.editor.reset(this.accept(checkText(options.value ?? '', 'value'), true));
    if (options.caret !== undefined) this.editor.moveTo(toCells(options.caret, 'caret'));
  }

  /** The text. Setting another puts the caret at its end, and leaves nothing to undo. */
  get value(): string {
    const { text } = this.editor;
    if (this.joined?.text !== text) this.joined = { text, value: text.toString() };
    return this.joined.value;
  }

  set value(value: string) {
    if (checkText(value, 'value') === this.value) return;
    this.editor.reset(this.accept(value, true));
    this.past?.rewind();
    this.completion?.close();
    this.error = undefined;
    this.caretMoved();
  }

  /** Where the caret stands, as an index into `value`. It never splits a grapheme. */
  get caret(): number {
    return this.editor.caret;
  }

  set caret(index: number) {
    this.select(index, index);
  }

  /** The selected range of `value`, or `null`. */
  get selection(): { start: number; end: number } | null {
    return this.editor.hasSelection ? { start: this.editor.start, end: this.editor.end } : null;
  }

  /** What was submitted, oldest first. Empty without the `history` option, and for a password. */
  get history(): readonly string[] {
    return this.past?.entries ?? [];
  }

  /** Whether the list of completions has items to choose from. */
  get isCompleting(): boolean {
    return (this.completion?.matches().length ?? 0) > 0;
  }

  /** Opens the list of completions for the text at the caret, as Ctrl+Space does. */
  openCompletions(): void {
    this.editor.moveTo(this.editor.caret);
    this.completion?.open(true);
  }

  /** A `Control` calls this, so that async completions show at once and despawning it aborts them. */
  attach(host: StateHost): void {
    const { completion } = this;
    if (!completion) return;
    completion.host = host;
    host.signal.addEventListener('abort', () => completion.host === host && completion.close(), { once: true });
  }

  /** Selects a range of `value`, leaving the caret at `end`. */
  select(start: number, end: number): void {
    this.editor.select(toCells(start, 'start'), toCells(end, 'end'));
    this.completion?.close();
    this.caretMoved();
  }

  /** Puts text at the caret, in place of the selection, as one undo step. */
  insert(text: string): EditOutcome {
    const { editor } = this;
    return this.track(() => editor.replace(editor.start, editor.end, this.accept(checkText(text, 'text'), false)));
  }

  /** Runs the `validate` option, shows what it finds in `error`, and tells whether the value is good. */
  validate(): boolean {
    this.error = this.validator?.(this.value) || undefined;
    return this.error === undefined;
  }

  /** Takes a key, a paste or the mouse, and says what happened. */
  handleEvent(event: TuiEvent): EditOutcome {
    if (event.type === 'key') return this.handleKey(event);
    if (event.type === 'paste') return this.insert(event.text);
    if (event.type !== 'mouse') return NO_OP;
    return this.outcomeOf(this.completion?.handleMouse(event)) ?? this.handleMouse(event);
  }

  /** Does what a key would, for a menu or a binding of your own. With `select`, a move extends the selection. */
  run(command: EditCommand, select = false): EditOutcome {
    const { editor } = this;
    oneOf(command, EDIT_COMMANDS, 'command');
    if (command !== 'delete-left') this.completion?.close();
    if (isMove(command)) return this.move(command, select);
    switch (command) {
      case 'submit':
        return this.submit();
      case 'cancel':
        return editor.hasSelection ? this.track(() => editor.moveTo(editor.caret)) : { type: 'cancel' };
      case 'copy':
      case 'cut':
        return this.copy(command === 'cut');
      case 'select-all':
        return this.track(() => editor.select(0, editor.text.length));
      case 'undo':
      case 'redo':
        // In a field that was never edited, Ctrl+Z is left to suspend the app.
        return editor.hasEdits ? this.track(() => editor[command]()) : NO_OP;
      case 'newline':
        return this.insert('\n');
      case 'insert-tab':
        return this.insert('\t');
      default:
        // In an empty field, Backspace and Ctrl+D are the app's.
        if (editor.text.length === 0 && command !== 'yank') return NO_OP;
        return this.track(() => this.readline.edit(command), command === 'delete-left');
    }
  }

  /** The text, caret and history, for storing. Of a password it holds nothing. */
  toJSON(): EditorStateData {
    if (this.secret) return { value: '', caret: 0, password: true };
    return { value: this.value, caret: this.caret, ...(this.past && { history: [...this.past.entries] }) };
  }

  /** @internal Scrolls the text by the wheel, and tells whether it moved. */
  protected scroll(_direction: -1 | 1): boolean {
    return false;
  }

  /** @internal The form in which this kind of field takes a `whole` new text, or a piece of one. */
  protected abstract accept(text: string, whole: boolean): string;

  /** @internal The index into the text that was drawn at a cell, or nearest to it. */
  protected abstract offsetAt(x: number, y: number): number;

  /** @internal Moves the caret by rows or pages, unless it is at the edge already. */
  protected abstract moveVertically(direction: -1 | 1, page: boolean, select: boolean): boolean;

  /** @internal */
  protected abstract caretMoved(): void;

  private handleKey(event: KeyEvent): EditOutcome {
    const bound = this.bindings.find(event);
    const text = bound ? undefined : typedText(event);
    if (text === undefined) {
      const chord = formatKey(event);
      if (this.completion && chord === 'ctrl+space' && !this.bindings.has(chord)) {
        this.openCompletions();
        return NAVIGATE;
      }
      const outcome = this.outcomeOf(this.completion?.handleKey(chord, bound?.select ? undefined : bound?.command));
      return outcome ?? (bound ? this.run(bound.command, bound.select) : NO_OP);
    }
    const { editor } = this;
    this.typed++;
    // Typing is undone a word at a time.
    if (editor.hasSelection || (text !== ' ' && editor.text.charCodeAt(editor.caret - 1) === 32)) editor.endStep();
    return this.track(() => editor.replace(editor.start, editor.end, text, 'typing'), true);
  }

  /** Undefined for an event that the list of completions leaves to the field. */
  private outcomeOf(reaction: Reaction): EditOutcome | undefined {
    const { editor, completion } = this;
    if (!completion || reaction === undefined) return undefined;
    if (reaction === 'handled') return NAVIGATE;
    const text = checkText(reaction.insert, 'insert');
    return this.track(() => {
      if (text !== completion.query) editor.replace(completion.start, editor.caret, this.accept(text, false));
    });
  }

  private handleMouse({ kind, button, x, y, clicks, shift }: MouseEvent): EditOutcome {
    const { editor, readline } = this;
    if (kind === 'wheel-up' || kind === 'wheel-down') {
      return this.placement?.contains(x, y) && this.scroll(kind === 'wheel-up' ? -1 : 1) ? NAVIGATE : NO_OP;
    }
    if (kind === 'down') this.dragging = button === 'left' && this.placement?.contains(x, y) === true;
    if (!this.dragging || (kind !== 'down' && kind !== 'drag' && kind !== 'up')) return NO_OP;
    if (kind === 'up') {
      this.dragging = false;
      return NAVIGATE;
    }
    return this.track(() => {
      editor.moveTo(this.offsetAt(x, y), shift || kind === 'drag');
      if (clicks === 2 && !this.secret) editor.select(...wordAround(editor.text, editor.caret));
      else if (clicks >= 2) editor.select(readline.target('line-start'), readline.target('line-end'));
    });
  }

  private move(command: MoveCommand, select: boolean): EditOutcome {
    const { editor } = this;
    const page = command === 'page-up' || command === 'page-down';
    if (page || command === 'up' || command === 'down') {
      const direction = command.endsWith('up') ? -1 : 1;
      if (this.moveVertically(direction, page, select)) return NAVIGATE;
      const recalled = page || select ? undefined : this.past?.step(direction, this.value);
      return recalled === undefined ? NO_OP : this.track(() => editor.reset(this.accept(recalled, true)));
    }
    const collapses = editor.hasSelection && !select && (command === 'left' || command === 'right');
    const edge = command === 'left' ? editor.start : editor.end;
    return this.track(() => editor.moveTo(collapses ? edge : this.readline.target(command), select));
  }

  private copy(cut: boolean): EditOutcome {
    const { editor } = this;
    if (!editor.hasSelection || this.secret) return NO_OP;
    const text = editor.text.slice(editor.start, editor.end);
    if (cut) {
      this.track(() => this.readline.kill(editor.start, editor.end));
      return { type: 'change', value: this.value, text };
    }
    // With the selection gone, a second Ctrl+C quits.
    editor.moveTo(editor.caret);
    return { type: 'copy', text };
  }

  private submit(): EditOutcome {
    this.validate();
    if (this.error !== undefined) return { type: 'invalid', error: this.error };
    const { value } = this;
    this.past?.add(value);
    if (this.clearOnSubmit) {
      this.editor.reset('');
      this.joined = undefined;
    }
    return { type: 'submit', value };
  }

  /** Runs a move or an edit, and tells which of the two it turned out to be. Only typing keeps completions open. */
  private track(action: () => void, isTyping = false): EditOutcome {
    const before = this.editor.text;
    action();
    if (isTyping) this.completion?.open(false);
    else this.completion?.close();
    this.touched = true;
    this.caretMoved();
    if (this.editor.text === before) return NAVIGATE;
    if (this.error !== undefined) this.validate();
    return { type: 'change', value: this.value };
  }
}

/** The known fields of a stored text field. The constructor checks `value` and `caret`. */
export function readEditorState(stored: unknown, owner: string): Partial<EditorStateData> {
  const { value, caret, history, password }: Partial<EditorStateData> = storedFields(stored, owner);
  if (history !== undefined && !(Array.isArray(history) && history.every((entry) => typeof entry === 'string'))) {
    throw new TypeError(`history must be an array of strings, but is ${show(history)}`);
  }
  return { value, caret, ...(history && { history }), ...(password && { password: true }) };
}
