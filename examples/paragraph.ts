// Styled text that wraps, aligns and scrolls, with a scrollbar.
import { App, Block, Line, line, Paragraph, Scrollbar, ScrollbarState, Span } from 'rataplan';

const link = new Span('https://en.wikipedia.org/wiki/Immediate_mode_(computer_graphics)').cyan().underlined();
const text = [
  new Line('Paragraphs').bold().centered(),
  '',
  line`A paragraph wraps between words, and ${new Span('a style carries on from one row into the next').yellow()}. Resize the window to see the text flow. Wide symbols such as 日本語 are never cut in half.`,
  '',
  line`A link stays one link when it is broken: ${link.linked(link.content)}`,
  '',
  new Line('Each line can have its own alignment.').italic().rightAligned(),
  '',
  ...Array.from(
    { length: 40 },
    (_, index) =>
      line`${new Span(`${index + 1}.`).green()} Only the rows in view are wrapped and drawn, so a long text costs no more than a short one.`,
  ),
];
const scroll = new ScrollbarState();

await new App(
  {
    handleEvent(event, ctx) {
      if (event.type === 'key' && event.key === 'q') ctx.quit();
      if (scroll.handleEvent(event).type !== 'no-op') return true;
      // The bar takes the wheel only over itself.
      if (event.type === 'mouse' && event.kind === 'wheel-down') scroll.next();
      if (event.type === 'mouse' && event.kind === 'wheel-up') scroll.previous();
      return false;
    },
    draw(frame, area) {
      const block = Block.bordered({
        title: ' ↑ ↓ scroll · q quits ',
        borderType: 'rounded',
        padding: { horizontal: 2 },
      });
      // One position for each row that can be at the top.
      const rows = new Paragraph(text, { wrap: true, block }).heightAt(area.width);
      scroll.contentLength = Math.max(0, rows - area.height + 1);
      const y = Math.min(scroll.position, scroll.contentLength - 1);
      frame.render(new Paragraph(text, { wrap: true, block, scroll: { y } }), area);
      frame.render(new Scrollbar({ trackSymbol: null, thumbStyle: 'cyan' }), area.inner({ vertical: 1 }), scroll);
    },
  },
  { mouse: true },
).run();
