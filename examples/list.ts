// A list whose state takes keys, clicks and the wheel, and says what happened.
import { App, Block, control, fill, Grid, Line, List, ListState, Paragraph } from 'rataplan';

const tasks = [
  { title: 'Tune the snare', note: 'A quarter turn on each rod, going across the head.', done: true },
  { title: 'Practise single strokes', note: 'Right, left, right, left. Start at 60 beats a minute.', done: true },
  { title: 'Practise paradiddles', note: 'Right, left, right, right; then left, right, left, left.', done: false },
  { title: 'Learn the flam', note: 'A soft note just before a loud one, from the other hand.', done: false },
  { title: 'Buy spare sticks', note: 'Two pairs. Roll them on the counter to find the straight ones.', done: false },
  { title: 'Warn the neighbours', note: 'Bring cake.', done: false },
];
const state = new ListState({ selected: 2 });

await new App(
  {
    handleEvent(event, ctx) {
      if (event.type === 'key' && event.key === 'q') ctx.quit();
    },
    draw(frame, area) {
      const panel = (title: string) => Block.bordered({ title, borderType: 'rounded', padding: 1 });
      const items = tasks.map(({ title, done }) => (done ? new Line(`✓ ${title}`).green() : `· ${title}`));
      const highlightStyle = { fg: 'white', bg: 'blue', modifiers: ['bold'] } as const;
      const list = control(new List(items, { highlightSymbol: '> ', highlightStyle, block: panel(' To do ') }), state, {
        focus: true,
        onSelect({ index }) {
          tasks[index].done = !tasks[index].done;
        },
      });
      const note = new Paragraph(tasks[state.selected ?? 0].note, { wrap: true, block: panel(' Note ') });
      const help = new Line(' ↑ ↓ or click moves · Enter or double click ticks · q quits').dim();
      const rows = [[list, note], [{ content: help, columnSpan: 2 }]];
      frame.render(new Grid(rows, { widths: [34, fill()], heights: [fill(), 1] }), area);
    },
  },
  { mouse: true },
).run();
