import { oneOf, refuse, show, toCoordinate, toNumber } from '../base/validate.js';
import type { CellBuffer } from './buffer/cell-buffer.js';
import { type Position, Rect, type Size } from './geometry/rect.js';
import type { Description, Narrator } from './narrator.js';
import { type Capabilities, defaultCapabilities } from './output/capabilities.js';
import type { Painter, PainterSource } from './output/painter.js';
import { quantize } from './output/quantize.js';
import { Style, type StyleLike } from './style/style.js';
import type { ActiveTheme, ThemeRole } from './style/theme.js';
import { drawText } from './text/draw-text.js';

/**
 * What a widget may tell about its size, for rows, columns, popups, scroll views and printing. A stateful widget is
 * given its state where the caller has one, and must also answer without it.
 */
export interface Measurable<State = unknown> {
  /** The rows that all of it takes at a width. Long content may stop counting once it has reached `limit`. */
  heightAt?(width: number, state?: State, limit?: number): number;
  /** The size that suits it, given the room that there is. */
  preferredSize?(available: Size, state?: State): Size;
  /** @internal Called in place of `draw` for an entry that is out of view, so that its entities stay in the Tab order. */
  drawOffscreen?(frame: Frame, area: Rect, state?: State): void;
}

/** Anything that draws itself into an area. Drawing never changes it, so it can be kept and drawn twice. */
export interface Widget extends Measurable {
  /** Draws it. What falls outside `area` is dropped. */
  draw(frame: Frame, area: Rect): void;
}

/** A widget with a state that lasts from frame to frame, such as a selection. */
export interface StatefulWidget<State> extends Measurable<State> {
  /** Draws it, and may bring the state up to date with what is shown. */
  draw(frame: Frame, area: Rect, state: State): void;
}

/** A widget or a plain string. */
export type WidgetLike = Widget | string;

/** The look of the terminal's cursor. `default` is the user's own. */
export type CursorShape =
  'default' | 'blinking-block' | 'block' | 'blinking-underline' | 'underline' | 'blinking-bar' | 'bar';

/** In the order of their numbers in `CSI n SP q`. */
export const CURSOR_SHAPES: readonly CursorShape[] = [
  'default',
  'blinking-block',
  'block',
  'blinking-underline',
  'underline',
  'blinking-bar',
  'bar',
];

export interface Cursor extends Position {
  readonly shape: CursorShape | undefined;
}

/** Row `y` goes on in the next one: a copy has `joiner` between them in place of a line end. */
export interface SoftWrap {
  readonly y: number;
  readonly left: number;
  readonly right: number;
  readonly joiner: string;
}

/** Cells that a widget drew around its text, such as line numbers. The mouse neither selects nor copies them. */
export interface Decoration {
  readonly area: Rect;
  /** How many panes the frame had when it was drawn. A later pane lies over it. */
  readonly panesBeneath: number;
}

/** An entity, as far as a frame needs to know it. */
export interface FrameOwner {
  readonly component: { readonly focusable?: boolean };
  drawAbove(frame: Frame, area: Rect, paint: () => void): void;
}

/** Decides the height of an inline view's frame while it is drawn. */
export interface FrameSizer {
  readonly maxArea: Rect;
  /** Gives the buffer the height that the frame starts with. */
  begin(buffer: CellBuffer): void;
  /** A widget's area cut to its natural height, if it is to be cut. Then `endFit` follows its drawing. */
  fit(widget: Measurable, area: Rect, state: unknown): Rect | undefined;
  endFit(): void;
  growTo(frame: Frame, rows: number): Rect;
  /** Gives the buffer its final height. */
  end(frame: Frame): void;
}

export interface FrameSetting {
  readonly count?: number;
  readonly time?: number;
  readonly theme?: ActiveTheme;
  readonly capabilities?: Capabilities;
  readonly painters?: PainterSource;
  readonly sizer?: FrameSizer;
  readonly motion?: boolean;
  readonly narrator?: Narrator | undefined;
}

/**
 * One frame while it is drawn. It starts blank, and what is drawn later covers what was drawn earlier.
 *
 * @example
 * tui.draw((frame) => frame.render(`frame ${frame.count}`, frame.area.centered(12, 1)));
 */
export class Frame {
  /** The whole view. It does not change during a draw. */
  readonly area: Rect;
  /** The room for drop-downs and popups. In an inline view it has the terminal's height; elsewhere it is `area`. */
  readonly maxArea: Rect;
  /** The number of frames that were drawn before this one. */
  readonly count: number;
  /** The app's clock in milliseconds, for animation. Tests control it. */
  readonly time: number;
  /** The cells. */
  readonly buffer: CellBuffer;
  /** The active theme, if there is one. */
  readonly theme: ActiveTheme | undefined;
  /** What the terminal can do, as far as it has told. */
  readonly capabilities: Capabilities;
  /** Whether things may move. When it is false, an animation shows its end at once. */
  readonly motion: boolean;
  /** Whether the entity being drawn has the focus. Without an `App` it is true, and yours to set. */
  focused = true;
  /** Whether the mouse is over the entity being drawn. Without an `App` it is false, and yours to set. */
  hovered = false;
  /** Set this while drawing a focused field for a secret: a recording then leaves out what is typed. */
  secret = false;

  /** @internal The entity being drawn. */
  owner: FrameOwner | undefined;
  /** @internal */
  cursor: Cursor | undefined;
  /** @internal The cell of the focused item, where the cursor rests while it is hidden. */
  focusCell: Position | undefined;
  /** @internal Present only in screen reader mode. Call it with `?.`, so that no description is built without it. */
  readonly narrator: Narrator | undefined;
  /** @internal Counts what was drawn with the focus, so that a container can tell whether the focus is inside it. */
  focusedDraws = 0;
  /** @internal The last area given to `reveal`. */
  revealed: Rect | undefined;
  /** @internal A scroll view moved after drawing its content, so the frame is to be painted once more. */
  outdated = false;
  /** @internal The earliest time given to `redrawAt`. */
  nextFrameTime = Number.POSITIVE_INFINITY;
  /** @internal Areas within which the mouse selects text, in the order of drawing. */
  readonly panes: Rect[] = [];
  /** @internal */
  readonly softWraps: SoftWrap[] = [];
  /** @internal */
  readonly decorations: Decoration[] = [];
  /** @internal The text fields that were drawn with the focus. `typed` counts the keys that one has taken as text. */
  readonly textFields: { readonly typed: number }[] = [];

  private readonly painters: PainterSource | undefined;
  private readonly sizer: FrameSizer | undefined;
  private readonly above: (() => void)[] = [];

  /** @internal */
  constructor(buffer: CellBuffer, setting: FrameSetting = {}) {
    this.area = buffer.area;
    this.maxArea = setting.sizer?.maxArea ?? this.area;
    this.sizer = setting.sizer;
    this.count = setting.count ?? 0;
    this.time = setting.time ?? 0;
    this.buffer = buffer;
    this.theme = setting.theme;
    this.capabilities = setting.capabilities ?? defaultCapabilities;
    this.motion = setting.motion ?? true;
    this.painters = setting.painters;
    this.owner = undefined;
    this.cursor = undefined;
    this.focusCell = undefined;
    this.narrator = setting.narrator;
    this.revealed = undefined;
  }

  /** The part of the widget's area that can be seen. In a scroll view, draw only the rows that lie in it. */
  get clip(): Rect {
    const { clipLeft, clipTop, clipRight, clipBottom } = this.buffer;
    return new Rect(clipLeft, clipTop, clipRight - clipLeft, clipBottom - clipTop);
  }

  /** Whether the frame is told to a screen reader, and not shown. */
  get screenReader(): boolean {
    return this.narrator !== undefined;
  }

  /** Draws a widget, clipped to `area` and to the area of the widget that draws it. */
  render(widget: WidgetLike, area?: Rect): void;
  /** Draws a stateful widget, clipped to `area` and to the area of the widget that draws it. */
  render<State>(widget: StatefulWidget<State>, area: Rect | undefined, state: State): void;
  render(widget: StatefulWidget<unknown> | string, area: Rect = this.area, state?: unknown): void {
    if (typeof widget !== 'string' && typeof widget?.draw !== 'function') {
      throw new TypeError(`frame.render takes a string or a widget with a draw method, but got ${show(widget)}`);
    }
    if (!(area instanceof Rect)) throw new TypeError(`The area to render into must be a Rect, but is ${show(area)}`);
    const { buffer, sizer, narrator } = this;
    const fitted = sizer && typeof widget !== 'string' ? sizer.fit(widget, area, state) : undefined;
    const { clipLeft, clipTop, clipRight, clipBottom } = buffer;
    buffer.setClip(
      Math.max(clipLeft, area.x),
      Math.max(clipTop, area.y),
      Math.min(clipRight, area.right),
      Math.min(clipBottom, (fitted ?? area).bottom),
    );
    narrator?.enter();
    try {
      if (typeof widget === 'string') drawText(buffer, widget, area.x, area.y, area.width, area.height);
      else widget.draw(this, fitted ?? area, state);
    } finally {
      narrator?.exit();
      if (fitted) sizer?.endFit();
      buffer.setClip(clipLeft, clipTop, clipRight, clipBottom);
    }
  }

  /** Draws a widget after everything else, clipped only to `area`: for drop-downs and tooltips. An inline view grows for it. */
  renderAbove(widget: WidgetLike, area?: Rect): void;
  /** Draws a stateful widget after everything else, clipped only to `area`. */
  renderAbove<State>(widget: StatefulWidget<State>, area: Rect | undefined, state: State): void;
  renderAbove(widget: StatefulWidget<unknown> | string, area: Rect = this.area, state?: unknown): void {
    const { focused, hovered, owner } = this;
    const draw = (): void => this.render(widget as StatefulWidget<unknown>, area, state);
    const paint = this.narrator?.defer(draw) ?? draw;
    this.above.push(() => {
      Object.assign(this, { focused, hovered, owner });
      // In a view of automatic height, what is drawn decides.
      if (area instanceof Rect && !area.isEmpty && area.bottom > this.area.bottom) this.growTo(area.bottom);
      if (owner) this.render({ draw: () => owner.drawAbove(this, area, paint) }, area);
      else paint();
    });
  }

  /**
   * @internal Makes an inline view at least `rows` tall, if the terminal is, and gives the whole view as it is then.
   * Call it outside of any `render`.
   */
  growTo(rows: number): Rect {
    return this.sizer?.growTo(this, rows) ?? this.area;
  }

  /** @internal Draws what `renderAbove` has put off so far. */
  flushAbove(): void {
    if (this.above.length === 0) return;
    const { focused, hovered, owner } = this;
    try {
      for (const draw of this.above) draw();
    } finally {
      this.above.length = 0;
      Object.assign(this, { focused, hovered, owner });
    }
  }

  /** Shows the terminal's cursor at a cell after this frame, unless the cell is clipped away. */
  setCursor(x: number, y: number, shape?: CursorShape): void {
    const cursor = {
      x: toCoordinate(x, 'x'),
      y: toCoordinate(y, 'y'),
      shape: shape === undefined ? undefined : oneOf(shape, CURSOR_SHAPES, "The cursor's shape"),
    };
    if (this.clip.contains(cursor.x, cursor.y)) this.cursor = cursor;
  }

  /**
   * Says what a screen reader is to be told in place of what this widget draws in `area`, which is by default all of
   * its own. A string is its value, and an empty one hides it. Without this call, the text in its cells is told.
   *
   * @example
   * tui.draw((frame) => frame.describe({ label: 'Volume', role: 'slider', value: '7 of 10' }));
   */
  describe(description: Description | string, area?: Rect): void {
    if (typeof description === 'string') this.describe({ value: description }, area);
    else if (typeof description !== 'object' || description === null) {
      refuse('A description', 'a string or an object such as { label, value }', description);
    } else {
      if (area !== undefined && !(area instanceof Rect)) refuse('The area to describe', 'a Rect', area);
      const { cursor } = description;
      if (cursor) this.noteFocus(toCoordinate(cursor.x, 'cursor.x'), toCoordinate(cursor.y, 'cursor.y'));
      this.narrator?.describe(description, area ?? this.clip);
    }
  }

  /** The theme's style for a role. With no theme, or on a terminal without colour, it is `fallback`. */
  styleFor(role: ThemeRole, fallback?: StyleLike): Style {
    if (!this.theme) return Style.from(fallback);
    if (this.capabilities.colorDepth === 'none' && (fallback !== undefined || !role.includes('selection'))) {
      return Style.from(fallback);
    }
    const style = this.theme.role(role);
    return role === 'selection' || role === 'text-selection' ? this.highlight(style) : style;
  }

  /** `style` for marking a selection: as it is, or in reverse video where the terminal would lose its colours. */
  highlight(style: StyleLike): Style {
    const wanted = Style.from(style);
    const { colorDepth } = this.capabilities;
    if (colorDepth === 'rgb' || !(wanted.foreground || wanted.background)) return wanted;
    const base = this.theme?.role('base').background;
    const blendsIn =
      base && wanted.background && quantize(base.packed, colorDepth) === quantize(wanted.background.packed, colorDepth);
    return colorDepth === 'none' || blendsIn ? wanted.reversed() : wanted;
  }

  /** Asks the scroll view around the widget being drawn to bring an area into view. If it moves, the frame is drawn anew. */
  reveal(area: Rect): void {
    this.revealed = area;
  }

  /**
   * Asks for another frame when the clock reaches `time`, as an animation does for its next step. A time that has
   * passed asks for the next frame. The request lasts for one frame, so ask again each time.
   */
  redrawAt(time: number): void {
    this.nextFrameTime = Math.min(this.nextFrameTime, toNumber(time, 'The time of a redraw'));
  }

  /** @internal The current item of the widget being drawn starts at this cell. */
  noteFocus(x: number, y: number): void {
    const { buffer } = this;
    if (this.focused && buffer.showsRow(y) && x >= buffer.clipLeft && x < buffer.clipRight) this.focusCell = { x, y };
  }

  /** @internal */
  notePane(area: Rect): void {
    this.panes.push(area.intersection(this.clip));
  }

  /** @internal */
  noteSoftWrap(y: number, left: number, right: number, joiner: string): void {
    if (this.buffer.showsRow(y)) this.softWraps.push({ y, left, right, joiner });
  }

  /** @internal */
  noteDecoration(area: Rect): void {
    const visible = area.intersection(this.clip);
    if (!visible.isEmpty) this.decorations.push({ area: visible, panesBeneath: this.panes.length });
  }

  /** @internal The renderer's painter for `key`, made on first use. Undefined when no terminal will get this frame. */
  painter<Kind extends Painter>(key: unknown, create: (redraw: () => void) => Kind): Kind | undefined {
    return this.painters?.get(key, create);
  }
}
