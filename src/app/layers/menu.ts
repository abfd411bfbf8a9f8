// The menu of `ctx.menu`. It draws its own frame, since this room may not use the widgets.

import { refuse } from '../../base/validate.js';
import { formatKey, parseKey, readableKeys } from '../../events/keys.js';
import type { KeyEvent, MouseEvent, TuiEvent } from '../../events/types.js';
import type { Frame } from '../../render/frame.js';
import { Rect, type Size } from '../../render/geometry/rect.js';
import type { Description } from '../../render/narrator.js';
import { withEllipsis } from '../../render/text/ellipsis.js';
import { textWidth } from '../../render/text/unicode.js';
import type { ModalOptions } from './options.js';

/** An entry of a menu: a string, your own object with a `label`, or a separator. `false` and `null` are left out. */
export type MenuItem =
  | string
  | {
      readonly label: string;
      /** Shown on the right. If it names one key, that key chooses the item while the menu is open. */
      readonly keys?: string;
      /** It shows, but cannot be chosen. */
      readonly disabled?: boolean;
      /** Makes it open a submenu. */
      readonly items?: readonly MenuItem[];
    }
  | { readonly separator: true }
  | false
  | null
  | undefined;

/** The items that can be chosen from a menu of `T`s and from its submenus. */
export type MenuChoice<T> = T extends { readonly items: readonly (infer Inner)[] }
  ? MenuChoice<Inner>
  : Exclude<T, { readonly separator: true } | false | null | undefined>;

/** Options for `ctx.menu`. */
export interface MenuOptions {
  /** Opens below this entity, area or point, such as a mouse event. By default it opens in the middle. */
  readonly anchor?: ModalOptions['anchor'];
}

interface Entry {
  readonly item: MenuItem;
  readonly label: string;
  readonly hint: string;
  /** The key that chooses it. */
  readonly chord: string | undefined;
  readonly isEnabled: boolean;
  readonly items: readonly MenuItem[] | undefined;
}

const HINT_GAP = 3;
/** The border and a blank, on each side. */
const MARGIN = 2;

/** The lines of the border above the entries, and below. With no room for it, the entries come first. */
const borderOf = (area: Rect): number => Number(area.height > 2);

function toEntry(item: Exclude<MenuItem, false | null | undefined | { separator: true }>): Entry {
  const { label, keys = '', disabled = false, items } = typeof item === 'string' ? { label: item } : item;
  if (typeof label !== 'string' || typeof keys !== 'string' || !Array.isArray(items ?? [])) {
    refuse('An item of a menu', 'a string, { label } or { separator: true }', item);
  }
  const hint = items ? '▸' : readableKeys([keys]);
  const isEmpty = items !== undefined && !items.some((inner) => inner && !isSeparator(inner));
  return { item, label, hint, chord: chordFor(keys), isEnabled: !disabled && !isEmpty, items };
}

function isSeparator(item: MenuItem): item is { readonly separator: true } {
  return typeof item === 'object' && item !== null && 'separator' in item && item.separator === true;
}

/** A hint may be any text, such as a sequence or `⌘C`. Then no key goes with it. */
function chordFor(keys: string): string | undefined {
  try {
    return keys === '' ? undefined : formatKey(parseKey(keys));
  } catch {
    return undefined;
  }
}

/** One box of a menu. A separator is `undefined` among its entries. */
class Panel {
  readonly entries: (Entry | undefined)[] = [];
  /** The highlighted entry, or -1. */
  selected = -1;
  area: Rect | undefined;
  private offset = 0;

  /** Separators at the ends or side by side, as items that are left out leave them, are dropped. */
  constructor(items: readonly MenuItem[]) {
    if (!Array.isArray(items)) refuse('The items of a menu', 'an array', items);
    for (const item of items as readonly MenuItem[]) {
      if (!isSeparator(item)) {
        if (item || item === '') this.entries.push(toEntry(item));
      } else if (this.entries.at(-1)) this.entries.push(undefined);
    }
    if (!this.entries.at(-1)) this.entries.pop();
  }

  get current(): Entry | undefined {
    return this.entries[this.selected];
  }

  /** The line of the highlighted entry. */
  get selectedY(): number {
    return (this.area ? this.area.y + borderOf(this.area) : 0) + this.selected - this.offset;
  }

  sizeWithin(available: Size): Size {
    const widest = (textOf: (entry: Entry) => string) =>
      this.entries.reduce((most, entry) => Math.max(most, entry ? textWidth(textOf(entry), available.width) : 0), 0);
    const hints = widest((entry) => entry.hint);
    const width = widest((entry) => entry.label) + (hints > 0 ? HINT_GAP + hints : 0) + 2 * MARGIN;
    return { width: Math.min(width, available.width), height: Math.min(this.entries.length + 2, available.height) };
  }

  /** Highlights the nearest enabled entry after `from`, or before it, that passes a test. It goes round. */
  seek(from: number, step: 1 | -1, passes = (_entry: Entry) => true): void {
    const { length } = this.entries;
    for (let distance = 1; distance <= length; distance++) {
      const index = (Math.max(from, step > 0 ? -1 : 0) + step * distance + length) % length;
      const entry = this.entries[index];
      if (!entry?.isEnabled || !passes(entry)) continue;
      this.selected = index;
      return;
    }
  }

  /** The index of the entry at a line of the screen, or -1 on the border. */
  indexAt(y: number): number {
    if (!this.area) return -1;
    const [top, bottom] = [this.area.y + borderOf(this.area), this.area.bottom - borderOf(this.area)];
    return y >= top && y < bottom ? this.offset + y - top : -1;
  }

  /** Takes its area, and scrolls so that the highlighted entry is in it. */
  place(area: Rect): void {
    const rows = Math.max(1, area.height - 2 * borderOf(area));
    const target = this.selected < 0 ? this.offset : this.selected;
    this.offset = Math.max(0, target - rows + 1, Math.min(this.offset, target, this.entries.length - rows));
    this.area = area;
  }

  draw(frame: Frame, area: Rect, isActive: boolean): void {
    const { buffer } = frame;
    const rows = area.height - 2 * borderOf(area);
    const border = frame.styleFor(isActive ? 'border-focused' : 'border');
    const line = (y: number, ends: string, middle: string) =>
      buffer.write(area.x, y, ends[0] + middle.repeat(Math.max(0, area.width - 2)) + ends[1], border);
    frame.narrator?.describe({ ...this.describe(), focused: isActive }, area);
    buffer.clear(area);
    buffer.setStyle(area, frame.styleFor('popup'));
    line(area.y, '╭╮', '─');
    line(area.bottom - 1, '╰╯', '─');
    if (this.offset > 0) buffer.write(area.right - 3, area.y, '▴', border);
    if (this.offset + rows < this.entries.length) buffer.write(area.right - 3, area.bottom - 1, '▾', border);
    for (let row = 0; row < rows; row++) {
      const y = area.y + borderOf(area) + row;
      const entry = this.entries[this.offset + row];
      line(y, entry ? '││' : '├┤', entry ? ' ' : '─');
      if (entry) drawEntry(frame, new Rect(area.x + 1, y, area.width - 2, 1), entry, entry === this.current, isActive);
    }
  }

  private describe(): Description {
    const entries = this.entries.filter((entry) => entry !== undefined);
    const lines = entries.map(({ label, hint, items, isEnabled }) =>
      [label, items ? 'submenu' : hint, !isEnabled && 'disabled'].filter(Boolean).join(', '),
    );
    const index = this.current && entries.indexOf(this.current);
    return { role: 'menu', state: this, lines, value: lines[index ?? -1], index, count: lines.length };
  }
}

function drawEntry(frame: Frame, row: Rect, entry: Entry, isCurrent: boolean, isActive: boolean): void {
  const { buffer } = frame;
  const muted = frame.styleFor('muted', 'dim');
  const room = Math.max(0, row.width - 2);
  const hintWidth =
    2 * textWidth(entry.hint) < room || textWidth(entry.label) < room - textWidth(entry.hint)
      ? textWidth(entry.hint)
      : 0;
  buffer.setStyle(row, frame.styleFor('popup'));
  const label = withEllipsis(entry.label, Math.max(0, room - hintWidth - Math.sign(hintWidth)));
  buffer.write(row.x + 1, row.y, label, entry.isEnabled ? undefined : muted.patch('dim'));
  buffer.write(row.right - 1 - hintWidth, row.y, entry.hint, muted, hintWidth);
  if (!isCurrent) return;
  if (isActive) frame.noteFocus(row.x + 1, row.y);
  const bar = { fg: 'reset', modifiers: ['reversed'], removeModifiers: ['dim'] } as const;
  buffer.setStyle(row, isActive ? frame.styleFor('selection', bar) : frame.styleFor('selection-unfocused', 'bold'));
}

/** A menu with its open submenus, as the content of a modal. */
export class Menu {
  readonly focusable = true;
  /** From the first box to the last submenu that is open. */
  private readonly panels: Panel[];
  private readonly close: (item?: MenuItem) => void;

  /** A menu with no items closes at once. */
  constructor(items: readonly MenuItem[], close: (item?: MenuItem) => void) {
    this.panels = [new Panel(items)];
    this.close = close;
    this.panels[0].seek(-1, 1);
    if (this.panels[0].entries.length === 0) close();
  }

  preferredSize(available: Size): Size {
    return this.panels[0].sizeWithin(available);
  }

  handleEvent(event: TuiEvent): boolean {
    if (event.type === 'key') return this.handleKey(event);
    if (event.type === 'mouse') this.handleMouse(event);
    return event.type === 'mouse';
  }

  draw(frame: Frame, area: Rect): void {
    const { panels, depth } = this;
    panels.forEach((panel, at) => {
      const own = at === 0 ? area : beside(panels[at - 1], panel.sizeWithin(frame.maxArea), frame.maxArea);
      panel.place(own);
      if (at === 0) panel.draw(frame, own, at === depth);
      else frame.renderAbove({ draw: () => panel.draw(frame, own, at === depth) }, own);
    });
  }

  /** The box that keys act on. A submenu that opened under the pointer has no highlight until it is entered. */
  private get depth(): number {
    return Math.max(
      0,
      this.panels.findLastIndex((panel) => panel.selected >= 0),
    );
  }

  private handleKey(event: KeyEvent): boolean {
    const chord = formatKey(event);
    const { depth, panels } = this;
    const panel = panels[depth];
    const wasOpen = panels.length;
    const bound = panel.entries.findIndex((entry) => entry?.isEnabled && entry.chord === chord);
    panels.length = depth + 1;
    const chooses =
      chord === 'enter' || (chord === 'space' && bound < 0) || (chord === 'right' && panel.current?.items);
    if (chooses) this.activate(panel);
    else if (chord === 'down' || chord === 'tab' || chord === 'ctrl+n') panel.seek(panel.selected, 1);
    else if (chord === 'up' || chord === 'shift+tab' || chord === 'ctrl+p') panel.seek(panel.selected, -1);
    else if (chord === 'home' || chord === 'pageup') panel.seek(-1, 1);
    else if (chord === 'end' || chord === 'pagedown') panel.seek(0, -1);
    else if (chord === 'escape' && wasOpen === 1) this.close();
    else if (chord === 'escape' || chord === 'left') panels.length = Math.max(1, wasOpen - 1);
    else if (bound >= 0) {
      panel.selected = bound;
      this.activate(panel);
    } else if (event.ctrl || event.alt) return false;
    else panel.seek(panel.selected, 1, ({ label }) => [...label][0]?.toLowerCase() === event.key.toLowerCase());
    return true;
  }

  private handleMouse({ kind, button, x, y }: MouseEvent): void {
    const { panels } = this;
    const depth = panels.findLastIndex((panel) => panel.area?.contains(x, y));
    if (depth < 0 || kind === 'up') return;
    const panel = panels[depth];
    const index = panel.indexAt(y);
    const entry = panel.entries[index];
    if (kind === 'wheel-up' || kind === 'wheel-down') {
      panels.length = depth + 1;
      panel.seek(panel.selected, kind === 'wheel-up' ? -1 : 1);
    } else if (entry?.isEnabled && kind !== 'wheel-left' && kind !== 'wheel-right') {
      panel.selected = index;
      panels.length = depth + 1;
      if (entry.items) panels.push(new Panel(entry.items));
      else if (kind === 'down' && (button === 'left' || button === 'right')) this.close(entry.item);
    }
  }

  private activate({ current }: Panel): void {
    if (!current) return;
    if (!current.items) {
      this.close(current.item);
      return;
    }
    const submenu = new Panel(current.items);
    submenu.seek(-1, 1);
    this.panels.push(submenu);
  }
}

/** A submenu goes to the right of its parent's entry, or to the left if only that side has room. */
function beside(parent: Panel, { width, height }: Size, screen: Rect): Rect {
  const { x, right } = parent.area ?? screen;
  const left = right + width > screen.right && x - width >= screen.x ? x - width : right;
  return new Rect(left, parent.selectedY - 1, width, height).clamp(screen);
}
