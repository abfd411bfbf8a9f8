import type { CellBuffer } from '../buffer/cell-buffer.js';
import { TAIL, WORDS_PER_CELL } from '../buffer/cell-layout.js';

/** A rectangle of the terminal whose rows move up by `distance`, or down if that is negative. */
export interface Scroll {
  top: number;
  bottom: number;
  left: number;
  right: number;
  distance: number;
  /** About how many fewer cells there are to write after it. */
  gain: number;
}

/** Rows are recognised by this many cells, from the first that changed. */
const WINDOW = 24;
/** Where among the changed rows to look for one that has moved. */
const PROBES = [0.5, 0.2, 0.8];
/** Costs are estimated from every so many cells. */
const SAMPLE_STEP = 7;
/** The same, once it is clear that a scroll is worth its cost. */
const ROUGH_STEP = 29;
/** About the bytes that the sequences take. */
const SCROLL_COST = 20;
const MARGINS_COST = 26;

const noScroll = (): Scroll => ({ top: 0, bottom: 0, left: 0, right: 0, distance: 0, gain: 0 });

/**
 * Finds rows that the terminal already shows elsewhere. It only estimates: the diff that follows corrects whatever a
 * scroll gets wrong, so a poor guess costs bytes and never spoils the screen.
 */
export class ScrollFinder {
  private readonly best = noScroll();
  private readonly trial = noScroll();
  private words: Int32Array = new Int32Array(0);
  private old: Int32Array = this.words;
  private width = 0;
  private height = 0;

  /** The scroll that saves most, if any does. `changed` lists the `count` rows that differ. It is reused by the next call. */
  find(
    next: CellBuffer,
    shown: CellBuffer,
    changed: Int32Array,
    count: number,
    sideMargins: boolean,
  ): Scroll | undefined {
    ({ words: this.words, width: this.width, height: this.height } = next);
    this.old = shown.words;
    this.best.gain = 0;
    let tried = 0;
    for (const probe of PROBES) {
      const distance = this.distanceOf(changed[Math.floor(count * probe)]);
      if (distance === 0 || distance === tried) continue;
      tried = distance;
      const top = changed[0];
      const bottom = changed[count - 1] + 1;
      this.weigh(top, bottom, 0, this.width, distance, SCROLL_COST);
      if (sideMargins) this.weighBand(changed, count, distance);
      // Most of what changed is explained.
      if (this.best.gain > 0 && (this.best.bottom - this.best.top) * 4 > count * 3) break;
    }
    return this.best.gain > 0 ? this.best : undefined;
  }

  /** How far below (or above) row `y` the terminal shows the part of it that changed; 0 if nowhere. */
  private distanceOf(y: number): number {
    const left = this.firstChange(y);
    const right = Math.min(left + WINDOW, this.lastChange(y) + 1);
    for (let distance = 1; distance < this.height; distance++) {
      if (y + distance < this.height && this.matches(y, y + distance, left, right)) return distance;
      if (y - distance >= 0 && this.matches(y, y - distance, left, right)) return -distance;
    }
    return 0;
  }

  /** Tries the columns that changed on their own, so that what stands beside them stays. */
  private weighBand(changed: Int32Array, count: number, distance: number): void {
    let left = this.width;
    let right = 0;
    // The outer rows are often a header or a status line, which say nothing about the band.
    for (let index = 1; index < count - 1; index++) {
      left = Math.min(left, this.firstChange(changed[index]));
      right = Math.max(right, this.lastChange(changed[index]) + 1);
    }
    const top = changed[0];
    const bottom = changed[count - 1] + 1;
    while (left > 0 && this.cutsWide(left, top, bottom)) left--;
    while (right < this.width && this.cutsWide(right, top, bottom)) right++;
    if (right - left < 2 || right - left === this.width) return;
    this.weigh(top, bottom, left, right, distance, SCROLL_COST + MARGINS_COST);
  }

  /** Finds the run of rows that gains most from moving by `distance`, and keeps it if it is the best so far. */
  private weigh(top: number, bottom: number, left: number, right: number, distance: number, cost: number): void {
    const { trial } = this;
    trial.gain = 0;
    let runTop = top;
    let runGain = 0;
    for (let y = Math.max(top, top - distance); y < Math.min(bottom, bottom - distance); y++) {
      if (runGain <= 0) {
        runTop = y;
        runGain = 0;
      }
      const isWorthIt = runGain > cost + Math.abs(distance) * (right - left);
      runGain +=
        (isWorthIt && this.roughGain(y, y + distance, left, right)) ||
        this.cost(y, y, left, right) - this.cost(y, y + distance, left, right);
      if (runGain > trial.gain) {
        trial.gain = runGain;
        trial.top = runTop;
        trial.bottom = y + 1;
      }
    }
    if (trial.gain === 0) return;
    // The rows that the run moves out of are left blank.
    const exposed = distance > 0 ? trial.bottom : trial.top + distance;
    for (let y = exposed; y < exposed + Math.abs(distance); y++) {
      trial.gain -= this.cost(y, -1, left, right) - this.cost(y, y, left, right);
    }
    if (distance > 0) trial.bottom += distance;
    else trial.top += distance;
    trial.gain -= cost;
    trial.left = left;
    trial.right = right;
    trial.distance = distance;
    if (trial.gain > this.best.gain) Object.assign(this.best, trial);
  }

  /** What moving a row gains, if a few of its symbols show that it fits. Otherwise 0. */
  private roughGain(y: number, shownY: number, left: number, right: number): number {
    const { words, old, width } = this;
    const row = y * width * WORDS_PER_CELL;
    const offset = (shownY - y) * width * WORDS_PER_CELL;
    let gain = 0;
    if (right - left < 4 * ROUGH_STEP) return gain;
    for (let at = row + left + (y % ROUGH_STEP); at < row + right; at += ROUGH_STEP) {
      if (words[at] !== old[at + offset]) return 0;
      if (words[at] !== old[at]) gain += ROUGH_STEP;
    }
    return gain;
  }

  /** About how many cells of row `y` differ from the terminal's row `shownY`, or from a blank row if that is -1. */
  private cost(y: number, shownY: number, left: number, right: number): number {
    const { words, old, width } = this;
    const step = right - left > 8 * SAMPLE_STEP ? SAMPLE_STEP : 1;
    const row = y * width * WORDS_PER_CELL;
    const offset = (shownY - y) * width * WORDS_PER_CELL;
    let differing = 0;
    // Each row starts at another column, so that no column is missed in all of them.
    for (let at = row + left + (y % step); at < row + right; at += step) {
      const difference =
        shownY < 0
          ? words[at] | words[at + width] | words[at + 2 * width]
          : (words[at] ^ old[at + offset]) |
            (words[at + width] ^ old[at + offset + width]) |
            (words[at + 2 * width] ^ old[at + offset + 2 * width]);
      if (difference !== 0) differing += step;
    }
    return differing;
  }

  private matches(y: number, shownY: number, left: number, right: number): boolean {
    for (let x = left; x < right; x++) if (!this.sameCell(x, y, shownY)) return false;
    return true;
  }

  private firstChange(y: number): number {
    let x = 0;
    while (x < this.width - 1 && this.sameCell(x, y, y)) x++;
    return x;
  }

  private lastChange(y: number): number {
    let x = this.width - 1;
    while (x > 0 && this.sameCell(x, y, y)) x--;
    return x;
  }

  private sameCell(x: number, y: number, shownY: number): boolean {
    const { words, old, width } = this;
    const at = y * width * WORDS_PER_CELL + x;
    const shownAt = shownY * width * WORDS_PER_CELL + x;
    return (
      words[at] === old[shownAt] &&
      words[at + width] === old[shownAt + width] &&
      words[at + 2 * width] === old[shownAt + 2 * width]
    );
  }

  private cutsWide(x: number, top: number, bottom: number): boolean {
    for (let y = top; y < bottom; y++) if (this.old[y * this.width * WORDS_PER_CELL + x] & TAIL) return true;
    return false;
  }
}

/** Does to a buffer what the scroll does to the terminal. */
export function applyScroll({ words, width }: CellBuffer, { top, bottom, left, right, distance }: Scroll): void {
  const rowSize = width * WORDS_PER_CELL;
  const kept = bottom - top - Math.abs(distance);
  const target = distance > 0 ? top : top - distance;
  const exposed = distance > 0 ? top + kept : top;
  if (right - left === width) {
    words.copyWithin(target * rowSize, (target + distance) * rowSize, (target + distance + kept) * rowSize);
    words.fill(0, exposed * rowSize, (exposed + Math.abs(distance)) * rowSize);
    return;
  }
  for (let step = 0; step < bottom - top; step++) {
    const row = (distance > 0 ? top + step : bottom - 1 - step) * rowSize;
    for (let plane = row; plane < row + rowSize; plane += width) {
      const source = plane + distance * rowSize;
      if (step < kept) words.copyWithin(plane + left, source + left, source + right);
      else words.fill(0, plane + left, plane + right);
    }
  }
}
