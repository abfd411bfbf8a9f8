import { LruCache } from '../../base/lru-cache.js';
import type { Frame } from '../../render/frame.js';
import type { Rect } from '../../render/geometry/rect.js';
import type { PaintedScreen, Painter } from '../../render/output/painter.js';
import type { Allowance } from '../job.js';
import type { Picture, PictureFrame } from '../picture.js';
import { JobCache } from './job-cache.js';
import { KittyLayer } from './kitty-layer.js';
import { findPieces, type Piece, type Placement } from './pieces.js';
import { RasterLayer } from './raster-layer.js';
import { leastCost, makeRendition, type Recipe, type Rendition, recipeKey } from './rendition.js';

const CACHE_BYTES = 96 * 2 ** 20;
/** The scaling and encoding that one frame waits for. The rest goes on in the background. */
const WORK_A_FRAME = 3_000_000;
/** In bytes and milliseconds: see `makeWayForOutput`. */
const MUCH_OUTPUT = 30_000;
const LONGEST_PAUSE = 200;

/** tmux keeps 19 sixel pictures, and drops the oldest for each one more. Some of ours may go in several parts. */
const MOST_SIXELS_IN_TMUX = 16;

const renditions = new LruCache<string, Rendition>(CACHE_BYTES);

/** What a block of cells shows, and what it waits for. */
interface Slot {
  shown: Rendition | undefined;
  awaited: string | undefined;
}

/** Brings the pictures of one renderer's frames to its terminal. */
export class ImagePainter implements Painter {
  pinsRows = false;
  readonly redraw: () => void;

  private readonly results: JobCache<Rendition>;
  private readonly kitty = new KittyLayer();
  private readonly raster: RasterLayer;
  private readonly allowance: Allowance = { left: WORK_A_FRAME };
  /** Kept by picture, since the widget may be new in every frame. */
  private readonly starts = new WeakMap<readonly PictureFrame[], number>();
  private placements: Placement[] = [];
  private slots = new Map<string, Slot>();
  private slotsBefore = new Map<string, Slot>();
  private isMakingWay = false;
  private resumeTimer: NodeJS.Timeout | undefined;
  private wakeTimer: NodeJS.Timeout | undefined;

  /** Undefined when no terminal will get the frame. */
  static of(frame: Frame): ImagePainter | undefined {
    return frame.painter(ImagePainter, (redraw) => new ImagePainter(redraw));
  }

  private constructor(redraw: () => void) {
    this.redraw = redraw;
    this.results = new JobCache(renditions, ({ bytes }) => bytes, redraw);
    this.raster = new RasterLayer(redraw);
  }

  beginFrame(): void {
    this.results.endFrame();
    this.allowance.left = WORK_A_FRAME;
    this.placements = [];
    this.slotsBefore = this.slots;
    this.slots = new Map();
  }

  /** Marks the `visible` cells for a picture. Returns false if there is nothing to show there yet. */
  place(frame: Frame, recipe: Recipe, visible: Rect): boolean {
    if (recipe.protocol === 'sixel' && recipe.viaTmux && this.placements.length >= MOST_SIXELS_IN_TMUX) return false;
    const rendition = this.renditionFor(recipe);
    if (!rendition) return false;
    // Marks count from 1, since a claimed cell has 0.
    const mark = this.placements.push({ rendition, origin: recipe.layout.cells, marked: visible });
    for (let y = visible.y; y < visible.bottom; y++) {
      for (let x = visible.x; x < visible.right; x++) frame.buffer.setMark(x, y, mark);
    }
    return true;
  }

  /** The milliseconds since this renderer first drew an animation. */
  playingTime({ frames }: Picture, now: number): number {
    if (!frames) return 0;
    const start = this.starts.get(frames) ?? now;
    this.starts.set(frames, start);
    return now - start;
  }

  before(screen: PaintedScreen): void {
    const pieces = this.placements.flatMap((placement, index) => findPieces(screen, placement, index + 1));
    const isKitty = ({ rendition }: Piece) => rendition.protocol.startsWith('kitty');
    const wasShowing = this.raster.isShowing;
    this.kitty.before(screen, pieces.filter(isKitty));
    this.raster.before(
      screen,
      pieces.filter((piece) => !isKitty(piece)),
      this.allowance,
    );
    this.pinsRows = wasShowing || pieces.length > 0 || this.kitty.isShowing;
  }

  after(screen: PaintedScreen): void {
    this.kitty.after(screen);
    this.raster.after(screen);
    this.makeWayForOutput(screen);
  }

  release(screen: PaintedScreen): void {
    clearTimeout(this.wakeTimer);
    this.results.stop();
    this.slots.clear();
    this.kitty.release(screen);
    this.raster.release(screen);
  }

  /**
   * A terminal takes a few kilobytes in each turn of the event loop, so background work would make a large frame crawl,
   * with the answer to a key behind it. The work waits for the next frame, which is encoded once this one has been taken.
   * It never waits for two frames in a row, or a busy screen would starve it.
   */
  private makeWayForOutput(screen: PaintedScreen): void {
    const { jobs } = this.results;
    this.isMakingWay = !this.isMakingWay && jobs.length > 0 && screen.written > MUCH_OUTPUT;
    for (const job of jobs) {
      if (this.isMakingWay) job.pause();
      else job.resume();
    }
    clearTimeout(this.wakeTimer);
    clearTimeout(this.resumeTimer);
    if (!this.isMakingWay) return;
    this.wakeTimer = setTimeout(this.redraw).unref();
    // An app need not draw when it is asked to.
    this.resumeTimer = setTimeout(() => {
      for (const job of this.results.jobs) job.resume();
    }, LONGEST_PAUSE).unref();
  }

  /**
   * The rendition, or while it is being made, the last one in the same cells. Work that has begun for those cells is
   * finished first, or an animation that is faster than we can encode would never show a frame.
   */
  private renditionFor(recipe: Recipe): Rendition | undefined {
    const { x, y, width, height } = recipe.layout.cells;
    let place = `${x} ${y} ${width} ${height} ${recipe.protocol}`;
    while (this.slots.has(place)) place += '+';
    const slot = this.slotsBefore.get(place) ?? { shown: undefined, awaited: undefined };
    this.slots.set(place, slot);

    const key = recipeKey(recipe);
    const ready = this.results.find(key);
    if (ready) {
      Object.assign(slot, { shown: ready, awaited: undefined });
      return ready;
    }
    if (slot.awaited !== undefined) {
      const arrived = this.results.find(slot.awaited);
      if (!arrived) return slot.shown;
      slot.shown = arrived;
    }
    // A frame that cannot finish the work has a stand-in to draw, and should not start on it too.
    const allowance = leastCost(recipe) > this.allowance.left ? { left: 0 } : this.allowance;
    const made = this.results.make(key, () => makeRendition(recipe), allowance);
    slot.awaited = made ? undefined : key;
    slot.shown = made ?? slot.shown;
    return slot.shown;
  }
}
