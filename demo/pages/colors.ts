import {
  Color,
  type Frame,
  fill,
  fills,
  Layout,
  Line,
  type Modifier,
  Paragraph,
  type Rect,
  Span,
  type StandardToken,
} from 'rataplan';
import * as tailwind from 'rataplan/tailwind';
import { along, ink, inside, isRoomy, muted, panel } from '../look.js';
import type { Page } from '../page.js';

// A module lists its exports by name, and a palette reads better round the colour wheel.
const HUE_ORDER =
  'red orange amber yellow lime green emerald teal cyan sky blue indigo violet purple fuchsia pink rose slate gray zinc neutral stone';
const HUES = Object.entries(tailwind)
  .sort(([a], [b]) => HUE_ORDER.split(' ').indexOf(a) - HUE_ORDER.split(' ').indexOf(b))
  .map(([name, shades]) => ({ name, shades: Object.values(shades) }));

const { amber, fuchsia, indigo, rose, sky, violet } = tailwind;
/** A loop of colours in fine steps. */
const DUSK = [indigo[950], violet[700], fuchsia[500], rose[400], amber[300], sky[400], indigo[700]].flatMap(
  (from, at, stops) => Array.from({ length: 64 }, (_, step) => from.mix(stops[(at + 1) % stops.length], step / 64)),
);

const TOKENS: StandardToken[] = [
  'accent.primary',
  'accent.secondary',
  'accent.tertiary',
  'success',
  'warning',
  'error',
  'info',
  'text.primary',
  'text.muted',
  'text.dim',
  'bg.selection',
  'bg.highlight',
];
const MODIFIERS: Modifier[] = ['bold', 'dim', 'italic', 'underlined', 'crossedOut', 'reversed'];
const GRADIENTS = ['primary', 'warm', 'aurora'] as const;

/** The theme, the Tailwind palette, RGB in motion and the modifiers. */
export class ColorsPage implements Page {
  readonly title = 'Colours';
  readonly help = [];

  draw(frame: Frame, area: Rect): void {
    const roomy = isRoomy(area);
    const [top, bottom] = Layout.vertical([roomy ? 25 : 13, fill()]).split(area);
    const [theme, palette] = Layout.horizontal([roomy ? 42 : 32, fill()]).split(top);
    const [text, plasma] = Layout.horizontal([theme.width, fill()]).split(bottom);
    drawTheme(frame, inside(frame, panel(frame, 'Theme', 't changes it'), theme));
    drawPalette(frame, inside(frame, panel(frame, 'Tailwind', '22 hues, 11 shades'), palette));
    drawText(frame, inside(frame, panel(frame, 'Styles'), text));
    drawPlasma(frame, inside(frame, panel(frame, 'RGB', 'two pixels a cell'), plasma));
  }
}

function drawTheme(frame: Frame, area: Rect): void {
  const tokens = TOKENS.slice(0, area.height);
  const rows = Layout.vertical(
    tokens.map(() => 1),
    { flex: 'space-between' },
  ).split(area);
  tokens.forEach((token, index) => {
    const color = ink(frame, token);
    frame.render(new Line([new Span('█'.repeat(area.width > 34 ? 8 : 3), color), ` ${token}`]), rows[index]);
    frame.render(new Line(muted(frame, color.toHex())).rightAligned(), rows[index]);
  });
}

function drawPalette(frame: Frame, area: Rect): void {
  const named = area.width >= HUES.length * 7 && area.height > 11;
  const columns = Layout.horizontal(fills(HUES.map(() => 1))).split(area);
  HUES.forEach(({ name, shades }, index) => {
    const [swatches, label] = Layout.vertical([fill(), named ? 1 : 0]).split(columns[index]);
    const cells = Layout.vertical(fills(shades.map(() => 1))).split(swatches);
    for (const [shade, cell] of cells.entries()) frame.buffer.fill(cell, ' ', { bg: shades[shade] });
    frame.render(new Line(muted(frame, name.slice(0, label.width))).centered(), label);
  });
}

function drawText(frame: Frame, area: Rect): void {
  const words = [
    ...MODIFIERS.map((modifier) => new Span(modifier, modifier)),
    new Span('curly', { modifiers: ['curlyUnderlined'], underlineColor: ink(frame, 'error') }),
  ];
  const sentence = new Line(words.flatMap((word) => [word, ' ']));
  const spacing = area.height > 12 ? 1 : 0;
  const [text, ...bands] = Layout.vertical([3, fill(), fill(), fill(), fill()], { spacing }).split(area);
  frame.render(new Paragraph([sentence, '日本語 한국어 Ελλάδα 🥁'], { wrap: { trim: true } }), text);
  bands.forEach((band, index) => {
    band.columns().forEach((column, x) => {
      const share = x / Math.max(band.width - 1, 1);
      const color =
        index < GRADIENTS.length ? along(frame, GRADIENTS[index], share) : Color.indexed(Math.floor(share * 15.99));
      frame.buffer.fill(column, spacing ? '█' : '▆', color);
    });
  });
}

function drawPlasma(frame: Frame, area: Rect): void {
  const time = frame.time / 1600;
  const scale = 5 / Math.max(area.height * 2, 12);
  const pixel = (column: number, row: number) => {
    const [x, y] = [column * scale, row * scale];
    const wave = Math.sin(x * 0.6 + time) + Math.sin(y * 0.8 - time * 0.7 + Math.sin(x * 0.45 - time * 0.5) * 1.6);
    return DUSK[Math.floor((wave * 0.17 + x * 0.02 + time * 0.05 + 1) * DUSK.length) % DUSK.length];
  };
  for (let y = 0; y < area.height; y++) {
    for (let x = 0; x < area.width; x++) {
      frame.buffer.set(area.x + x, area.y + y, '▀', pixel(x, y * 2), pixel(x, y * 2 + 1));
    }
  }
}
