import { refuse, toCells } from '../../base/validate.js';
import type { Frame, Widget } from '../../render/frame.js';
import type { Rect, Size } from '../../render/geometry/rect.js';
import { Stylable } from '../../render/style/stylable.js';
import type { Block } from '../block/block.js';
import { chromeSize, drawChrome, toBlock } from '../block/chrome.js';
import type { WidgetOptions } from '../shared/widget-options.js';
import { type Box, CachedBox, type Content, isEntity, isInView, NO_LIMIT, WidgetBox } from './box.js';

/** What an entry with no natural size counts as, where its container is asked for one. */
export const UNKNOWN_SIZE: Size = { width: 30, height: 10 };

/** What an entry in its long form has, in every container. */
export interface EntryOptions {
  /** A widget, an entity or a string. With `false`, `null` or `undefined`, the entry is left out. */
  readonly content: Content | false | null | undefined;
  /** The state to draw a stateful widget with, on a bare `Tui`. In an `App`, use `control()`. */
  readonly state?: unknown;
}

/** An entry in its short or its long form, or one that is left out. */
export type Entry<Options extends EntryOptions> = Widget | string | Options | false | null | undefined;

type Checked<Options> = Partial<Options> & { readonly content: Content };

const isLeftOut = (entry: unknown): entry is false | null | undefined =>
  entry === false || entry === null || entry === undefined;
const isContent = (entry: unknown): entry is Content =>
  typeof entry === 'string' || typeof (entry as Widget).draw === 'function';

/** An entry in its long form, or nothing for one that is left out. `name` is what an error calls it. */
export function toEntry<Options extends EntryOptions>(
  entry: Entry<Options>,
  name: string,
): Checked<Options> | undefined {
  if (isLeftOut(entry)) return undefined;
  if (isContent(entry)) return { content: entry } as Checked<Options>;
  if (typeof entry === 'object' && 'content' in entry) {
    if (isLeftOut(entry.content)) return undefined;
    if (isContent(entry.content)) return entry as Checked<Options>;
    refuse(`The content of ${name}`, 'a widget or a string', entry.content);
  }
  const hint = Array.isArray(entry) ? ' (spread a list with ...)' : '';
  return refuse(`${name[0].toUpperCase()}${name.slice(1)}`, `a widget, a string or { content }${hint}`, entry);
}

/** How a container measures and places its entries, inside its block. */
export interface Arrangement extends Box {
  width(limit: number, rows: number): number;
  height(width: number, limit: number): number;
}

/** What `Column`, `Row` and `Grid` share: a block, and a natural size that follows from their entries. */
export abstract class Container extends Stylable implements Widget {
  /** @internal */
  readonly block: Block | undefined;

  protected constructor(options: WidgetOptions) {
    super(options.style);
    this.block = toBlock(options.block);
  }

  /** The rows at which every entry shows whole. */
  heightAt(width: number, _state?: unknown, limit: number = NO_LIMIT): number {
    return new ContainerBox(this).height(toCells(width, 'width'), limit) ?? 0;
  }

  /** The size at which every entry shows whole, as far as there is room. */
  preferredSize(available: Size): Size {
    const box = new ContainerBox(this);
    const rows = toCells(available.height, 'height');
    const width = box.width(toCells(available.width, 'width'), rows) ?? 0;
    return { width, height: Math.min(rows, box.height(width, rows) ?? 0) };
  }

  /** Draws the entries that are in view. */
  draw(frame: Frame, area: Rect): void {
    new ContainerBox(this).draw(frame, area);
  }

  /** @internal */
  drawOffscreen(frame: Frame, area: Rect): void {
    this.draw(frame, area);
  }

  /** @internal The content of each entry. */
  abstract contents(): Content[];

  /** @internal Reads the entries as they are now. */
  abstract arrange(): Arrangement;
}

export function toBox({ content, state }: { readonly content: Content; readonly state?: unknown }): Box {
  return content instanceof Container ? new ContainerBox(content) : new WidgetBox(content, state);
}

/** Whether there are entities in it. They change without being replaced, and take part in a frame even out of view. */
export function holdsEntities(content: Content): boolean {
  if (content instanceof Container) return content.contents().some(holdsEntities);
  return isEntity(content) || (typeof content === 'object' && content.drawOffscreen !== undefined);
}

class ContainerBox extends CachedBox implements Box {
  private readonly container: Container;
  private readonly inner: Arrangement;

  constructor(container: Container) {
    super();
    this.container = container;
    this.inner = container.arrange();
  }

  get growsAcross(): boolean {
    return this.inner.growsAcross;
  }

  get growsDown(): boolean {
    return this.inner.growsDown;
  }

  draw(frame: Frame, area: Rect): void {
    const { container } = this;
    const { block, style } = container;
    let inner = area;
    if (isInView(frame, area)) inner = drawChrome(frame, area, style, block);
    else if (!holdsEntities(container)) return;
    else if (block) inner = block.inner(area);
    const { focusedDraws } = frame;
    frame.render({ draw: () => this.inner.draw(frame, inner) }, inner);
    if (frame.focusedDraws > focusedDraws && !area.isEmpty) block?.drawEdges(frame, area, style, true);
  }

  protected measureWidth(limit: number, rows: number): number {
    const { block } = this.container;
    const chrome = chromeSize(block);
    const content = this.inner.width(Math.max(0, limit - chrome.width), Math.max(0, rows - chrome.height));
    return Math.max(content + chrome.width, block?.titledWidth ?? 0);
  }

  protected measureHeight(width: number, limit: number): number {
    const chrome = chromeSize(this.container.block);
    return Math.min(NO_LIMIT, this.inner.height(Math.max(0, width - chrome.width), limit) + chrome.height);
  }
}
