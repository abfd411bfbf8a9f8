import {
  Color,
  type Frame,
  fill,
  fills,
  Grid,
  Layout,
  Line,
  type Modifier,
  Paragraph,
  Rect,
  Span,
  type StandardToken,
  Style,
} from 'rataplan';
import * as tailwind from 'rataplan/tailwind';
import { along, ink, isRoomy, muted, panel, runningTime, within } from '../look.js';
import type { Page } from '../page.js';

// A module lists its exports by name, and a palette reads better round the colour wheel.
const HUE_ORDER =
  'red orange amber yellow lime green emerald teal cyan sky blue indigo violet purple fuchsia pink rose slate gray zinc neutral stone';
const HUES = Object.entries(tailwind)
  .sort(([a], [b]) => HUE_ORDER.split(' ').indexOf(a) - HUE_ORDER.split(' ').indexOf(b))
  .map(([name, shades]) => ({ name, shades: Object.values(shades).map((bg) => Style.from({ bg })) }));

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
    const rows = [
      [
        within(panel(frame, 'Theme', 't changes it'), (inner) => drawTheme(frame, inner)),
        within(panel(frame, 'Tailwind', '22 hues, 11 shades'), (inner) => drawPalette(frame, inner)),
      ],
      [
        within(panel(frame, 'Styles'), (inner) => drawText(frame, inner)),
        within(panel(frame, 'RGB', 'two pixels a cell'), (inner) => drawPlasma(frame, inner)),
      ],
    ];
    frame.render(new Grid(rows, { widths: [roomy ? 42 : 32, fill()], heights: [roomy ? 25 : 13, fill()] }), area);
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
  const [swatches, labels] = Layout.vertical([fill(), named ? 1 : 0]).split(area);
  const rows = Layout.vertical(fills(HUES[0].shades.map(() => 1))).split(swatches);
  HUES.forEach(({ name, shades }, index) => {
    const { x, width } = columns[index];
    rows.forEach(({ y, height }, shade) => {
      frame.buffer.setStyle(new Rect(x, y, width, height), shades[shade]);
    });
    if (named) frame.render(new Line(muted(frame, name.slice(0, width))).centered(), new Rect(x, labels.y, width, 1));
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
  const time = runningTime(frame) / 1600;
  const scale = 5 / Math.max(area.height * 2, 12);
  // The wave is sin(down + across), which splits into what depends on the row and what depends on the column.
  const down = Array.from({ length: area.height * 2 }, (_, row) => row * scale * 0.8 - time * 0.7);
  const [sines, cosines] = [down.map(Math.sin), down.map(Math.cos)];
  for (let column = 0; column < area.width; column++) {
    const x = column * scale;
    const across = Math.sin(x * 0.45 - time * 0.5) * 1.6;
    const sine = Math.sin(across) * 0.17 * DUSK.length;
    const cosine = Math.cos(across) * 0.17 * DUSK.length;
    const base = (((Math.sin(x * 0.6 + time) * 0.17 + x * 0.02 + time * 0.05 + 1) % 1) + 1) * DUSK.length;
    for (let row = 0; row < down.length; row += 2) {
      const upper = ((base + sines[row] * cosine + cosines[row] * sine) | 0) % DUSK.length;
      const lower = ((base + sines[row + 1] * cosine + cosines[row + 1] * sine) | 0) % DUSK.length;
      frame.buffer.set(area.x + column, area.y + (row >> 1), '▀', DUSK[upper], DUSK[lower]);
    }
  }
}
