// OpenTUI on Bun. `counter` keeps Text renderables and changes one; the rest draw into a FrameBuffer,
// which measured as fast as, or faster than, Text renderables and a custom renderable.
import {
  BoxRenderable,
  createCliRenderer,
  FrameBufferRenderable,
  type OptimizedBuffer,
  type Renderable,
  RGBA,
  TextAttributes,
  TextRenderable,
} from '@opentui/core';
import * as S from '../screens.js';

const { workload, frames } = S.args();
const renderer = await createCliRenderer(workload === 'echo' ? {} : { maxFps: Number.POSITIVE_INFINITY });
const plain = RGBA.defaultForeground();
const background = RGBA.defaultBackground();

function add<T extends Renderable, O>(
  parent: Renderable,
  Kind: new (context: typeof renderer, options: O) => T,
  options: NoInfer<O>,
): T {
  const node = new Kind(renderer, options);
  parent.add(node);
  return node;
}

const panel = () =>
  add(renderer.root, BoxRenderable, {
    width: S.COLS,
    height: S.ROWS,
    border: true,
    borderStyle: 'single',
    borderColor: plain,
  });

function framedCanvas(paint: (buffer: OptimizedBuffer, f: number) => void): (f: number) => void {
  const node = add(panel(), FrameBufferRenderable, { width: S.INNER_COLS, height: S.INNER_ROWS });
  return (f) => {
    node.frameBuffer.clear(background);
    paint(node.frameBuffer, f);
    node.requestRender();
  };
}

// Each of these returns a function that brings the scene to frame `f`.
function counter(): (f: number) => void {
  const box = panel();
  const options = { fg: plain, width: S.INNER_COLS, wrapMode: 'none', selectable: false } as const;
  const label = add(box, TextRenderable, { ...options, height: 1 });
  add(box, TextRenderable, { ...options, height: 47, content: S.counterBody().join('\n') });
  return (f) => {
    label.content = S.counterLabel(f);
  };
}

function log(): (f: number) => void {
  const lines = S.logLines(workload);
  const grey = RGBA.fromInts(...S.GREY);
  const green = RGBA.fromInts(...S.GREEN);
  return framedCanvas((buffer, f) => {
    for (let r = 0; r < S.INNER_ROWS; r++) {
      const { id, message } = lines[S.logTop(f) + r];
      buffer.drawText(id, 0, r, grey);
      buffer.drawText('INFO', 7, r, green, undefined, TextAttributes.BOLD);
      buffer.drawText(message, 12, r, plain);
    }
  });
}

function table(): (f: number) => void {
  const rows = S.tableRows();
  const header = S.tableLine(S.HEADER);
  return framedCanvas((buffer, f) => {
    buffer.drawText(header, 0, 0, plain, undefined, TextAttributes.BOLD);
    for (let r = 1; r < S.INNER_ROWS; r++) {
      const cells = rows[S.tableIndex(f, r)];
      if (r === S.tableSelected(f))
        buffer.drawText(S.tableLine(cells), 0, r, plain, background, TextAttributes.INVERSE);
      else for (let c = 0; c < 6; c++) buffer.drawText(cells[c], S.OFFSETS[c], r, plain);
    }
  });
}

function pixels(): (f: number) => void {
  const node = add(renderer.root, FrameBufferRenderable, { width: S.COLS, height: S.ROWS });
  const colour = (c: number): RGBA => RGBA.fromInts(c >> 16, (c >> 8) & 255, c & 255);
  return (f) => {
    for (let y = 0; y < S.ROWS; y++) {
      for (let x = 0; x < S.COLS; x++)
        node.frameBuffer.setCell(x, y, '▀', colour(S.pixelFg(x, y, f)), colour(S.pixelBg(x, y, f)));
    }
    node.requestRender();
  };
}

const update = { counter, echo: counter, scroll: log, unicode: log, table, pixels }[workload]();

async function quit(): Promise<void> {
  renderer.destroy();
  await renderer.closed;
  process.exit(0);
}

if (workload === 'echo') {
  let f = 0;
  renderer.keyInput.on('keypress', (key) => (key.name === 'q' ? quit() : update(++f)));
  update(0);
} else {
  for (let f = 0; f < frames; f++) {
    update(f);
    await renderer.idle();
  }
  await quit();
}
