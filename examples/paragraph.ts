// Styled text that wraps, aligns and scrolls, with a scrollbar.
import { App, Block, control, Line, line, Paragraph, ScrollView, ScrollViewState, Span } from 'rataplan';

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
const block = Block.bordered({ title: ' ↑ ↓ scroll · q quits ', borderType: 'rounded' });
const page = new Paragraph(text, { wrap: true, block: new Block({ padding: { horizontal: 2 } }) });
const view = new ScrollView(page, { block });
const scroll = new ScrollViewState();

await new App(
  {
    handleEvent(event, ctx) {
      if (event.type === 'key' && event.key === 'q') ctx.quit();
    },
    draw: (frame) => frame.render(control(view, scroll, { focus: true })),
  },
  { mouse: true },
).run();
