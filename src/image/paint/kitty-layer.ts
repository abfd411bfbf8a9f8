import type { PaintedScreen } from '../../render/output/painter.js';
import { BEGIN_SYNC, END_SYNC } from '../../render/output/sequences.js';
import * as kitty from '../protocols/kitty.js';
import { placeholderRun } from '../protocols/placeholders.js';
import { passThrough } from '../protocols/tmux.js';
import { blankMarked, drawAt, erase, type Piece, partOf } from './pieces.js';
import { type Rendition, toPixels } from './rendition.js';

/** What we keep in the terminal's memory beyond what is on screen. Kitty's own quota is 320 MB. */
const MOST_BYTES = 96 * 2 ** 20;
const MOST_IMAGES = 512;

interface Shown {
  piece: Piece;
  id: number;
  /** Undefined for placeholders, which are text. */
  placement: number | undefined;
}

/** The pictures that a terminal holds and shows through the kitty protocol. */
export class KittyLayer {
  /** By rendition. */
  private readonly stored = new Map<string, { id: number; bytes: number }>();
  private storedBytes = 0;
  private shown = new Map<string, Shown>();
  private wanted: Piece[] = [];
  /** Programs in the panes of one tmux share the terminal's ids, so each starts somewhere else. */
  private nextId = Math.floor(Math.random() * kitty.ID_COUNT);
  private nextPlacement = 0;
  private resumedSync = false;

  get isShowing(): boolean {
    return this.shown.size > 0 || this.wanted.length > 0;
  }

  before(screen: PaintedScreen, pieces: Piece[]): void {
    // Clearing the screen, or another program, may have dropped any of our images.
    if (screen.repainting) this.freeAll(screen);
    this.wanted = pieces;
    this.uploadMissing(screen);
    const keys = new Set(pieces.map(({ key }) => key));
    const arePlaceholders = pieces.length > 0 && pieces.every(isPlaceholders);
    for (const { piece } of this.shown.values()) {
      // New placeholders overwrite old ones. Anything else would leave them standing.
      if (isPlaceholders(piece) && !keys.has(piece.key) && !(arePlaceholders && covers(pieces, piece))) {
        blankMarked(screen, piece.area);
      }
    }
  }

  after(screen: PaintedScreen): void {
    const before = this.shown;
    this.shown = new Map();
    for (const piece of this.wanted) {
      const id = this.store(screen, piece.rendition);
      const kept = isPlaceholders(piece) && piece.rewritten ? undefined : before.get(piece.key);
      this.shown.set(piece.key, kept ?? { piece, id, placement: this.show(screen, piece, id) });
    }
    // The old go after the new have come, so that nothing flickers.
    for (const [key, { id, placement }] of before) {
      if (placement && !this.shown.has(key)) send(screen, kitty.removePlacement(id, placement));
    }
    if (this.storedBytes > MOST_BYTES || this.stored.size > MOST_IMAGES) this.freeUnused(screen);
    this.wanted = [];
    if (this.resumedSync) screen.write(END_SYNC);
  }

  release(screen: PaintedScreen): void {
    for (const { piece } of this.shown.values()) if (isPlaceholders(piece)) erase(screen, piece.area);
    this.freeAll(screen);
  }

  private freeAll(screen: PaintedScreen): void {
    for (const { id } of this.stored.values()) send(screen, kitty.free(id));
    this.stored.clear();
    this.storedBytes = 0;
    this.shown.clear();
  }

  /**
   * Uploads show nothing, so they go outside a synchronized update. Inside one they could outlast its time limit, and
   * kitty 0.26 loses some of them.
   */
  private uploadMissing(screen: PaintedScreen): void {
    const missing = this.wanted.filter(({ rendition }) => !this.stored.has(rendition.key));
    this.resumedSync = missing.length > 0 && screen.capabilities.synchronizedOutput;
    if (this.resumedSync) screen.write(END_SYNC);
    for (const { rendition } of missing) this.store(screen, rendition);
    if (this.resumedSync) screen.write(BEGIN_SYNC);
  }

  /** All at once, because older versions of kitty answer the freeing of one by freeing every image that is not shown. */
  private freeUnused(screen: PaintedScreen): void {
    const inUse = new Set(this.wanted.map(({ rendition }) => rendition.key));
    for (const [key, { id, bytes }] of this.stored) {
      if (inUse.has(key)) continue;
      send(screen, kitty.free(id));
      this.stored.delete(key);
      this.storedBytes -= bytes;
    }
  }

  /** Sends a rendition unless the terminal has it, and returns its id. */
  private store(screen: PaintedScreen, { key, protocol, cells, dots, upload }: Rendition): number {
    let image = this.stored.get(key);
    if (!image) {
      image = { id: this.unusedId(), bytes: cells.width * dots.width * cells.height * dots.height * 4 };
      this.stored.set(key, image);
      this.storedBytes += image.bytes;
      for (const commands of upload?.(image.id) ?? []) screen.write(commands);
      if (protocol === 'kitty-placeholders') send(screen, kitty.placeVirtually(image.id, cells));
    }
    return image.id;
  }

  private unusedId(): number {
    const taken = new Set(Array.from(this.stored.values(), ({ id }) => id));
    for (let tries = 0; ; tries++) {
      this.nextId = (this.nextId + 1) % kitty.ID_COUNT;
      const id = kitty.idNumber(this.nextId);
      if (!taken.has(id) || tries === kitty.ID_COUNT) return id;
    }
  }

  /** Returns the number of the placement, if it makes one. */
  private show(screen: PaintedScreen, piece: Piece, id: number): number | undefined {
    if (isPlaceholders(piece)) {
      writePlaceholders(screen, piece, id);
      return undefined;
    }
    this.nextPlacement = (this.nextPlacement % 0x7fffffff) + 1;
    const command = kitty.place(id, this.nextPlacement, toPixels(partOf(piece), piece.rendition.dots), piece.area);
    drawAt(screen, piece.area, command, screen.capabilities.tmuxPassthrough);
    return this.nextPlacement;
  }
}

const isPlaceholders = ({ rendition }: Piece) => rendition.protocol === 'kitty-placeholders';

const covers = (pieces: Piece[], { area }: Piece) => pieces.some((piece) => piece.area.equals(area));

function send(screen: PaintedScreen, command: string): void {
  screen.write(screen.capabilities.tmuxPassthrough ? passThrough(command) : command);
}

/** Written here, past the renderer, so that no style and no lack of colours can change the id in their colour. */
function writePlaceholders(screen: PaintedScreen, { area, origin }: Piece, id: number): void {
  for (let y = area.y; y < area.bottom; y++) {
    screen.moveTo(area.x, y);
    for (let x = area.x; x < area.right;) {
      const count = screen.useBackgroundOf(x, y, area.right - x);
      screen.write(placeholderRun(id, y - origin.y, x - origin.x, count));
      x += count;
    }
  }
}
