// A list whose state takes keys, clicks and the wheel, and says what happened.
import { App, Block, fill, Layout, Line, List, ListState, Paragraph } from 'rataplan';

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
      const outcome = state.handleEvent(event);
      if (outcome.type === 'select') tasks[outcome.index].done = !tasks[outcome.index].done;
    },
    draw(frame, area) {
      const [body, help] = Layout.vertical([fill(), 1]).split(area);
      const [left, right] = Layout.horizontal([34, fill()]).split(body);
      const panel = (title: string) => Block.bordered({ title, borderType: 'rounded', padding: 1 });
      const items = tasks.map(({ title, done }) => (done ? new Line(`✓ ${title}`).green() : `· ${title}`));
      const highlightStyle = { fg: 'white', bg: 'blue', modifiers: ['bold'] } as const;
      frame.render(new List(items, { highlightSymbol: '> ', highlightStyle, block: panel(' To do ') }), left, state);
      frame.render(new Paragraph(tasks[state.selected ?? 0].note, { wrap: true, block: panel(' Note ') }), right);
      frame.render(new Line(' ↑ ↓ or click moves · Enter or double click ticks · q quits').dim(), help);
    },
  },
  { mouse: true },
).run();
