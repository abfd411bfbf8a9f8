// Blocks side by side, nested, and with borders that merge.
import { App, Block, Column, fill, Line, Paragraph, Row, type Widget } from 'rataplan';

const card = new Paragraph('Each block is drawn into the inner area of the one before.', {
  wrap: true,
  block: Block.bordered({ borderType: 'mcgugan-wide', borderStyle: 'lightBlue', padding: { horizontal: 1 } }),
});
let nested: Widget = card.white().onBlue();
for (const borderType of ['light-triple-dashed', 'thick', 'double'] as const) {
  const block = Block.bordered({ title: ` ${borderType} `, borderType, padding: { horizontal: 1 } });
  nested = new Column([{ content: nested, height: fill() }], { block });
}

// A spacing of -1 makes neighbours share a row or a column of cells.
const merging = Block.bordered({ borderType: 'rounded', mergeBorders: true });
const cell = (text: string) => ({
  content: new Paragraph(text, { alignment: 'center', block: merging }),
  width: fill(),
});
const row = (...texts: string[]) => ({ content: new Row(texts.map(cell), { spacing: -1 }), height: fill() });

const shared = { borderType: 'rounded', padding: { proportional: 1 } } as const;
const titles = [' Merged ', { content: new Line(' q quits ').rightAligned(), position: 'bottom' } as const];
const left = new Column([nested], { block: Block.bordered({ ...shared, title: ' Nested ', borderStyle: 'cyan' }) });
const right = new Column([row('a1', 'a2'), row('b1', 'b2', 'b3'), row('c1', 'c2')], {
  spacing: -1,
  block: Block.bordered({ ...shared, titles, borderStyle: 'magenta' }),
});

await new App({
  handleEvent(event, ctx) {
    if (event.type === 'key' && event.key === 'q') ctx.quit();
  },
  draw: (frame) => frame.render(new Row([left, right].map((content) => ({ content, width: fill() })))),
}).run();
