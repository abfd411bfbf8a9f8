// Blocks side by side, nested, and with borders that merge.
import { App, Block, type Frame, fill, fills, Layout, Line, Paragraph, type Rect } from 'rataplan';

function drawNested(frame: Frame, area: Rect) {
  let room = area;
  for (const borderType of ['double', 'thick', 'light-triple-dashed'] as const) {
    const block = Block.bordered({ title: ` ${borderType} `, borderType, padding: { horizontal: 1 } });
    frame.render(block, room);
    room = block.inner(room);
  }
  const card = Block.bordered({ borderType: 'mcgugan-wide', borderStyle: 'lightBlue', padding: { horizontal: 1 } });
  frame.render(
    new Paragraph('Each block is drawn into the inner area of the one before.', { wrap: true, block: card })
      .white()
      .onBlue(),
    room,
  );
}

function drawGrid(frame: Frame, area: Rect) {
  // A spacing of -1 makes neighbours share a row or a column of cells.
  const rows = Layout.vertical(fills([1, 1, 1]), { spacing: -1 }).split(area);
  rows.forEach((row, y) => {
    Layout.horizontal(fills(y === 1 ? [1, 1, 1] : [1, 1]), { spacing: -1 })
      .split(row)
      .forEach((cell, x) => {
        const block = Block.bordered({ borderType: 'rounded', mergeBorders: true });
        frame.render(new Paragraph(`${'abc'[y]}${x + 1}`, { alignment: 'center', block }), cell);
      });
  });
}

await new App({
  handleEvent(event, ctx) {
    if (event.type === 'key' && event.key === 'q') ctx.quit();
  },
  draw(frame, area) {
    const [left, right] = Layout.horizontal([fill(), fill()]).split(area);
    const shared = { borderType: 'rounded', padding: { proportional: 1 } } as const;
    const nested = Block.bordered({ ...shared, title: ' Nested ', borderStyle: 'cyan' });
    const merged = Block.bordered({
      ...shared,
      titles: [' Merged ', { content: new Line(' q quits ').rightAligned(), position: 'bottom' }],
      borderStyle: 'magenta',
    });
    frame.render(nested, left);
    frame.render(merged, right);
    drawNested(frame, nested.inner(left));
    drawGrid(frame, merged.inner(right));
  },
}).run();
