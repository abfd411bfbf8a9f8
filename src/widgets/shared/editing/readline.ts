import { backspaceTarget, nextBoundary, previousBoundary, unbroken, wordEnd, wordStart } from './boundaries.js';
import type { EditCommand } from './edit-keys.js';
import type { Editor } from './editor.js';
import type { Rope } from './rope.js';

/** The moves and edits that depend on the text alone, not on how it is shown. */
export class Readline {
  private readonly editor: Editor;
  /** A secret is one word, so that the caret does not give away its spaces, and no part of it is kept for yanking. */
  private readonly secret: boolean;
  private killed = '';
  /** How the last kill left things: another from the same place adds to it. */
  private afterKill: { text: Rope; caret: number } | undefined;

  constructor(editor: Editor, secret: boolean) {
    this.editor = editor;
    this.secret = secret;
  }

  /** Where a move would put the caret, or a deletion would reach. */
  target(command: EditCommand): number {
    const { text, caret } = this.editor;
    switch (command) {
      case 'left':
        return previousBoundary(text, caret);
      case 'delete-left':
        return backspaceTarget(text, caret);
      case 'right':
      case 'delete-right':
        return nextBoundary(text, caret);
      case 'word-left':
      case 'delete-word-left':
        return this.secret ? 0 : wordStart(text, caret);
      case 'delete-to-space':
        return this.secret ? 0 : wordStart(text, caret, unbroken);
      case 'word-right':
      case 'delete-word-right':
        return this.secret ? text.length : wordEnd(text, caret);
      case 'line-start':
        return text.lineStart(text.lineAt(caret));
      case 'line-end':
        return text.lineEnd(text.lineAt(caret));
      case 'delete-to-line-start':
        return Math.min(this.target('line-start'), this.target('left'));
      case 'delete-to-line-end':
        return Math.max(this.target('line-end'), this.target('right'));
      case 'text-start':
        return 0;
      case 'text-end':
        return text.length;
      default:
        return caret;
    }
  }

  edit(command: EditCommand): void {
    const { editor } = this;
    switch (command) {
      case 'yank':
        if (this.killed !== '') editor.replace(editor.start, editor.end, this.killed);
        break;
      case 'transpose':
        this.transpose();
        break;
      case 'uppercase-word':
        this.recase((word) => word.toUpperCase());
        break;
      case 'lowercase-word':
        this.recase((word) => word.toLowerCase());
        break;
      case 'capitalize-word':
        this.recase((word) => word.toLowerCase().replace(/(?<![\p{L}\p{N}\p{M}])\p{L}/gu, (it) => it.toUpperCase()));
        break;
      default:
        this.delete(command);
    }
  }

  /** Deletes a range, and keeps it for `yank`. */
  kill(start: number, end: number): void {
    const { editor, afterKill } = this;
    if (start === end) return;
    if (!this.secret) {
      const taken = editor.text.slice(start, end);
      const earlier = afterKill?.text === editor.text && afterKill.caret === editor.caret ? this.killed : '';
      this.killed = start < editor.caret ? taken + earlier : earlier + taken;
    }
    editor.replace(start, end, '');
    this.afterKill = this.secret ? undefined : { text: editor.text, caret: editor.caret };
  }

  private delete(command: EditCommand): void {
    const { editor } = this;
    const other = editor.hasSelection ? editor.anchor : this.target(command);
    const start = Math.min(editor.caret, other);
    const end = Math.max(editor.caret, other);
    if (command === 'delete-left' || command === 'delete-right') editor.replace(start, end, '', 'erasing');
    else this.kill(start, end);
  }

  private transpose(): void {
    const { text, caret } = this.editor;
    const middle = caret === this.target('line-end') ? previousBoundary(text, caret) : caret;
    if (middle <= this.target('line-start')) return;
    const start = previousBoundary(text, middle);
    const end = nextBoundary(text, middle);
    this.editor.replace(start, end, text.slice(middle, end) + text.slice(start, middle));
  }

  private recase(change: (word: string) => string): void {
    const { editor } = this;
    const end = editor.hasSelection ? editor.end : this.target('word-right');
    const before = editor.text.slice(editor.start, end);
    const after = change(before);
    if (after === before) editor.moveTo(end);
    else editor.replace(editor.start, end, after);
  }
}
