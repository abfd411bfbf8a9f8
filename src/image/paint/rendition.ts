import type { Size } from '../../render/geometry/rect.js';
import type { ImageProtocol } from '../../render/output/capabilities.js';
import { type Backdrop, flatten } from '../backdrop.js';
import type { Work } from '../job.js';
import type { Picture } from '../picture.js';
import { iterm2Image } from '../protocols/iterm2.js';
import { prepareUpload, type Upload } from '../protocols/kitty.js';
import { PngEncoder } from '../protocols/png-encoder.js';
import { type IndexedPicture, quantize } from '../protocols/quantize.js';
import { encodeSixel } from '../protocols/sixel.js';
import { sixelForTmux } from '../protocols/tmux.js';
import { type Layout, layoutKey } from '../scale/fit.js';
import { levelFor } from '../scale/levels.js';
import { type Box, resample } from '../scale/resample.js';
import type { Source } from '../scale/source.js';

/** Everything that decides a rendition's bytes. */
export interface Recipe {
  source: Source;
  layout: Layout;
  protocol: ImageProtocol;
  smooth: boolean;
  /** For the protocols that cannot leave the mixing to the terminal. */
  backdrop: Backdrop | undefined;
  colors: number;
  /** Sixel goes to tmux itself, and the other protocols through it. */
  viaTmux: boolean;
}

/** A picture, scaled to a block of cells and encoded for one protocol. It holds nothing of its source. */
export interface Rendition {
  readonly key: string;
  readonly protocol: ImageProtocol;
  readonly cells: Size;
  readonly dots: Size;
  /** The same for renditions that hide each other completely. Undefined for one that can be seen through. */
  readonly footprint: string | undefined;
  /** For kitty, which crops by itself. */
  readonly upload?: Upload;
  /** For the others: the sequence that draws all of it, and a way to one that draws some of its cells. */
  readonly whole?: Buffer;
  readonly encodePart?: (cells: Box) => Work<Buffer>;
  /** Roughly the memory that it holds. */
  readonly bytes: number;
}

export const recipeKey = ({ source, layout, protocol, smooth, backdrop, colors, viaTmux }: Recipe): string =>
  `${source.id} ${layoutKey(layout)} ${protocol} ${smooth} ${backdrop?.rgb} ${backdrop?.known} ${colors} ${viaTmux}`;

export const toPixels = ({ x, y, width, height }: Box, dots: Size): Box => ({
  x: x * dots.width,
  y: y * dots.height,
  width: width * dots.width,
  height: height * dots.height,
});

/** What `makeRendition` costs at the very least, in the units of `Work`. */
export const leastCost = ({ layout: { cells, dots }, protocol }: Recipe): number =>
  cells.width * dots.width * cells.height * dots.height * (protocol === 'sixel' ? 6 : 14);

export function* makeRendition(recipe: Recipe): Work<Rendition> {
  const { source, layout, protocol, backdrop } = recipe;
  const { dots, place } = layout;
  const cells = { x: 0, y: 0, width: layout.cells.width, height: layout.cells.height };
  const all = toPixels(cells, dots);
  const picture = yield* resample(levelFor(source, place), place, all.width, all.height, recipe.smooth);
  if (backdrop?.known) yield* flatten(picture, backdrop.rgb, 0);
  else if (backdrop && protocol === 'sixel') yield* flatten(picture, backdrop.rgb, 64);

  const opaquePixels = yield* countOpaque(picture);
  const isOpaque = opaquePixels === all.width * all.height;
  const pictured = overlap(place.x, place.width, all.width) * overlap(place.y, place.height, all.height);
  const footprint = opaquePixels >= pictured ? `${protocol} ${isOpaque || layoutKey(layout)}` : undefined;
  const common = { key: recipeKey(recipe), protocol, cells, dots, footprint };

  if (protocol === 'sixel') {
    const encodePart = sixelParts(yield* quantize(picture, recipe.colors), dots, recipe.viaTmux);
    const whole = yield* encodePart(cells);
    return { ...common, whole, encodePart, bytes: whole.length + picture.data.length / 4 };
  }
  const encoder = new PngEncoder(picture, dots.height, isOpaque);
  if (protocol === 'iterm2') {
    const encodePart = iterm2Parts(encoder, dots);
    const whole = yield* encodePart(cells);
    return { ...common, whole, encodePart, bytes: whole.length * 2 + picture.data.length };
  }
  const png = yield* encoder.encode(all);
  return { ...common, upload: yield* prepareUpload(png, recipe.viaTmux), bytes: png.length * 1.4 };
}

// These are made out here so that they close over nothing else.
const sixelParts = (indexed: IndexedPicture, dots: Size, forTmux: boolean) => {
  const encode = (part: Box) => encodeSixel(indexed, toPixels(part, dots), forTmux);
  return forTmux ? (part: Box) => sixelForTmux(part, encode) : encode;
};

const iterm2Parts = (encoder: PngEncoder, dots: Size) =>
  function* (part: Box): Work<Buffer> {
    return yield* iterm2Image(yield* encoder.encode(toPixels(part, dots)), part.width, part.height);
  };

const overlap = (start: number, length: number, limit: number) =>
  Math.max(0, Math.min(limit, start + length) - Math.max(0, start));

function* countOpaque({ width, height, data }: Picture): Work<number> {
  let count = 0;
  for (let y = 0; y < height; y++) {
    count += opaqueInRun(data, y * width * 4, (y + 1) * width * 4);
    yield width >> 2;
  }
  return count;
}

function opaqueInRun(data: Picture['data'], start: number, end: number): number {
  let count = 0;
  for (let at = start + 3; at < end; at += 4) if (data[at] === 255) count++;
  return count;
}
