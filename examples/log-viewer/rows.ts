import { type Frame, Line, Rect, Span, Text, type Widget } from 'rataplan';
import type { Log } from './log.js';
import type { Matches } from './matches.js';

const COLOR_CHANGES = /\x1b\[[\d;:]*m/g;
/** A colour that an earlier line left on, as around a stack trace, is looked for this many lines back. */
const COLOR_REACH = 40;
const KEPT_LINES = 1000;

/** Draws the matching lines. It is as tall as all of them, and parses only those that are in view. */
export class Rows implements Widget {
  matches: Matches;
  /** The widest row seen so far, which is how far the view can scroll sideways. */
  width = 0;
  private readonly log: Log;
  private readonly parsed = new Map<number, Line>();

  constructor(log: Log, matches: Matches) {
    this.log = log;
    this.matches = matches;
  }

  heightAt(): number {
    return this.matches.count;
  }

  draw(frame: Frame, area: Rect): void {
    const { clip } = frame;
    const digits = String(this.log.end).length;
    for (let y = clip.top; y < clip.bottom; y++) {
      const number = this.matches.lineAt(y - area.y);
      const line = this.parse(number);
      const row = new Rect(area.x + digits + 1, y, area.width - digits - 1, 1);
      frame.buffer.write(area.x, y, String(number + 1).padStart(digits), 'dim');
      frame.render(line, row);
      this.mark(frame, row, String(line));
      this.width = Math.max(this.width, digits + 1 + line.width);
    }
  }

  private mark(frame: Frame, row: Rect, text: string): void {
    if (!this.matches.pattern) return;
    for (const { index, 0: found } of text.matchAll(this.matches.pattern)) {
      const x = row.x + new Span(text.slice(0, index)).width;
      if (x >= frame.clip.right) break;
      frame.buffer.setStyle(new Rect(x, row.y, new Span(found).width, 1), 'reversed');
    }
  }

  private parse(number: number): Line {
    const known = this.parsed.get(number);
    if (known) return known;
    let colors = '';
    for (let above = number - 1; above >= number - COLOR_REACH && !/\x1b\[0?m/.test(colors); above--) {
      colors = (this.log.get(above).match(COLOR_CHANGES)?.join('') ?? '') + colors;
    }
    const line = Text.fromAnsi(colors + this.log.get(number)).lines[0] ?? new Line();
    if (this.parsed.size >= KEPT_LINES) this.parsed.clear();
    if (number < this.log.settled) this.parsed.set(number, line);
    return line;
  }
}
