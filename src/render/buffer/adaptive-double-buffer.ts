import { show, toCells } from '../../base/validate.js';
import type { Rect } from '../geometry/rect.js';
import { CellBuffer, checkCellCount } from './cell-buffer.js';
import { MAX_SIDE } from './cell-layout.js';

/** What an `AdaptiveDoubleBuffer` has done since it was made, or since `resetStats`. */
export interface BufferStats {
  /** Resizes that changed the size. */
  readonly resizes: number;
  /** Resizes that had to take new memory. */
  readonly reallocations: number;
  /** Resizes that fitted into the memory at hand. */
  readonly avoidedReallocations: number;
  /** Reallocations because a side outgrew its capacity. */
  readonly growths: number;
  /** Reallocations because a side fell under half of its capacity. */
  readonly shrinks: number;
  /** Milliseconds spent taking new memory. */
  readonly allocationTime: number;
}

const noCounts = () => ({ avoidedReallocations: 0, growths: 0, shrinks: 0, allocationTime: 0 });

const withHeadroom = (side: number): number => Math.min(MAX_SIDE, side + Math.min(200, Math.floor(side / 4)));

/**
 * The frame being drawn and the one before it. Both have 25% of headroom a side (at most 200 cells), so that dragging
 * a window's edge seldom takes new memory.
 *
 * @example
 * const buffers = new AdaptiveDoubleBuffer(80, 24);
 * buffers.resize(90, 26); // true, and within the capacity of 100 x 30
 */
export class AdaptiveDoubleBuffer {
  private front = new CellBuffer(0, 0);
  private back = new CellBuffer(0, 0);
  private capacity = { width: 0, height: 0 };
  private counts = noCounts();

  /** Each side must be from 1 to 65,535, and both together at most 4 million cells. */
  constructor(width: number, height: number) {
    this.back.tables = this.front.tables;
    this.front.tables.buffers.push(this.back);
    this.resize(width, height);
    this.resetStats();
  }

  /** The buffer to draw into. */
  get current(): CellBuffer {
    return this.front;
  }

  /** The buffer of the frame before. */
  get previous(): CellBuffer {
    return this.back;
  }

  /** The columns in use. */
  get width(): number {
    return this.front.width;
  }

  /** The rows in use. */
  get height(): number {
    return this.front.height;
  }

  /** The columns that there is memory for. */
  get capacityWidth(): number {
    return this.capacity.width;
  }

  /** The rows that there is memory for. */
  get capacityHeight(): number {
    return this.capacity.height;
  }

  /** The cells in use, as a rectangle. */
  get logicalBounds(): Rect {
    return this.front.area;
  }

  /** The share of the capacity that is in use, from 0 to 1. */
  get memoryEfficiency(): number {
    return (this.width * this.height) / (this.capacityWidth * this.capacityHeight);
  }

  /** A copy of the counts. */
  get stats(): BufferStats {
    const { counts } = this;
    const reallocations = counts.growths + counts.shrinks;
    return { resizes: reallocations + counts.avoidedReallocations, reallocations, ...counts };
  }

  /** Sets the counts back to 0. */
  resetStats(): void {
    this.counts = noCounts();
  }

  /** Whether this is the size in use. */
  dimensionsMatch(width: number, height: number): boolean {
    return this.width === width && this.height === height;
  }

  /** Exchanges `current` and `previous`. Nothing is copied or cleared. */
  swap(): void {
    const { front } = this;
    this.front = this.back;
    this.back = front;
  }

  /** Takes another size, which leaves both buffers blank. Returns whether the size changed. */
  resize(width: number, height: number): boolean {
    const [columns, rows] = [toSide(width, 'width'), toSide(height, 'height')];
    checkCellCount(columns, rows);
    if (this.dimensionsMatch(columns, rows)) return false;
    const grows = columns > this.capacityWidth || rows > this.capacityHeight;
    const shrinks = columns * 2 < this.capacityWidth || rows * 2 < this.capacityHeight;
    if (grows || shrinks) {
      this.reallocate(columns, rows);
      this.counts[grows ? 'growths' : 'shrinks']++;
    } else {
      this.front.reshape(columns, rows);
      this.back.reshape(columns, rows);
      this.counts.avoidedReallocations++;
    }
    return true;
  }

  private reallocate(width: number, height: number): void {
    const started = performance.now();
    this.capacity = { width: withHeadroom(width), height: withHeadroom(height) };
    this.front.reshape(width, height, this.capacityWidth * this.capacityHeight);
    this.back.reshape(width, height, this.capacityWidth * this.capacityHeight);
    this.counts.allocationTime += performance.now() - started;
  }
}

function toSide(side: number, name: string): number {
  const cells = toCells(side, name);
  if (cells >= 1 && cells <= MAX_SIDE) return cells;
  throw new RangeError(`The ${name} of a double buffer must be from 1 to 65,535, but is ${show(side)}`);
}
