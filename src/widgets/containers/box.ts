import { toCells } from '../../base/validate.js';
import type { Frame, Measurable, StatefulWidget } from '../../render/frame.js';
import type { Rect } from '../../render/geometry/rect.js';
import { Text } from '../../render/text/text.js';

/** A widget of any kind, or a string. */
// The entries of one container have states of different types.
export type Content = StatefulWidget<unknown> | string;

/** A `limit` that no content reaches. */
export const NO_LIMIT = 0x3fffffff;

/** A natural width is taken from no more rows than these, so that a long list costs no more than a short one. */
const SAMPLED_ROWS = 1000;

/**
 * An entry of a container, with its measurements. The outermost container makes one tree of boxes each time that it is
 * measured or drawn. So nesting does not multiply the measuring, and nothing that is remembered can be stale.
 */
export interface Box {
  /** Whether it can use more columns than its natural width, or has none. */
  readonly growsAcross: boolean;
  /** Whether it can use more rows than its natural height, or has none. */
  readonly growsDown: boolean;
  /** Its natural width, up to `limit`, where there are `rows` to show it in. */
  width(limit: number, rows: number): number | undefined;
  /** Its natural height. It may stop counting at `limit`. */
  height(width: number, limit: number): number | undefined;
  /** Draws it, unless it is out of view. */
  draw(frame: Frame, area: Rect): void;
}

/** Remembers the last answers of a box. */
export abstract class CachedBox {
  private knownWidth: number | undefined = undefined;
  private widthLimit = -1;
  private knownHeight: number | undefined = undefined;
  private heightLimit = -1;
  private heightFor = -1;

  width(limit: number, rows: number): number | undefined {
    if (limit > this.widthLimit && (this.knownWidth ?? -1) >= this.widthLimit) {
      this.knownWidth = this.measureWidth(limit, rows);
      this.widthLimit = limit;
    }
    return this.knownWidth === undefined ? undefined : Math.min(this.knownWidth, limit);
  }

  height(width: number, limit: number): number | undefined {
    if (width !== this.heightFor || (limit > this.heightLimit && (this.knownHeight ?? -1) >= this.heightLimit)) {
      this.noteHeight(width, limit, this.measureHeight(width, limit));
    }
    return this.knownHeight;
  }

  protected noteHeight(width: number, limit: number, height: number | undefined): void {
    this.heightFor = width;
    this.heightLimit = limit;
    this.knownHeight = height;
  }

  protected abstract measureWidth(limit: number, rows: number): number | undefined;
  protected abstract measureHeight(width: number, limit: number): number | undefined;
}

/** The box of a widget that is not a container. */
export class WidgetBox extends CachedBox implements Box {
  private readonly widget: StatefulWidget<unknown>;
  private readonly state: unknown;
  // Each is read once, and only if needed: on an entity they are getters that do some work.
  private knownHeightAt: Measurable['heightAt'] | null = null;
  private knownPreferredSize: Measurable['preferredSize'] | null = null;

  constructor(content: Content, state: unknown) {
    super();
    this.widget = typeof content === 'string' ? new Text(content) : content;
    this.state = state;
  }

  get growsAcross(): boolean {
    return !this.preferredSize;
  }

  get growsDown(): boolean {
    return !this.heightAt && !this.preferredSize;
  }

  draw(frame: Frame, area: Rect): void {
    drawEntry(frame, this.widget, area, this.state);
  }

  protected measureWidth(limit: number, rows: number): number | undefined {
    const available = { width: limit, height: Math.min(rows, SAMPLED_ROWS) };
    const size = this.preferredSize?.call(this.widget, available, this.state);
    if (!size) return undefined;
    const width = toCells(size.width, 'The width that preferredSize gives');
    const height = toCells(size.height, 'The height that preferredSize gives');
    if (height < available.height) this.noteHeight(width, available.height, height);
    return width;
  }

  protected measureHeight(width: number, limit: number): number | undefined {
    const { widget, state } = this;
    const height =
      this.heightAt?.call(widget, width, state, limit) ??
      this.preferredSize?.call(widget, { width, height: limit }, state).height;
    return height === undefined ? undefined : toCells(height, 'The height that heightAt gives');
  }

  private get heightAt(): Measurable['heightAt'] {
    if (this.knownHeightAt === null) this.knownHeightAt = this.widget.heightAt;
    return this.knownHeightAt;
  }

  private get preferredSize(): Measurable['preferredSize'] {
    if (this.knownPreferredSize === null) this.knownPreferredSize = this.widget.preferredSize;
    return this.knownPreferredSize;
  }
}

/** Whether any cell of an area can be seen. */
export function isInView({ buffer }: Frame, area: Rect): boolean {
  return (
    Math.max(area.y, buffer.clipTop) < Math.min(area.bottom, buffer.clipBottom) &&
    Math.max(area.x, buffer.clipLeft) < Math.min(area.right, buffer.clipRight)
  );
}

export const isEntity = (content: Content): boolean => typeof content === 'object' && 'despawn' in content;

/** Draws an entry if it is in view. Out of view, the entities in it only keep their place in the Tab order. */
export function drawEntry(frame: Frame, content: Content, area: Rect, state?: unknown): void {
  if (isInView(frame, area)) frame.render(content as StatefulWidget<unknown>, area, state);
  else drawOutOfView(frame, content, area, state);
}

export function drawOutOfView(frame: Frame, content: Content, area: Rect, state?: unknown): void {
  if (typeof content === 'string') return;
  if (content.drawOffscreen) frame.render({ draw: () => content.drawOffscreen?.(frame, area, state) }, area);
  else if (isEntity(content)) frame.render(content, area, state);
}
