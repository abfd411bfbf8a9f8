import { oneOf } from '../../base/validate.js';
import type { Frame } from '../../render/frame.js';
import { Rect } from '../../render/geometry/rect.js';
import { type Constraint, type ConstraintLike, fill, toConstraint } from '../../render/layout/constraint.js';
import { FLEXES, type Flex } from '../../render/layout/flex.js';
import { toSpacing } from '../../render/layout/layout.js';
import { anchorIn, type EntryAnchor, rowIn } from '../shared/anchor.js';
import { toArray } from '../shared/source.js';
import type { WidgetOptions } from '../shared/widget-options.js';
import type { Box, Content } from './box.js';
import {
  type Arrangement,
  Container,
  type Entry,
  type EntryOptions,
  toBox,
  toEntry,
  UNKNOWN_SIZE,
} from './container.js';
import { anyGrows, measureTracks, placeTracks, type Tracks } from './tracks.js';

const ALIGNMENTS = ['stretch', 'start', 'center', 'end'] as const;

/** Where an entry sits across a `Column` or a `Row`: over all of it, or at its natural size. */
export type CrossAlignment = 'stretch' | 'start' | 'center' | 'end';

/** Options of a {@link Column}. */
export interface ColumnOptions extends WidgetOptions {
  /** Cells between entries. With -1 they overlap, so that their blocks can merge borders. Default 0. */
  readonly spacing?: number;
  /** Where the room goes that no entry asks for. Default `'start'`. */
  readonly flex?: Flex;
  /** Where entries sit across it. Default `'stretch'`. */
  readonly align?: CrossAlignment;
}

/** Options of a {@link Row}. */
export type RowOptions = ColumnOptions;

/** An entry of a {@link Column} with more to it than its content. */
export interface ColumnEntryOptions extends EntryOptions {
  /** Any constraint. By default its natural height, or `fill()` if it has none. */
  readonly height?: ConstraintLike;
  /** Where it sits from left to right, in place of the column's `align`. */
  readonly align?: CrossAlignment;
}

/** An entry of a {@link Row} with more to it than its content. */
export interface RowEntryOptions extends EntryOptions {
  /** Any constraint. By default its natural width, or `fill()` if it has none. */
  readonly width?: ConstraintLike;
  /** Where it sits from top to bottom, in place of the row's `align`. */
  readonly align?: CrossAlignment;
}

/** A widget, an entity, a string or `{ content, height }`. `false`, `null` and `undefined` are left out. */
export type ColumnEntry = Entry<ColumnEntryOptions>;

/** A widget, an entity, a string or `{ content, width }`. `false`, `null` and `undefined` are left out. */
export type RowEntry = Entry<RowEntryOptions>;

/**
 * Entries from top to bottom, each as tall as its content unless it is given a height. When there is too little room
 * the tallest shrink first, so a long list scrolls and the rows around it stay.
 *
 * @example
 * frame.render(new Column(['Files', { content: new List(['a.txt', 'b.txt']), height: fill() }, 'q quits']), area);
 */
export class Column extends Container {
  private readonly stack: Stack;

  /** An array is kept, not copied. */
  constructor(entries: Iterable<ColumnEntry>, options: ColumnOptions = {}) {
    super(options);
    this.stack = toStack(entries, options, 'height');
  }

  /** @internal */
  contents(): Content[] {
    return contentsOf(this.stack);
  }

  /** @internal */
  arrange(): Arrangement {
    return new ColumnArrangement(this.stack);
  }

  /** @internal The place at which a row begins. A scroll view keeps it at the top through a resize. */
  anchorAt(width: number, row: number): EntryAnchor {
    const areas = this.areasAt(width);
    const index = areas.findLastIndex((area) => area.y <= row);
    if (index < 0) return { index, within: row };
    const area = areas[index];
    return { index, within: anchorIn(this.contents()[index], area.width, area.height, row - area.y) };
  }

  /** @internal */
  rowAt(width: number, { index, within }: EntryAnchor): number {
    const area = this.areasAt(width)[index];
    if (!area) return index < 0 ? Number(within) : this.heightAt(width);
    return area.y + rowIn(this.contents()[index], area.width, area.height, within);
  }

  private areasAt(width: number): Rect[] {
    const whole = new Rect(0, 0, width, this.heightAt(width));
    return new ColumnArrangement(this.stack).areas(this.block?.inner(whole) ?? whole);
  }
}

/**
 * Entries from left to right, each as wide as its content unless it is given a width. It is as tall as its tallest.
 *
 * @example
 * frame.render(new Row([{ content: new List(['a.txt', 'b.txt']), width: '30%' }, 'Preview'], { spacing: 1 }), area);
 */
export class Row extends Container {
  private readonly stack: Stack;

  /** An array is kept, not copied. */
  constructor(entries: Iterable<RowEntry>, options: RowOptions = {}) {
    super(options);
    this.stack = toStack(entries, options, 'width');
  }

  /** @internal */
  contents(): Content[] {
    return contentsOf(this.stack);
  }

  /** @internal */
  arrange(): Arrangement {
    return new RowArrangement(this.stack);
  }
}

/** What a column or a row was given. */
interface Stack {
  readonly entries: readonly Entry<ColumnEntryOptions & RowEntryOptions>[];
  /** The field of an entry that holds its constraint. */
  readonly along: 'height' | 'width';
  readonly spacing: number;
  readonly flex: Flex;
  readonly align: CrossAlignment;
}

const ENTRY_NAMES = { height: 'an entry of a Column', width: 'an entry of a Row' };

function toStack(entries: Iterable<ColumnEntry | RowEntry>, options: ColumnOptions, along: Stack['along']): Stack {
  return {
    entries: toArray(entries, 'entries'),
    along,
    spacing: toSpacing(options.spacing ?? 0),
    flex: oneOf(options.flex ?? 'start', FLEXES, 'flex'),
    align: oneOf(options.align ?? 'stretch', ALIGNMENTS, 'align'),
  };
}

function contentsOf({ entries, along }: Stack): Content[] {
  return entries.map((entry) => toEntry(entry, ENTRY_NAMES[along])?.content).filter((content) => content !== undefined);
}

abstract class StackArrangement {
  protected readonly boxes: Box[] = [];
  protected readonly alignments: CrossAlignment[] = [];
  private readonly constraints: (Constraint | undefined)[] = [];
  private readonly stack: Stack;

  constructor(stack: Stack) {
    this.stack = stack;
    const { along } = stack;
    const name = ENTRY_NAMES[along];
    const isColumn = along === 'height';
    for (const given of stack.entries) {
      const entry = toEntry(given, name);
      if (!entry) continue;
      if ((isColumn ? entry.width : entry.height) !== undefined) {
        throw new TypeError(
          `Give ${name} a ${along}. For a ${isColumn ? 'width, put it into a Row' : 'height, put it into a Column'}`,
        );
      }
      const box = toBox(entry);
      const size = isColumn ? entry.height : entry.width;
      this.boxes.push(box);
      this.alignments.push(entry.align === undefined ? stack.align : oneOf(entry.align, ALIGNMENTS, 'align'));
      if (size !== undefined) this.constraints.push(toConstraint(size));
      else this.constraints.push((isColumn ? box.growsDown : box.growsAcross) ? fill() : undefined);
    }
  }

  protected get growsAlong(): boolean {
    return anyGrows(this.constraints);
  }

  protected tracks(naturalSize: Tracks['naturalSize']): Tracks {
    return { constraints: this.constraints, flex: this.stack.flex, spacing: this.stack.spacing, naturalSize };
  }
}

class ColumnArrangement extends StackArrangement implements Arrangement {
  get growsAcross(): boolean {
    return this.boxes.some((box) => box.growsAcross);
  }

  get growsDown(): boolean {
    return this.growsAlong;
  }

  width(limit: number, rows: number): number {
    return this.boxes.reduce((widest, box) => Math.max(widest, box.width(limit, rows) ?? UNKNOWN_SIZE.width), 0);
  }

  height(width: number, limit: number): number {
    return measureTracks(this.rows(width), limit, UNKNOWN_SIZE.height);
  }

  draw(frame: Frame, area: Rect): void {
    const areas = this.areas(area);
    for (let index = 0; index < areas.length; index++) this.boxes[index].draw(frame, areas[index]);
  }

  areas({ x, y, width, height }: Rect): Rect[] {
    const edges = placeTracks(this.rows(width), height);
    return this.boxes.map((_, index) => {
      const top = edges[2 * index];
      const own = this.widthOf(index, width, height + 1);
      const left = x + offset(this.alignments[index], width - own);
      return new Rect(left, y + top, own, edges[2 * index + 1] - top);
    });
  }

  private rows(width: number): Tracks {
    return this.tracks((index, limit) => this.boxes[index].height(this.widthOf(index, width, limit), limit));
  }

  private widthOf(index: number, width: number, rows: number): number {
    const box = this.boxes[index];
    return this.alignments[index] === 'stretch' || box.growsAcross ? width : (box.width(width, rows) ?? width);
  }
}

class RowArrangement extends StackArrangement implements Arrangement {
  get growsAcross(): boolean {
    return this.growsAlong;
  }

  get growsDown(): boolean {
    return this.boxes.some((box) => box.growsDown);
  }

  width(limit: number, rows: number): number {
    return measureTracks(this.columns(rows), limit, UNKNOWN_SIZE.width);
  }

  height(width: number, limit: number): number {
    const edges = placeTracks(this.columns(limit), width);
    let tallest = -1;
    for (const [index, box] of this.boxes.entries()) {
      tallest = Math.max(tallest, box.height(edges[2 * index + 1] - edges[2 * index], limit) ?? -1);
    }
    return tallest >= 0 || this.boxes.length === 0 ? Math.max(0, tallest) : UNKNOWN_SIZE.height;
  }

  draw(frame: Frame, { x, y, width, height }: Rect): void {
    const edges = placeTracks(this.columns(height), width);
    for (const [index, box] of this.boxes.entries()) {
      const left = edges[2 * index];
      const columns = edges[2 * index + 1] - left;
      const align = this.alignments[index];
      const own =
        align === 'stretch' || box.growsDown ? height : Math.min(height, box.height(columns, height) ?? height);
      box.draw(frame, new Rect(x + left, y + offset(align, height - own), columns, own));
    }
  }

  private columns(rows: number): Tracks {
    return this.tracks((index, limit) => this.boxes[index].width(limit, rows));
  }
}

function offset(align: CrossAlignment, spare: number): number {
  return align === 'end' ? spare : align === 'center' ? spare >> 1 : 0;
}
