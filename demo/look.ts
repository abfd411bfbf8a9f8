import {
  Block,
  Color,
  type Frame,
  Line,
  type Padding,
  type Rect,
  Span,
  type StandardToken,
  Style,
  type Widget,
} from 'rataplan';
import { builtinTheme } from 'rataplan/theme';

export const THEMES = { dark: builtinTheme('rataplan'), light: builtinTheme('rataplan-light') };

/** A colour of the active theme. */
export function ink(frame: Frame, token: StandardToken): Color {
  return (frame.theme ?? THEMES.dark).color(token);
}

/** A colour along one of the active theme's gradients. */
export function along(frame: Frame, gradient: 'primary' | 'warm' | 'aurora', position: number): Color {
  return (frame.theme ?? THEMES.dark).gradient(gradient).at(position);
}

const SERIES = ['series-1', 'series-2', 'series-3', 'series-4', 'series-5', 'series-6'] as const;

/** Colours that differ from each other in every theme. */
export function series(frame: Frame, index: number): Color {
  return (frame.theme ?? THEMES.dark).role(SERIES[index % SERIES.length]).foreground ?? Color.reset;
}

/** A colour faded towards the page: at 0 it is gone, at 1 it is itself. */
export function faded(frame: Frame, color: Color, strength: number): Color {
  return ink(frame, 'bg.base').mix(color, strength);
}

export function muted(frame: Frame, text: string): Span {
  return new Span(text, ink(frame, 'text.muted'));
}

const NOTE = { alignment: 'right', style: Style.from({ removeModifiers: ['bold'] }) } as const;

/** The frame that all panels share, with a title on the left and a quiet note on the right. */
export function panel(
  frame: Frame,
  title: string,
  note?: string | Span[],
  padding: Padding = { horizontal: 1 },
): Block {
  return framed(frame, title, note, padding, false);
}

/** A panel that shares its borders with its neighbours. */
export function pane(frame: Frame, title: string, note?: string, padding: Padding = { horizontal: 1 }): Block {
  return framed(frame, title, note, padding, true);
}

function framed(
  frame: Frame,
  title: string,
  note: string | Span[] | undefined,
  padding: Padding,
  mergeBorders: boolean,
): Block {
  const spans = typeof note === 'string' ? [muted(frame, note)] : note;
  const titles = spans ? [new Line([' ', ...spans, ' '], NOTE)] : [];
  return Block.bordered({ borderType: 'rounded', title: ` ${title} `, titles, padding, mergeBorders });
}

/** A block whose inside is drawn by a function, for content that depends on the room that it gets. */
export function within(block: Block, draw: (area: Rect) => void): Widget {
  return {
    draw(frame, area) {
      frame.render(block, area);
      const inner = block.inner(area);
      if (!inner.isEmpty) draw(inner);
    },
  };
}

/** The time for something that moves without end. It asks for the next frame, or stands still if motion is off. */
export function runningTime(frame: Frame): number {
  if (!frame.motion) return 0;
  frame.redrawAt(frame.time);
  return frame.time;
}

/** Whether there is room for the panels that a small window goes without. */
export function isRoomy(area: Rect): boolean {
  return area.width >= 130 && area.height >= 36;
}
