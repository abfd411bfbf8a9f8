// Rezi through app.draw(), its immediate-mode API: the whole screen is described in every frame.
// Its widget API (app.view) measured no faster on `counter` and several times slower on `scroll`.
import { type DrawApi, rgb } from '@rezi-ui/core';
import { createNodeApp } from '@rezi-ui/node';
import * as S from '../screens.js';

const { workload, frames } = S.args();
const plain = { fg: rgb(255, 255, 255) }; // Text drawn with no colour comes out black on black.

function panel(g: DrawApi): void {
  g.drawText(0, 0, S.TOP_BORDER, plain);
  for (let y = 1; y <= S.INNER_ROWS; y++) {
    g.drawText(0, y, '│', plain);
    g.drawText(S.COLS - 1, y, '│', plain);
  }
  g.drawText(0, S.ROWS - 1, S.BOTTOM_BORDER, plain);
}

// Each of these returns a function that draws frame `f`.
function counter(): (g: DrawApi, f: number) => void {
  const body = S.counterBody();
  return (g, f) => {
    panel(g);
    g.drawText(1, 1, S.counterLabel(f), plain);
    for (let k = 0; k < body.length; k++) g.drawText(1, k + 2, body[k], plain);
  };
}

function log(): (g: DrawApi, f: number) => void {
  const lines = S.logLines(workload);
  const grey = { fg: rgb(...S.GREY) };
  const green = { fg: rgb(...S.GREEN), bold: true };
  return (g, f) => {
    panel(g);
    for (let r = 0; r < S.INNER_ROWS; r++) {
      const { id, message } = lines[S.logTop(f) + r];
      g.drawText(1, r + 1, id, grey);
      g.drawText(8, r + 1, 'INFO', green);
      g.drawText(13, r + 1, message, plain);
    }
  };
}

function table(): (g: DrawApi, f: number) => void {
  const rows = S.tableRows();
  const header = S.tableLine(S.HEADER);
  return (g, f) => {
    panel(g);
    g.drawText(1, 1, header, { ...plain, bold: true });
    for (let r = 1; r < S.INNER_ROWS; r++) {
      const cells = rows[S.tableIndex(f, r)];
      if (r === S.tableSelected(f)) g.drawText(1, r + 1, S.tableLine(cells), { ...plain, inverse: true });
      else for (let c = 0; c < 6; c++) g.drawText(1 + S.OFFSETS[c], r + 1, cells[c], plain);
    }
  };
}

function pixels(): (g: DrawApi, f: number) => void {
  const colour = (c: number) => rgb(c >> 16, (c >> 8) & 255, c & 255);
  return (g, f) => {
    for (let y = 0; y < S.ROWS; y++) {
      for (let x = 0; x < S.COLS; x++)
        g.drawText(x, y, '▀', { fg: colour(S.pixelFg(x, y, f)), bg: colour(S.pixelBg(x, y, f)) });
    }
  };
}

const paint = { counter, echo: counter, scroll: log, unicode: log, table, pixels }[workload]();
// The inline engine presents each frame as it is submitted, so none is dropped on the way to a worker.
const config =
  workload === 'echo' ? {} : ({ executionMode: 'inline', fpsCap: 1000, drawlistValidateParams: false } as const);
const app = createNodeApp({ initialState: { f: 0 }, config });
let f = 0;
let drawn = () => {};
app.draw((g) => {
  g.clear();
  paint(g, f);
  drawn();
});

function show(next: number): void {
  f = next;
  app.update({ f });
}

async function quit(): Promise<void> {
  await app.stop();
  app.dispose();
  process.exit(0);
}

if (workload === 'echo') {
  // Key bindings belong to the widget API; app.draw() programs read the engine's events.
  app.onEvent((input) => {
    if (input.kind !== 'engine' || input.event.kind !== 'text') return;
    // Stopping inside a handler is refused.
    if (input.event.codepoint === 0x71) setImmediate(quit);
    else show(f + 1);
  });
  await app.start();
} else {
  const nextDraw = () =>
    new Promise<void>((resolve) => {
      drawn = resolve;
    });
  await Promise.all([nextDraw(), app.start()]);
  for (let next = 1; next < frames; next++) {
    const done = nextDraw();
    show(next);
    await done;
  }
  await quit();
}
