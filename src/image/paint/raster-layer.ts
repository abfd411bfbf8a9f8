import { LruCache } from '../../base/lru-cache.js';
import type { Rect } from '../../render/geometry/rect.js';
import type { PaintedScreen } from '../../render/output/painter.js';
import { type Allowance, finish } from '../job.js';
import { iterm2Image } from '../protocols/iterm2.js';
import { PngEncoder } from '../protocols/png-encoder.js';
import { JobCache } from './job-cache.js';
import { blankMarked, drawAt, erase, type Piece, partOf } from './pieces.js';

const PART_CACHE_BYTES = 16 * 2 ** 20;

const parts = new LruCache<string, Buffer>(PART_CACHE_BYTES);

/**
 * The pictures that have been painted onto a terminal with sixel or iTerm2's protocol. Neither can move, crop or delete
 * one, so each visible piece is sent as a picture of its own.
 */
export class RasterLayer {
  private shown: Piece[] = [];
  private outgoing: [Piece, Buffer][] = [];
  private readonly results: JobCache<Buffer>;

  constructor(redraw: () => void) {
    this.results = new JobCache(parts, (bytes) => bytes.length, redraw);
  }

  get isShowing(): boolean {
    return this.shown.length > 0;
  }

  before(screen: PaintedScreen, pieces: Piece[], allowance: Allowance): void {
    if (screen.repainting) {
      if (screen.inline)
        for (const piece of this.shown) if (isKeptByTmux(screen, piece)) dropFromTmux(screen, piece.area);
      this.removeAll(screen);
    }
    const gone = new Map(this.shown.map((piece) => [piece.key, piece]));
    const staying: Piece[] = [];
    const missing: Piece[] = [];
    for (const piece of pieces) (!piece.rewritten && gone.delete(piece.key) ? staying : missing).push(piece);

    // Where text erases pictures, covering one leaves the rest of it standing.
    for (const old of gone.values()) {
      if (outlivesText(screen) || isKeptByTmux(screen, old)) continue;
      const remains = missing.filter((piece) => !piece.rewritten && isPartOf(piece, old));
      if (remains.length === 0 || cellsIn(remains) !== countMarked(screen, old.area)) continue;
      gone.delete(old.key);
      for (const piece of remains) staying.push(...missing.splice(missing.indexOf(piece), 1));
    }

    this.outgoing = [];
    for (const piece of missing) {
      const bytes = this.bytesOf(piece, allowance);
      if (bytes) this.outgoing.push([piece, bytes]);
    }
    this.results.endFrame();
    for (const piece of staying) {
      if (isKeptByTmux(screen, piece)) for (let y = piece.area.y; y < piece.area.bottom; y++) screen.forbidErasing(y);
    }
    for (const old of gone.values()) {
      if (isKeptByTmux(screen, old)) dropFromTmux(screen, old.area);
      if (this.outgoing.some(([piece]) => hides(piece, old))) continue;
      if (outlivesText(screen)) {
        dropFromKonsole(screen, old.area);
        restoreText(screen, old.area);
      } else {
        blankMarked(screen, old.area);
      }
    }
    this.shown = [...staying, ...this.outgoing.map(([piece]) => piece)];
    if (!outlivesText(screen)) return;
    for (const [{ area }] of this.outgoing) restoreText(screen, area);
    this.send(screen);
  }

  after(screen: PaintedScreen): void {
    this.send(screen);
  }

  private send(screen: PaintedScreen): void {
    for (const [{ area, rendition }, bytes] of this.outgoing) {
      // Sixel is for tmux itself.
      drawAt(screen, area, bytes, screen.capabilities.tmuxPassthrough && rendition.protocol === 'iterm2');
    }
    this.outgoing = [];
  }

  release(screen: PaintedScreen): void {
    this.results.stop();
    const { shown } = this;
    this.removeAll(screen);
    if (screen.inline) for (const { area } of shown) erase(screen, area);
  }

  private removeAll(screen: PaintedScreen): void {
    // After a resize there is no telling where the terminal has moved them.
    if (!screen.inline && this.shown.length > 0) screen.write('\x1b[2J');
    if (screen.inline && outlivesText(screen)) for (const { area } of this.shown) dropFromKonsole(screen, area);
    this.shown = [];
  }

  /** Undefined while it is being encoded in the background. */
  private bytesOf(piece: Piece, allowance: Allowance): Buffer | undefined {
    const { key, cells, whole, encodePart } = piece.rendition;
    const part = partOf(piece);
    if (!encodePart || (part.width === cells.width && part.height === cells.height)) return whole;
    return this.results.make(
      `${key} ${part.x} ${part.y} ${part.width} ${part.height}`,
      () => encodePart(part),
      allowance,
    );
  }
}

/** Konsole keeps a picture under whatever is written over it. Its first versions with pictures gave no name. */
const outlivesText = ({ capabilities: { name, imageProtocols } }: PaintedScreen) =>
  name === undefined
    ? imageProtocols.includes('iterm2') && imageProtocols.includes('kitty')
    : name.startsWith('Konsole');

/**
 * tmux keeps a sixel picture whole, and lays it over the text at each redraw. A later picture does not replace it, but
 * an erase anywhere in its rows does.
 */
const isKeptByTmux = (screen: PaintedScreen, { rendition }: Piece) =>
  screen.capabilities.tmux && rendition.protocol === 'sixel';

/** Text makes tmux drop the pictures under it, and no others, but only while automatic wrap is on. */
function dropFromTmux(screen: PaintedScreen, area: Rect): void {
  const { x, y: top, bottom, isEmpty } = area.intersection(screen.buffer.area);
  if (isEmpty) return;
  screen.write('\x1b[?7h');
  // Every row, because the picture may have gone in bands. The cells showed blanks already.
  for (let y = top; y < bottom; y++) {
    screen.moveTo(x, y);
    screen.write(' ');
  }
  screen.moveTo(x, top);
  screen.write('\x1b[?7l');
}

let clearPixel: Buffer | undefined;

/** Konsole drops a picture when another covers all of it, even a transparent one. */
function dropFromKonsole(screen: PaintedScreen, area: Rect): void {
  const box = { x: 0, y: 0, width: 1, height: 1 };
  clearPixel ??= finish(new PngEncoder({ ...box, data: new Uint8Array(4) }, 1, false).encode(box));
  const inside = area.intersection(screen.buffer.area);
  if (inside.isEmpty) return;
  // Konsole holds the cursor when asked to. Saving it here would overwrite what an inline view has saved.
  screen.moveTo(inside.x, inside.y);
  screen.write(finish(iterm2Image(clearPixel, inside.width, inside.height)));
}

/** Konsole erases the column to the right of each picture that it is sent. So there, pictures go first and text follows. */
function restoreText(screen: PaintedScreen, area: Rect): void {
  for (let y = area.y; y < area.bottom; y++) screen.damage(area.right, y);
}

const isPartOf = (piece: Piece, old: Piece) =>
  piece.rendition.key === old.rendition.key &&
  piece.origin.x === old.origin.x &&
  piece.origin.y === old.origin.y &&
  piece.area.intersection(old.area).equals(piece.area);

/** Whether painting one piece leaves nothing of another: then the next frame of an animation needs no blank between. */
const hides = (piece: Piece, old: Piece) =>
  piece.rendition.footprint !== undefined &&
  piece.rendition.footprint === old.rendition.footprint &&
  piece.origin.x === old.origin.x &&
  piece.origin.y === old.origin.y &&
  piece.area.equals(old.area);

const cellsIn = (pieces: Piece[]) => pieces.reduce((sum, { area }) => sum + area.width * area.height, 0);

function countMarked({ buffer }: PaintedScreen, area: Rect): number {
  let count = 0;
  for (let y = area.y; y < area.bottom; y++)
    for (let x = area.x; x < area.right; x++) if (buffer.markAt(x, y) >= 0) count++;
  return count;
}
