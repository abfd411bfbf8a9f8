import { NO_OP } from '../../events/outcome.js';
import { hasLineEnd } from '../../render/text/split-lines.js';
import type { EditCommand } from '../shared/editing/edit-keys.js';
import {
  type EditOutcome,
  EditorState,
  type EditorStateOptions,
  readEditorState,
} from '../shared/editing/editor-state.js';
import { LineView } from './line-view.js';

/** How a `TextInput` starts out and behaves. */
export interface TextInputStateOptions extends EditorStateOptions {
  /** Masks the text, and never copies it, stores it, records it or keeps it for undo, yank or history. */
  readonly password?: boolean;
}

/**
 * The text of a `TextInput`, and what keys and the mouse do to it. Line breaks put into it become spaces.
 *
 * @example
 * const name = new TextInputState({ validate: (value) => (value === '' ? 'Give a name' : undefined) });
 * const outcome = name.handleEvent(event);
 * if (outcome.type === 'submit') ctx.toast(`Hello, ${outcome.value}`);
 */
export class TextInputState extends EditorState {
  /** Whether the text is a secret. */
  readonly password: boolean;
  /** @internal */
  readonly view = new LineView();
  /** @internal The column of the frame at which the text was last drawn. */
  left = 0;

  /** Empty by default. */
  constructor(options: TextInputStateOptions = {}) {
    super(options, options.password ?? false);
    this.password = options.password ?? false;
  }

  /** Restores what `toJSON` gave. `options` supplies what cannot be stored, such as `validate`. */
  static fromJSON(value: unknown, options: TextInputStateOptions = {}): TextInputState {
    return new TextInputState({ ...options, ...readEditorState(value, 'TextInputState') });
  }

  /** Does what a key would. `newline` is a `no-op`. */
  override run(command: EditCommand, select = false): EditOutcome {
    return command === 'newline' ? NO_OP : super.run(command, select);
  }

  /** @internal */
  protected accept(text: string): string {
    if (!hasLineEnd(text) && !text.includes('\r')) return text;
    // A line copied whole ends in a break that nobody meant to paste.
    return text.replace(/\r?\n$/, '').replace(/\r\n?|[\n\u2028\u2029]/g, ' ');
  }

  /** @internal */
  protected offsetAt(x: number): number {
    return this.view.offsetAt(x - this.left);
  }

  /** @internal */
  protected moveVertically(): boolean {
    return false;
  }

  /** @internal The view always follows the caret. */
  protected caretMoved(): void {}
}
