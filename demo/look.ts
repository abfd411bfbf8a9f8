import { Block, type BlockOptions, Color, type Frame, Line, type Rect, Span, type StandardToken } from 'rataplan';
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
  return frame.styleFor(SERIES[index % SERIES.length]).foreground ?? Color.reset;
}

/** A colour faded towards the page: at 0 it is gone, at 1 it is itself. */
export function faded(frame: Frame, color: Color, strength: number): Color {
  return ink(frame, 'bg.base').mix(color, strength);
}

export function muted(frame: Frame, text: string): Span {
  return new Span(text, ink(frame, 'text.muted'));
}

/** The frame that all panels share, with a title on the left and a quiet note on the right. */
export function panel(frame: Frame, title: string, note?: string | Span[], options?: BlockOptions): Block {
  const spans = typeof note === 'string' ? [muted(frame, note)] : note;
  return Block.bordered({
    borderType: 'rounded',
    title: ` ${title} `,
    titles: spans ? [new Line([' ', ...spans, ' '], { alignment: 'right', style: { removeModifiers: ['bold'] } })] : [],
    padding: { horizontal: 1 },
    ...options,
  });
}

/** Draws a block and returns its inside. */
export function inside(frame: Frame, block: Block, area: Rect): Rect {
  frame.render(block, area);
  return block.inner(area);
}

/** Whether there is room for the panels that a small window goes without. */
export function isRoomy(area: Rect): boolean {
  return area.width >= 130 && area.height >= 36;
}
