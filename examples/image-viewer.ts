// Shows the pictures named on the command line, or a generated one, in the best way that the terminal has.
import { basename } from 'node:path';
import {
  App,
  Block,
  Column,
  type Component,
  type Context,
  type Frame,
  fill,
  Line,
  Paragraph,
  type Rect,
  type TuiEvent,
} from 'rataplan';
import { Image, imageMethod, loadImage, type Picture } from 'rataplan/image';

type Action = { type: 'loaded'; content: Picture | string };

const FITS = ['contain', 'cover', 'stretch'] as const;
const METHODS = ['auto', 'half-block', 'quadrant', 'sextant', 'braille', 'ascii'] as const;
const files = process.argv.slice(2);

/** Any RGBA will do as a picture. */
function sunset(width: number, height: number): Picture {
  const data = new Uint8ClampedArray(width * height * 4);
  for (let pixel = 0; pixel < width * height; pixel++) {
    const [x, y] = [(pixel % width) / height, pixel / width / height];
    const glow = Math.min(1, 0.15 / Math.hypot(x - 1.2, y - 0.4)) ** 2;
    let color = [40 + 330 * y + 215 * glow, 25 + 130 * y + 165 * glow, 110 + 60 * glow];
    for (const ridge of [1, 2, 3]) {
      const crest =
        0.42 + 0.14 * ridge + 0.07 * Math.sin(x * (2 + ridge) + ridge * 2) + 0.015 * Math.sin(x * 17 + ridge);
      if (y > crest)
        color = [190 - 55 * ridge, 75 - 20 * ridge, 135 - 28 * ridge].map((value) => value + 90 * (y - crest));
    }
    data.set([...color, 255], pixel * 4);
  }
  return { width, height, data };
}

class Viewer implements Component<Action> {
  content: Picture | string = files.length > 0 ? 'Loading…' : sunset(720, 380);
  file = 0;
  fit = 0;
  method = 0;
  loading = new AbortController();

  init(ctx: Context<Action>) {
    this.open(0, ctx);
  }

  open(step: number, ctx: Context<Action>) {
    if (files.length === 0) return;
    this.file = (this.file + step + files.length) % files.length;
    this.loading.abort();
    this.loading = new AbortController();
    const { signal } = this.loading;
    const content = loadImage(files[this.file], { signal }).catch((error: Error) => error.message);
    ctx.effect(content.then((content) => (signal.aborted ? undefined : { type: 'loaded', content })));
  }

  handleEvent(event: TuiEvent, ctx: Context<Action>) {
    if (event.type !== 'key') return;
    if (event.key === 'q') ctx.quit();
    if (event.key === 'f') this.fit = (this.fit + 1) % FITS.length;
    if (event.key === 'm') this.method = (this.method + 1) % METHODS.length;
    if (event.key === 'left' || event.key === 'right') this.open(event.key === 'left' ? -1 : 1, ctx);
  }

  update(action: Action) {
    this.content = action.content;
  }

  dispose() {
    this.loading.abort();
  }

  draw(frame: Frame, area: Rect) {
    const [fit, method] = [FITS[this.fit], METHODS[this.method]];
    const block = Block.bordered({ title: ` ${basename(files[this.file] ?? 'Sunset')} ` });
    const content =
      typeof this.content === 'string'
        ? new Paragraph(this.content, { block, wrap: true })
        : new Image(this.content, { block, fit, method, smooth: true });
    const drawnWith = method === 'auto' ? `auto (${imageMethod(frame.capabilities)})` : method;
    const help = new Line(`${files.length > 1 ? '←→ file   ' : ''}f ${fit}   m ${drawnWith}   q quit`);
    frame.render(new Column([{ content, height: fill() }, help.centered().dim()]), area);
  }
}

await new App(new Viewer()).run();
