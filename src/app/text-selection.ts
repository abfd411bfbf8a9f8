import type { MouseEvent } from '../events/types.js';
import type { CellBuffer } from '../render/buffer/cell-buffer.js';
import type { Frame, SoftWrap } from '../render/frame.js';
import { type Position, Rect } from '../render/geometry/rect.js';
import type { Region } from './scene.js';

interface Selection {
  readonly pane: Rect;
  readonly wrapsBeneath: number;
  readonly anchor: Position;
  /** Unset until the pointer has moved: a plain click selects nothing. */
  head?: Position;
  /** Set on release. The highlight stays while this is still the text under it. */
  copied?: string;
}

/** Selects text on a drag that no component takes, within the pane where it began, and copies it on release. */
export class TextSelection {
  private readonly copy: ((text: string) => void) | undefined;
  private frame: Frame | undefined;
  private selection: Selection | undefined;

  /** Without `copy`, nothing is ever selected. */
  constructor(copy: ((text: string) => void) | undefined) {
    this.copy = copy;
  }

  begin({ x, y }: MouseEvent, region: Region): void {
    if (!this.copy) return;
    const panes = this.frame?.panes.slice(region.panesBeneath);
    const pane = panes?.findLast((area) => area.contains(x, y))?.intersection(region.area) ?? region.area;
    this.selection = { pane, wrapsBeneath: region.wrapsBeneath, anchor: { x, y } };
  }

  extend({ x, y }: MouseEvent): void {
    const { selection } = this;
    if (!selection || selection.copied !== undefined) return;
    if (!selection.head && x === selection.anchor.x && y === selection.anchor.y) return;
    const { left, top, right, bottom } = selection.pane;
    if (y < top) selection.head = { x: left, y: top };
    else if (y >= bottom) selection.head = { x: right - 1, y: bottom - 1 };
    else selection.head = { x: Math.max(left, Math.min(right - 1, x)), y };
  }

  release(event: MouseEvent): void {
    const { selection, frame } = this;
    if (!selection?.head || !frame) {
      this.clear();
      return;
    }
    this.extend(event);
    selection.copied = read(selection, frame);
    if (selection.copied.trim() === '') this.clear();
    else this.copy?.(selection.copied);
  }

  clear(): void {
    this.selection = undefined;
  }

  /** To be called last in every frame. */
  draw(frame: Frame): void {
    this.frame = frame;
    const { selection } = this;
    if (!selection) return;
    if (selection.copied !== undefined && selection.copied !== read(selection, frame)) {
      this.clear();
      return;
    }
    const style = frame.styleFor('text-selection', 'reversed');
    for (const row of rowsOf(selection, frame.buffer)) frame.buffer.setStyle(row, style);
  }
}

/** The selected part of each row, widened to whole symbols. */
function rowsOf({ pane, anchor, head }: Selection, buffer: CellBuffer): Rect[] {
  if (!head) return [];
  const [start, end] = (head.y - anchor.y || head.x - anchor.x) >= 0 ? [anchor, head] : [head, anchor];
  let first = start.x;
  while (buffer.get(first, start.y).width === 0) first--;
  let last = end.x + 1;
  while (buffer.get(last, end.y).width === 0) last++;
  return Array.from({ length: end.y - start.y + 1 }, (_, index) => {
    const y = start.y + index;
    const left = y === start.y ? first : pane.left;
    return new Rect(left, y, (y === end.y ? last : pane.right) - left, 1);
  });
}

function read(selection: Selection, frame: Frame): string {
  const { pane } = selection;
  const wraps = new Map<number, SoftWrap>();
  for (const wrap of frame.softWraps.slice(selection.wrapsBeneath)) {
    if (wrap.left < pane.right && wrap.right > pane.left && !wraps.has(wrap.y)) wraps.set(wrap.y, wrap);
  }
  const rows = rowsOf(selection, frame.buffer);
  return rows
    .map((row, index) => {
      let text = '';
      for (let x = row.left; x < row.right; x++) text += frame.buffer.get(x, row.y).symbol;
      // Blanks before a row that continues another are alignment, not content.
      if (index > 0 && wraps.has(row.y - 1)) text = text.trimStart();
      return text.trimEnd() + (index === rows.length - 1 ? '' : (wraps.get(row.y)?.joiner ?? '\n'));
    })
    .join('');
}
