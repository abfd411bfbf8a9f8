import { oneOf, toNumber } from '../base/validate.js';
import type { Frame, Widget } from '../render/frame.js';
import { Rect, type Size } from '../render/geometry/rect.js';
import type { ImageProtocol } from '../render/output/capabilities.js';
import { Stylable } from '../render/style/stylable.js';
import type { StyleLike } from '../render/style/style.js';
import { type Alignment, toAlignment } from '../render/text/alignment.js';
import type { Block } from '../widgets/block/block.js';
import { chromeSize, drawChrome, sizeWithChrome, toBlock } from '../widgets/block/chrome.js';
import { dotsOf, drawCells } from './cells/draw-cells.js';
import {
  type CellMethod,
  cellMethod,
  type ImageMethod,
  imageMethod,
  isProtocol,
  reachesTerminal,
  toMethod,
} from './method.js';
import { avoidsLastRow, coarserDots, drawPixels } from './paint/draw-pixels.js';
import { ImagePainter } from './paint/image-painter.js';
import { checkPicture, type Picture } from './picture.js';
import { frameAt } from './playback.js';
import { FITS, type ImageFit, type Layout, layOut, rescaleLayout, USUAL_CELL } from './scale/fit.js';
import type { Source } from './scale/source.js';

/** Options for {@link Image}. */
export interface ImageOptions {
  /** How it meets an area of another shape. The default is `contain`. */
  readonly fit?: ImageFit;
  /** How it is drawn. The default, `auto`, is what {@link imageMethod} gives. */
  readonly method?: ImageMethod | 'auto';
  /** Where it sits in an area that is wider, or which side `cover` keeps. The default is `center`. */
  readonly alignment?: Alignment;
  /** Blends pixels when enlarging, which suits photos. By default they stay crisp, which suits icons and codes. */
  readonly smooth?: boolean;
  /** For `braille` and `ascii`: swaps ink and paper, as for dark lines on white in a dark terminal. */
  readonly invert?: boolean;
  /** The moment of an animation to show, in milliseconds. By default it plays from when it was first drawn. */
  readonly time?: number;
  /** Change this number when you have changed the pixels in place. A new `data` array needs none. */
  readonly revision?: number;
  /** A block to draw around it. */
  readonly block?: Block;
  /** Its background lies behind the picture, and its foreground is the ink of `braille` and `ascii`. */
  readonly style?: StyleLike;
}

/**
 * A picture, at the terminal's full resolution where it has an image protocol and in cells elsewhere. Build it anew in
 * every frame if you like: what is scaled, encoded and sent is kept by the picture's `data`.
 *
 * @example
 * import { Image, loadImage } from 'rataplan/image';
 *
 * const photo = await loadImage('photo.jpg');
 * tui.draw((frame) => frame.render(new Image(photo, { fit: 'cover' })));
 */
export class Image extends Stylable implements Widget {
  private readonly picture: Picture;
  private readonly fit: ImageFit;
  private readonly method: ImageMethod | 'auto';
  private readonly alignment: Alignment;
  private readonly smooth: boolean;
  private readonly invert: boolean;
  private readonly time: number | undefined;
  private readonly revision: number;
  private readonly block: Block | undefined;

  /** Takes what `loadImage` gives, or any `{ width, height, data }` of RGBA. */
  constructor(picture: Picture, options: ImageOptions = {}) {
    super(options.style);
    checkPicture(picture);
    this.picture = picture;
    this.fit = oneOf(options.fit ?? 'contain', FITS, 'fit');
    this.method = toMethod(options.method ?? 'auto', 'method');
    this.alignment = toAlignment(options.alignment) ?? 'center';
    this.smooth = options.smooth ?? false;
    this.invert = options.invert ?? false;
    this.time = options.time === undefined ? undefined : toNumber(options.time, 'time');
    this.revision = toNumber(options.revision ?? 0, 'revision');
    this.block = toBlock(options.block);
  }

  /** The rows that the picture takes when it fills a width, in cells twice as high as wide. */
  heightAt(width: number): number {
    const chrome = chromeSize(this.block);
    const rows = (Math.max(0, width - chrome.width) * this.picture.height) / (2 * this.picture.width);
    return chrome.height + Math.ceil(rows || 0);
  }

  /** The largest size in the picture's shape that fits. */
  preferredSize(available: Size): Size {
    const chrome = chromeSize(this.block);
    const room = new Rect(0, 0, available.width - chrome.width, available.height - chrome.height);
    if (room.isEmpty || this.picture.data.length === 0)
      return sizeWithChrome({ width: 0, height: 0 }, this.block, available);
    const { cells } = this.layOut(room, USUAL_CELL, dotsOf('half-block'), 'contain');
    return sizeWithChrome(cells, this.block, available);
  }

  /** Draws it. */
  draw(frame: Frame, area: Rect): void {
    const inner = drawChrome(frame, area, this.style, this.block);
    const { picture } = this;
    if (picture.data.length === 0 || inner.intersection(frame.clip).isEmpty) return;
    frame.narrator?.describe({ role: 'image' }, area);
    if (frame.narrator) return;
    const painter = ImagePainter.of(frame);
    const time = this.time ?? painter?.playingTime(picture, frame.time) ?? frame.time;
    const { source, remaining } = frameAt(picture, time, this.revision);
    if (this.time === undefined && Number.isFinite(remaining)) frame.redrawAt(frame.time + remaining);
    const method = this.method === 'auto' ? imageMethod(frame.capabilities) : this.method;
    if (!isProtocol(method)) this.drawAsCells(frame, inner, source, method, painter);
    else if (painter && reachesTerminal(method, frame.capabilities))
      this.drawAsPixels(frame, inner, source, method, painter);
    else this.drawAsCells(frame, inner, source, cellMethod(frame.capabilities), painter);
  }

  private drawAsCells(frame: Frame, area: Rect, source: Source, method: CellMethod, painter?: ImagePainter): void {
    const layout = this.layOut(area, frame.capabilities.cellSize ?? USUAL_CELL, dotsOf(method));
    drawCells(frame, source, layout, { method, smooth: this.smooth, invert: this.invert }, painter?.redraw);
  }

  private drawAsPixels(frame: Frame, area: Rect, source: Source, protocol: ImageProtocol, painter: ImagePainter): void {
    const cell = frame.capabilities.cellSize ?? USUAL_CELL;
    let layout = this.layOut(area, cell, cell);
    if (
      avoidsLastRow(protocol) &&
      area.height > 1 &&
      area.bottom === frame.area.bottom &&
      layout.cells.bottom === area.bottom
    ) {
      layout = this.layOut(new Rect(area.x, area.y, area.width, area.height - 1), cell, cell);
    }
    const enlargement = Math.min(layout.place.width / source.width, layout.place.height / source.height);
    if (this.picture.frames && protocol !== 'sixel' && enlargement > 1) {
      layout = rescaleLayout(layout, coarserDots(cell, enlargement));
    }
    const isStill = !this.picture.frames && this.revision === 0;
    drawPixels(frame, painter, source, layout, { protocol, smooth: this.smooth, isStill }, (cells) => {
      const method = cellMethod(frame.capabilities);
      const preview = rescaleLayout(layout, dotsOf(method));
      const settings = { method, smooth: this.smooth, invert: false };
      frame.render({ draw: () => drawCells(frame, source, preview, settings, painter.redraw) }, cells);
    });
  }

  private layOut(area: Rect, cell: Size, dots: Size, fit = this.fit): Layout {
    return layOut(this.picture, area, cell, dots, fit, this.alignment);
  }
}
