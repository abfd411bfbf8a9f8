// blessed with one box that holds only the visible lines. It has only the 256-colour palette, so it
// fails the colour check of `scroll`, `unicode` and `pixels`.
import blessed from 'blessed';
import * as S from '../screens.js';

const { workload, frames } = S.args();
const screen = blessed.screen({ smartCSR: true, fastCSR: true, fullUnicode: workload === 'unicode' });
const box = blessed.box({
  parent: screen,
  width: '100%',
  height: '100%',
  wrap: false,
  border: workload === 'pixels' ? undefined : 'line',
});

/** The second argument, which blessed's types leave out, skips clearing the box first. */
const setContent: (text: string, noClear: boolean) => void = box.setContent.bind(box);

// Each of these returns a function that brings the widgets to frame `f`.
function counter(): (f: number) => void {
  box.setContent(`\n${S.counterBody().join('\n')}`);
  const label = blessed.box({ parent: box, top: 0, left: 0, width: 12, height: 1, wrap: false });
  return (f) => label.setContent(S.counterLabel(f));
}

function log(): (f: number) => void {
  const lines = S.logLines(workload).map(
    ({ id, message }) => `\x1b[38;5;244m${id}\x1b[0m \x1b[1m\x1b[38;5;78mINFO\x1b[0m ${message}`,
  );
  return (f) => {
    const top = S.logTop(f);
    // The scroll-region call that a scrollable box makes, without that box's pass over all 10,000 lines per render.
    if (top > 0) screen.deleteLine(1, 1, 1, S.INNER_ROWS);
    setContent(lines.slice(top, top + S.INNER_ROWS).join('\n'), true);
  };
}

function table(): (f: number) => void {
  const rows = S.tableRows();
  const header = `\x1b[1m${S.tableLine(S.HEADER)}\x1b[0m`;
  return (f) => {
    let content = header;
    for (let r = 1; r < S.INNER_ROWS; r++) {
      const line = S.tableLine(rows[S.tableIndex(f, r)]);
      content += r === S.tableSelected(f) ? `\n\x1b[7m${line}\x1b[0m` : `\n${line.trimEnd()}`;
    }
    setContent(content, true);
  };
}

function pixels(): (f: number) => void {
  return (f) => setContent(Array.from({ length: S.ROWS }, (_, y) => S.pixelLine(y, f)).join('\n'), true);
}

const update = { counter, echo: counter, scroll: log, unicode: log, table, pixels }[workload]();

function draw(f: number): void {
  update(f);
  screen.render();
}

function quit(): void {
  screen.destroy();
  process.exit(0);
}

if (workload === 'echo') {
  let f = 0;
  screen.on('keypress', (ch: string) => (ch === 'q' ? quit() : draw(++f)));
  draw(0);
} else {
  for (let f = 0; f < frames; f++) {
    draw(f);
    screen.program.flush();
  }
  quit();
}
