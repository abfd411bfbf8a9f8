import type { Frame } from '../../render/frame.js';
import type { Description } from '../../render/narrator.js';
import { Style } from '../../render/style/style.js';
import type { Line, LineLike } from '../../render/text/line.js';
import { linesBetween } from '../shared/describe.js';

/** How one side of a line looks. */
export interface LineLook {
  /** The text with its styles. */
  readonly content: Line;
  /** What stands before its first row, such as a number. */
  readonly gutter?: LineLike;
  /** Lies under all of its rows, the gutter included. */
  readonly style?: Style;
  /** It is a heading, which does not scroll sideways. */
  readonly pinned?: boolean;
}

/** What a text view, code or a diff shows: lines that have one side, or two beside each other. */
export interface TextDocument {
  /** What a screen reader calls it, and is told of a line, if that is more than its text. */
  readonly role?: string;
  spokenAt?(line: number): string;
  readonly count: number;
  /** The same for as long as the lines change only at their ends. Without it, any line may change in any frame. */
  readonly identity?: object;
  /** Its tokens keep their places around right-to-left text. */
  readonly isCode?: boolean;
  /** 2 if some of its lines have two sides. */
  readonly sides?: 1 | 2;
  /** A line's text, side by side. */
  textsAt(line: number): readonly string[];
  /** The cells that a line's gutter takes on a side that is `room` wide. */
  gutterAt(line: number, room: number): number;
  lookAt(frame: Frame, line: number, side: number, gutter: number): LineLook;
}

export function lineNumberStyle(frame: Frame): Style {
  const color = frame.capabilities.colorDepth === 'none' ? undefined : frame.theme?.color('code.line_number');
  return Style.from(color ?? 'dim');
}

/** A gutter is left out where it would take more than half of the room, since a number that is cut misleads. */
export const gutterWithin = (wanted: number, room: number): number => (wanted * 2 <= room ? wanted : 0);

/** How far back the old last lines are looked for, when the first ones may have been dropped. */
const MOST_DROPPED = 4096;
const MARKED_LINES = 3;

/** Tells what has happened to the lines of a document between frames, from a look at both of its ends. */
export class ChangeDetector {
  private identity: object | undefined;
  private count = 0;
  private first = '';
  /** The lines before the last one, which itself may still grow. */
  private mark: string[] = [];
  private markAt = 0;

  /** The number of lines that were dropped from the start, or `'replaced'`. Lines added at the end are no change. */
  check(document: TextDocument): number | 'replaced' {
    const textAt = (line: number): string => document.textsAt(line)[0];
    const change = this.compare(document, textAt);
    const { count, identity } = document;
    const markAt = Math.max(0, count - 1 - MARKED_LINES);
    const mark = Array.from({ length: Math.max(0, count - 1 - markAt) }, (_, index) => textAt(markAt + index));
    Object.assign(this, { identity, count, first: count > 0 ? textAt(0) : '', mark, markAt });
    return change;
  }

  private compare({ count, identity }: TextDocument, textAt: (line: number) => string): number | 'replaced' {
    if (identity !== this.identity) return 'replaced';
    if (this.count <= 1) return 0;
    const { mark, markAt } = this;
    const isAt = (line: number): boolean =>
      line + mark.length <= count && mark.every((text, index) => text === textAt(line + index));
    const sameStart = count > 0 && textAt(0) === this.first;
    if (isAt(markAt)) return sameStart ? 0 : 'replaced';
    if (identity || (sameStart && count < this.count)) return 'replaced';
    for (let dropped = 1; dropped <= Math.min(markAt, MOST_DROPPED); dropped++) {
      if (isAt(markAt - dropped)) return dropped;
    }
    return 'replaced';
  }
}

export function spokenLine(document: TextDocument, line: number): string {
  return document.spokenAt?.(line) ?? document.textsAt(line)[0];
}

/** A document whose lines from `first` up to `end` are in view. */
export function describeDocument(document: TextDocument, first: number, end: number): Description {
  const { role = document.isCode ? 'code' : 'text', count } = document;
  return { role, lines: linesBetween(first, Math.min(end, count), (line) => spokenLine(document, line)) };
}
