import { boundaryAt, nextBoundary } from './boundaries.js';
import { Rope } from './rope.js';

const UNDO_LIMIT = 1000;

/** Edits of one kind in a row are undone together; each `single` is a step of its own. */
export type EditKind = 'typing' | 'erasing' | 'single';

interface Snapshot {
  readonly text: Rope;
  readonly caret: number;
  readonly anchor: number;
  /** The text before this offset is the same on both sides of the step. */
  from: number;
}

/** A text with a caret, a selection and undo. It knows nothing of keys or the screen. */
export class Editor {
  text = Rope.from('');
  caret = 0;
  /** The end of the selection that stays put; equal to `caret` when nothing is selected. */
  anchor = 0;
  /** The text before this offset has not changed since a highlighter last reset it. */
  changedFrom = 0;
  private past: Snapshot[] = [];
  private future: Snapshot[] = [];
  private lastKind: EditKind = 'single';
  private readonly keepsUndo: boolean;

  constructor(keepsUndo: boolean) {
    this.keepsUndo = keepsUndo;
  }

  get start(): number {
    return Math.min(this.caret, this.anchor);
  }

  get end(): number {
    return Math.max(this.caret, this.anchor);
  }

  get hasSelection(): boolean {
    return this.caret !== this.anchor;
  }

  get hasEdits(): boolean {
    return this.past.length + this.future.length > 0;
  }

  /** Starts again, with the caret at the end and nothing to undo. */
  reset(text: string): void {
    this.text = Rope.from(text);
    this.changedFrom = 0;
    this.past = [];
    this.future = [];
    this.moveTo(text.length);
  }

  moveTo(offset: number, extend = false): void {
    this.caret = boundaryAt(this.text, offset);
    if (!extend) this.anchor = this.caret;
    this.endStep();
  }

  select(anchor: number, caret: number): void {
    this.moveTo(anchor);
    this.moveTo(caret, true);
  }

  /** Makes the next edit a new undo step. */
  endStep(): void {
    this.lastKind = 'single';
  }

  replace(start: number, end: number, inserted: string, kind: EditKind = 'single'): void {
    if (start === end && inserted === '') return;
    if (this.keepsUndo && (kind === 'single' || kind !== this.lastKind)) {
      if (this.past.push(this.snapshot(start)) > UNDO_LIMIT) this.past.shift();
      this.future = [];
    }
    const step = this.past.at(-1);
    if (step) step.from = Math.min(step.from, start);
    this.changedFrom = Math.min(this.changedFrom, start);
    this.lastKind = kind;
    this.text = this.text.replace(start, end, inserted);
    // The edit may have joined its neighbours into one grapheme, as a letter typed before an accent does.
    const after = start + inserted.length;
    const boundary = boundaryAt(this.text, after);
    this.caret = boundary === after || inserted === '' ? boundary : nextBoundary(this.text, boundary);
    this.anchor = this.caret;
  }

  undo(): void {
    this.travel(this.past, this.future);
  }

  redo(): void {
    this.travel(this.future, this.past);
  }

  private travel(from: Snapshot[], to: Snapshot[]): void {
    const snapshot = from.pop();
    if (!snapshot) return;
    to.push(this.snapshot(snapshot.from));
    this.changedFrom = Math.min(this.changedFrom, snapshot.from);
    ({ text: this.text, caret: this.caret, anchor: this.anchor } = snapshot);
    this.endStep();
  }

  private snapshot(from: number): Snapshot {
    return { text: this.text, caret: this.caret, anchor: this.anchor, from };
  }
}
