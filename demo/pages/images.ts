import {
  type Context,
  control,
  type Frame,
  fill,
  fills,
  Gauge,
  Grid,
  List,
  ListState,
  Paragraph,
  type Rect,
  Row,
  type Widget,
} from 'rataplan';
import { type CellMethod, Image, imageMethod } from 'rataplan/image';
import { from, map } from 'rxjs';
import type { Action } from '../action.js';
import { isRoomy, muted, panel, within } from '../look.js';
import type { Page } from '../page.js';
import { type Pictures, traceScene } from '../ray-tracer.js';

const IN_CELLS: CellMethod[] = ['half-block', 'quadrant', 'sextant', 'braille', 'ascii'];
const METHODS = ['auto' as const, ...IN_CELLS];

/** One picture, in every way that there is to draw it. */
export class ImagesPage implements Page {
  readonly title = 'Images';
  readonly help = [{ keys: '↑↓', label: 'method' }];
  private readonly choice = new ListState({ selected: 0 });
  private progress: { ratio: number; pictures?: Pictures } = { ratio: 0 };

  init(ctx: Context<Action>): void {
    if (this.progress.pictures) return;
    const show = (progress: typeof this.progress): undefined => {
      this.progress = progress;
      ctx.tui.wake();
    };
    ctx.effect(from(traceScene()).pipe(map(show)));
  }

  draw(frame: Frame, area: Rect): void {
    const roomy = isRoomy(area);
    const method = METHODS[this.choice.selected ?? 0];
    const used = method === 'auto' ? imageMethod(frame.capabilities) : method;
    const list = new List(METHODS, {
      highlightSymbol: '▸ ',
      highlightSpacing: 'always',
      block: panel(frame, 'Method'),
    });
    const rows = [
      [
        control(list, this.choice, { focus: true }),
        { content: this.picture(frame, 'Ray traced just now', method, used), rowSpan: 2 },
      ],
      [about(frame)],
      roomy && [{ content: new Row(IN_CELLS.map((each) => this.picture(frame, each, each))), columnSpan: 2 }],
    ];
    const heights = [METHODS.length + 2, fill(), ...(roomy ? [13] : [])];
    frame.render(new Grid(rows, { widths: roomy ? fills([1, 4]) : [20, fill()], heights }), area);
  }

  private picture(frame: Frame, title: string, method: 'auto' | CellMethod, note?: string): Widget {
    const { ratio, pictures } = this.progress;
    return within(panel(frame, title, note, 0), (area) => {
      if (pictures) frame.render(imageOf(pictures, method), area);
      else if (note) frame.render(new Gauge(ratio, { useUnicode: true }), area.centered(Math.min(area.width, 36), 1));
    });
  }
}

function imageOf({ scene, cutout }: Pictures, method: 'auto' | CellMethod): Image {
  return new Image(method === 'braille' || method === 'ascii' ? cutout : scene, { method, fit: 'cover' });
}

function about(frame: Frame): Widget {
  const { imageProtocols, cellSize } = frame.capabilities;
  const lines = [
    muted(frame, 'Auto picks kitty, iTerm2 or sixel where it can. The rest use text.'),
    '',
    muted(frame, 'Found here:'),
    imageProtocols.join(', ') || 'text only',
    cellSize ? `${cellSize.width} x ${cellSize.height} px cells` : '',
  ];
  return new Paragraph(lines, { wrap: { trim: true }, block: panel(frame, 'About') });
}
