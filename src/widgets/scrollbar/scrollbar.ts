import { oneOf } from '../../base/validate.js';
import type { Frame, StatefulWidget } from '../../render/frame.js';
import { Rect } from '../../render/geometry/rect.js';
import { Stylable } from '../../render/style/stylable.js';
import { Style, type StyleLike } from '../../render/style/style.js';
import type { ThemeRole } from '../../render/style/theme.js';
import { toCellSymbol } from '../block/border-set.js';
import { Placement } from '../shared/placement.js';
import { checkState, toIndex } from '../shared/stored.js';
import { ScrollbarState } from './scrollbar-state.js';
import { thumbOn } from './thumb.js';

const ORIENTATIONS: readonly ScrollbarOrientation[] = [
  'vertical-right',
  'vertical-left',
  'horizontal-bottom',
  'horizontal-top',
];

/** The edge of its area on which a scrollbar lies. */
export type ScrollbarOrientation = 'vertical-right' | 'vertical-left' | 'horizontal-bottom' | 'horizontal-top';

/** Options of a {@link Scrollbar}. Each symbol is one cell wide. */
export interface ScrollbarOptions {
  /** Default `'vertical-right'`. */
  readonly orientation?: ScrollbarOrientation;
  /** Default `'█'`. */
  readonly thumbSymbol?: string;
  /** Default `'║'` or `'═'`. `null` leaves the track undrawn, so that a border shows through. */
  readonly trackSymbol?: string | null;
  /** The first arrow. Default `'▲'` or `'◄'`; `null` gives its cell to the track. */
  readonly beginSymbol?: string | null;
  /** The last arrow. Default `'▼'` or `'►'`; `null` gives its cell to the track. */
  readonly endSymbol?: string | null;
  /** The style of the thumb. */
  readonly thumbStyle?: StyleLike;
  /** The style of the track. */
  readonly trackStyle?: StyleLike;
  /** The style of the first arrow. */
  readonly beginStyle?: StyleLike;
  /** The style of the last arrow. */
  readonly endStyle?: StyleLike;
  /** Lies under the styles of all four parts. */
  readonly style?: StyleLike;
}

interface Part {
  readonly symbol: string | null;
  readonly style: Style;
  readonly role: ThemeRole;
}

function toPart(name: string, symbol: string | null | undefined, fallback: string, style?: StyleLike): Part {
  return {
    symbol: symbol === null ? null : toCellSymbol(symbol ?? fallback, `${name}Symbol`),
    style: Style.from(style),
    role: name === 'thumb' ? 'thumb' : 'track',
  };
}

/**
 * Shows how far something is scrolled, along one edge of its area.
 *
 * @example
 * const state = new ScrollbarState({ contentLength: 200, position: 40 });
 * frame.render(new Scrollbar(), area.inner({ vertical: 1 }), state);
 */
export class Scrollbar extends Stylable implements StatefulWidget<ScrollbarState> {
  private readonly orientation: ScrollbarOrientation;
  private readonly vertical: boolean;
  private readonly thumb: Part;
  private readonly track: Part;
  private readonly begin: Part;
  private readonly end: Part;

  /** A scrollbar; all options may be left out. */
  constructor(options: ScrollbarOptions = {}) {
    super(options.style);
    this.orientation = oneOf(options.orientation ?? 'vertical-right', ORIENTATIONS, 'orientation');
    this.vertical = this.orientation.startsWith('vertical');
    const [track, begin, end] = this.vertical ? '║▲▼' : '═◄►';
    this.thumb = toPart('thumb', options.thumbSymbol, '█', options.thumbStyle);
    this.track = toPart('track', options.trackSymbol, track, options.trackStyle);
    this.begin = toPart('begin', options.beginSymbol, begin, options.beginStyle);
    this.end = toPart('end', options.endSymbol, end, options.endStyle);
  }

  /** Draws the bar, unless there is no content or no room for a track. */
  draw(frame: Frame, area: Rect, state: ScrollbarState): void {
    checkState(state, ScrollbarState, 'Scrollbar');
    const { vertical } = this;
    const length = vertical ? area.height : area.width;
    const lead = this.begin.symbol === null ? 0 : 1;
    const track = length - lead - (this.end.symbol === null ? 0 : 1);
    if (area.isEmpty || track <= 0 || toIndex(state.contentLength, 'contentLength') === 0) {
      state.noteDrawn();
      return;
    }

    const x = this.orientation === 'vertical-right' ? area.right - 1 : area.x;
    const y = this.orientation === 'horizontal-bottom' ? area.bottom - 1 : area.y;
    // It is silent: what it scrolls is told instead.
    frame.narrator?.describe({}, vertical ? new Rect(x, y, 1, length) : new Rect(x, y, length, 1));
    const stretch = (from: number, to: number) =>
      vertical ? new Rect(x, y + from, 1, to - from) : new Rect(x + from, y, to - from, 1);
    const paint = ({ symbol, style, role }: Part, from: number, to: number) => {
      if (symbol === null) return;
      frame.buffer.fill(stretch(from, to), symbol, frame.styleFor(role).patch(this.style).patch(style));
    };

    const placement = new Placement(stretch(0, length), frame.clip);
    state.noteDrawn({ placement, vertical, length, trackStart: (vertical ? y : x) + lead, track });
    const thumb = thumbOn(track, state.scrolled);
    const thumbStart = lead + thumb.start;
    paint(this.begin, 0, 1);
    paint(this.track, lead, thumbStart);
    paint(this.thumb, thumbStart, thumbStart + thumb.length);
    paint(this.track, thumbStart + thumb.length, lead + track);
    paint(this.end, length - 1, length);
  }
}
