import {
  type Context,
  Control,
  type Entity,
  type Frame,
  fill,
  fills,
  Gauge,
  Layout,
  List,
  ListState,
  Paragraph,
  type Rect,
} from 'rataplan';
import { type CellMethod, Image, imageMethod } from 'rataplan/image';
import { from, map } from 'rxjs';
import type { Action } from '../action.js';
import { inside, isRoomy, muted, panel } from '../look.js';
import type { Page } from '../page.js';
import { type Pictures, traceScene } from '../ray-tracer.js';

const IN_CELLS: CellMethod[] = ['half-block', 'quadrant', 'sextant', 'braille', 'ascii'];
const METHODS = ['auto' as const, ...IN_CELLS];

/** One picture, in every way that there is to draw it. */
export class ImagesPage implements Page {
  readonly title = 'Images';
  readonly help = [{ keys: '↑↓', label: 'method' }];
  private readonly choice = new ListState({ selected: 0 });
  private list: Entity | undefined;
  private startTracing: (() => void) | undefined;
  private ratio = 0;
  private pictures: Pictures | undefined;

  init(ctx: Context<Action>): void {
    this.list = ctx.spawn(
      new Control(new List(METHODS, { highlightSymbol: '▸ ', highlightSpacing: 'always' }), this.choice),
    );
    this.startTracing = () => ctx.effect(from(traceScene()).pipe(map((step) => ({ type: 'traced', ...step }))));
  }

  enter(): void {
    this.list?.focus();
    this.startTracing?.();
    this.startTracing = undefined;
  }

  update(action: Action): void {
    if (action.type !== 'traced') return;
    this.ratio = action.ratio;
    this.pictures = action.pictures;
  }

  draw(frame: Frame, area: Rect): void {
    const [top, strip] = Layout.vertical([fill(), isRoomy(area) ? 13 : 0]).split(area);
    const [side, main] = Layout.horizontal([isRoomy(area) ? '20%' : 20, fill()]).split(top);
    const [list, about] = Layout.vertical([METHODS.length + 2, fill()]).split(side);
    if (this.list) frame.render(this.list, inside(frame, panel(frame, 'Method', undefined, { focused: true }), list));
    drawAbout(frame, about);

    const method = METHODS[this.choice.selected ?? 0];
    const used = method === 'auto' ? imageMethod(frame.capabilities) : method;
    const inner = inside(frame, panel(frame, 'Ray traced just now', used, { padding: 0 }), main);
    if (this.pictures) frame.render(imageOf(this.pictures, method), inner);
    else frame.render(new Gauge(this.ratio, { useUnicode: true }), inner.centered(Math.min(inner.width, 36), 1));

    Layout.horizontal(fills(IN_CELLS.map(() => 1)))
      .split(strip)
      .forEach((cell, index) => {
        const thumbnail = inside(frame, panel(frame, IN_CELLS[index], undefined, { padding: 0 }), cell);
        if (this.pictures) frame.render(imageOf(this.pictures, IN_CELLS[index]), thumbnail);
      });
  }
}

function imageOf({ scene, cutout }: Pictures, method: 'auto' | CellMethod): Image {
  return new Image(method === 'braille' || method === 'ascii' ? cutout : scene, { method, fit: 'cover' });
}

function drawAbout(frame: Frame, area: Rect): void {
  const { imageProtocols, cellSize } = frame.capabilities;
  const lines = [
    muted(frame, 'Auto picks kitty, iTerm2 or sixel where it can. The rest use text.'),
    '',
    muted(frame, 'Found here:'),
    imageProtocols.join(', ') || 'text only',
    cellSize ? `${cellSize.width} x ${cellSize.height} px cells` : '',
  ];
  frame.render(new Paragraph(lines, { wrap: { trim: true }, block: panel(frame, 'About') }), area);
}
