import type { MouseEvent } from '../events/types.js';
import type { CellBuffer } from '../render/buffer/cell-buffer.js';
import type { Frame, SoftWrap } from '../render/frame.js';
import { type Position, Rect } from '../render/geometry/rect.js';
import type { Region } from './scene.js';

interface Selection {
  readonly pane: Rect;
  readonly wrapsBeneath: number;
  /** Decorations that were drawn while the frame had fewer panes than this lie beneath the selection's own. */
  readonly panesBeneath: number;
  readonly decorationsBeneath: number;
  readonly anchor: Position;
  /** Unset until the pointer has moved: a plain click selects nothing. */
  head?: Position;
  /** Set on release. The highlight stays while this is still the text under it. */
  copied?: string;
}

const SOFT_HYPHEN = '\u00ad';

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
    const panes = this.frame?.panes ?? [];
    const index = panes.findLastIndex((area, at) => at >= region.panesBeneath && area.contains(x, y));
    const pane = panes[index]?.intersection(region.area) ?? region.area;
    const { wrapsBeneath, decorationsBeneath } = region;
    this.selection = { pane, wrapsBeneath, panesBeneath: index + 1, decorationsBeneath, anchor: { x, y } };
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
    for (const { y, columns } of textRowsOf(selection, frame)) {
      for (const x of columns) frame.buffer.styleRow(x, x + 1, y, style);
    }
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

/** The selected columns of each row, less those that are decoration. A row that has nothing else is left out. */
function textRowsOf(selection: Selection, frame: Frame): { y: number; columns: number[] }[] {
  const decorations = frame.decorations
    .slice(selection.decorationsBeneath)
    .filter(({ panesBeneath }) => panesBeneath >= selection.panesBeneath);
  return rowsOf(selection, frame.buffer)
    .map(({ x, y, width }) => {
      const inRow = decorations.filter(({ area }) => y >= area.top && y < area.bottom);
      const columns = Array.from({ length: width }, (_, index) => x + index);
      return { y, columns: columns.filter((column) => !inRow.some(({ area }) => area.contains(column, y))) };
    })
    .filter(({ columns }) => columns.length > 0);
}

function read(selection: Selection, frame: Frame): string {
  const { pane } = selection;
  const wraps = new Map<number, SoftWrap>();
  for (const wrap of frame.softWraps.slice(selection.wrapsBeneath)) {
    if (wrap.left < pane.right && wrap.right > pane.left && !wraps.has(wrap.y)) wraps.set(wrap.y, wrap);
  }
  const rows = textRowsOf(selection, frame);
  return rows
    .map(({ y, columns }, index) => {
      let text = columns.map((x) => frame.buffer.get(x, y).symbol).join('');
      // Blanks before a row that continues another are alignment, not content.
      if (index > 0 && wraps.has(y - 1)) text = text.trimStart();
      text = text.trimEnd();
      if (index === rows.length - 1) return text;
      const joiner = wraps.get(y)?.joiner ?? '\n';
      // The hyphen that shows where a word was broken is not part of the word.
      return joiner === SOFT_HYPHEN ? text.replace(/-$/, '') : text + joiner;
    })
    .join('');
}
